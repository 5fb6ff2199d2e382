// Command demo runs the quick-start example against the simulator twice: a
// release that fits, and one that is refused. Run it from the repository's root.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/sandbox"
)

const (
	example    = "examples/quick-start"
	dailyLimit = 2000
	urlCount   = 1500
)

var urlMeter = simulator.Meter{Product: "aliyun_refresh", Name: "url"}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) (err error) {
	cli, err := sandbox.EnsureCLI(ctx)
	if err != nil {
		return err
	}
	fmt.Println("==> Building the provider and starting the simulator. No account is used.")
	box, err := sandbox.New(ctx, cli, sandbox.Module)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, box.Remove()) }()

	clouds, err := simulator.Start(ctx, "127.0.0.1:0")
	if err != nil {
		return err
	}
	defer clouds.Close()
	if err := clouds.Set(urlMeter, simulator.Count(dailyLimit, 0)); err != nil {
		return err
	}

	workspace, err := box.NewWorkspace(clouds.Environment())
	if err != nil {
		return err
	}
	if err := prepare(ctx, workspace); err != nil {
		return err
	}
	return releaseTwice(ctx, workspace, clouds)
}

func prepare(ctx context.Context, workspace *sandbox.Workspace) error {
	config, err := os.ReadFile(filepath.Join(example, "main.tf"))
	if err != nil {
		return err
	}
	urls := make([]string, urlCount)
	for i := range urls {
		urls[i] = fmt.Sprintf("https://cdn.example.com/assets/%d.js", i)
	}
	variables, err := json.Marshal(map[string][]string{"urls": urls})
	if err != nil {
		return err
	}
	if err := errors.Join(workspace.Write("main.tf", string(config)), workspace.Write("terraform.tfvars.json", string(variables))); err != nil {
		return err
	}
	_, err = workspace.MustRun(ctx, "init")
	return err
}

func releaseTwice(ctx context.Context, workspace *sandbox.Workspace, clouds *simulator.Simulator) error {
	fmt.Printf("\n==> Release v1 of %s purges %d URLs. The simulated quota is %d a day.\n\n", example, urlCount, dailyLimit)
	output, err := workspace.MustRun(ctx, "apply", "-auto-approve", "-var=release=v1")
	if err != nil {
		return err
	}
	fmt.Print(output)

	fmt.Printf("\n==> Spending those %d in the simulator, as the purge would. Release v2 needs %[1]d more.\n\n", urlCount)
	if err := clouds.Spend(urlMeter, decimal.NewFromInt(urlCount)); err != nil {
		return err
	}
	output, err = workspace.Run(ctx, "plan", "-var=release=v2")
	fmt.Print(output)

	figures := fmt.Sprintf("%d needed, %d remaining", urlCount, dailyLimit-urlCount)
	if err == nil || !strings.Contains(strings.Join(strings.Fields(output), " "), figures) {
		return errors.New("release v2 was not refused with its figures")
	}
	fmt.Println("\n==> Release v2 was refused at plan, before anything was purged.")
	return nil
}
