// Command demo runs examples against the simulator: a release that purges the whole site, one that purges a changed file, a
// purge and an upload that are refused, and the command's status. Run it from the repository's root.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

const (
	preconditionExample = "examples/quick-start/main.tf"
	storageExample      = "examples/data-sources/cdnquota_oss_bucket/data-source.tf"
	dailyLimit          = 2000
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

	for _, story := range []func(context.Context, *sandbox.Sandbox, *simulator.Simulator) error{releaseASite, refuseAPurge, refuseUpload, showStatus} {
		if err := story(ctx, box, clouds); err != nil {
			return err
		}
	}
	return nil
}

func workspaceOf(ctx context.Context, box *sandbox.Sandbox, clouds *simulator.Simulator, example string) (*sandbox.Workspace, error) {
	config, readErr := os.ReadFile(example) //nolint:gosec // The repository's own.
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err := errors.Join(readErr, err); err != nil {
		return nil, err
	}
	if err := workspace.Write("main.tf", string(config)); err != nil {
		return nil, err
	}
	_, err = workspace.MustRun(ctx, "init")
	return workspace, err
}

func refuseAPurge(ctx context.Context, box *sandbox.Sandbox, clouds *simulator.Simulator) error {
	workspace, err := workspaceOf(ctx, box, clouds, preconditionExample)
	if err := errors.Join(err, clouds.Set(urlMeter, simulator.Count(dailyLimit, 1500))); err != nil {
		return err
	}
	fmt.Printf("\n==> Someone else has used most of the quota. The precondition in %s needs 1500 URLs.\n\n", preconditionExample)
	return showRefusal(ctx, workspace, "Needed 1500 Remaining 500", "plan")
}

func showRefusal(ctx context.Context, workspace *sandbox.Workspace, figures string, args ...string) error {
	output, err := workspace.Run(ctx, args...)
	fmt.Print(output)
	if err == nil || !strings.Contains(strings.Join(strings.Fields(output), " "), figures) {
		return errors.New("the plan was not refused with " + figures)
	}
	fmt.Println("\n==> That was refused at plan, before anything was spent.")
	return nil
}

func refuseUpload(ctx context.Context, box *sandbox.Sandbox, clouds *simulator.Simulator) error {
	const files, size, limit = 200, 10_000, 1_900_000
	storage := simulator.Meter{Product: "oss_bucket", Scope: "example-site", Name: "storage"}
	workspace, err := workspaceOf(ctx, box, clouds, storageExample)
	if err != nil {
		return err
	}
	if err := workspace.WriteSite("site", files, size); err != nil {
		return err
	}
	objects, err := simulator.ObjectsOf(filepath.Join(workspace.Dir, "site"), "")
	if err != nil {
		return err
	}
	if err := errors.Join(clouds.Set(storage, simulator.Count(limit, 0)), clouds.Store(storage, objects[:files*3/4], false)); err != nil {
		return err
	}
	fmt.Printf("\n==> A site of %d files goes to a bucket that holds three quarters of them, and has a cap of %d bytes.\n\n", files, limit)
	return showRefusal(ctx, workspace, "is short by 97.7 KiB. Upload adds 488.3 KiB (50 new files, 150 overwritten) Remaining 390.6 KiB", "plan")
}

func showStatus(ctx context.Context, box *sandbox.Sandbox, clouds *simulator.Simulator) error {
	program, buildErr := box.Build(ctx, sandbox.Module+"/cmd/cdnquota", "cdnquota")
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err := errors.Join(buildErr, err); err != nil {
		return err
	}
	fmt.Print("\n==> cdnquota status\n\n")
	status := workspace.Command(ctx, program, "status")
	status.Stdout, status.Stderr = os.Stdout, os.Stderr
	return status.Run()
}
