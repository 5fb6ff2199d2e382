// Command bench times what users run against the simulator, each on a small and on a large input, and prints a table.
// Arguments name the parts to run.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

const here = sandbox.Module + "/internal/dev/tools/bench"

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

// bench holds a sandbox for each program that takes the provider's place, and the path of the command.
type bench struct {
	real, baseline, metered *sandbox.Sandbox
	command                 string
}

func run(ctx context.Context) (err error) {
	cli, err := sandbox.EnsureCLI(ctx)
	if err != nil {
		return err
	}
	var boxes []*sandbox.Sandbox
	for _, program := range []string{sandbox.Module, here + "/baseline", here + "/meter"} {
		box, buildErr := sandbox.New(ctx, cli, program)
		if buildErr != nil {
			return buildErr
		}
		defer func() { err = errors.Join(err, box.Remove()) }()
		boxes = append(boxes, box)
	}
	b := bench{real: boxes[0], baseline: boxes[1], metered: boxes[2]}
	b.command, err = b.real.Build(ctx, sandbox.Module+"/cmd/cdnquota", "cdnquota")
	if err != nil {
		return err
	}

	fmt.Printf("%s/%s, %d CPUs, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	fmt.Println("| Work | Measured |\n|---|---|")
	for _, part := range []struct {
		name    string
		measure func(context.Context) error
	}{{"reads", b.reads}, {"plans", b.plans}, {"purges", b.purges}, {"command", b.commands}} {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), part.name) {
			continue
		}
		if err := part.measure(ctx); err != nil {
			return err
		}
	}
	return nil
}

func report(work, measured string) { fmt.Printf("| %s | %s |\n", work, measured) }
