// Command demo runs examples against the simulator: a release that fits, one that is
// refused as URLs and passes as batches, an upload that is refused, and the command's status. Run it from the repository's root.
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

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

const (
	example        = "examples/quick-start"
	storageExample = "examples/data-sources/cdnquota_oss_bucket"
	dailyLimit     = 2000
	urlCount       = 1500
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
	if err := releaseTwice(ctx, workspace, clouds); err != nil {
		return err
	}
	if err := passAsBatches(ctx, box, clouds, workspace); err != nil {
		return err
	}
	if err := refuseUpload(ctx, box, clouds); err != nil {
		return err
	}
	return showStatus(ctx, box, workspace)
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
	return showRefusal(ctx, workspace, fmt.Sprintf("Needed %d Remaining %d", urlCount, dailyLimit-urlCount), "plan", "-var=release=v2")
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
	config, err := os.ReadFile(filepath.Join(storageExample, "data-source.tf"))
	if err != nil {
		return err
	}
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err != nil {
		return err
	}
	if err := errors.Join(workspace.Write("main.tf", string(config)), workspace.WriteSite("site", files, size)); err != nil {
		return err
	}
	objects, err := simulator.ObjectsOf(filepath.Join(workspace.Dir, "site"), "")
	if err != nil {
		return err
	}
	if err := errors.Join(clouds.Set(storage, simulator.Count(limit, 0)), clouds.Store(storage, objects[:files*3/4], false)); err != nil {
		return err
	}
	if _, err := workspace.MustRun(ctx, "init"); err != nil {
		return err
	}
	fmt.Printf("\n==> A site of %d files goes to a bucket that holds three quarters of them, and has a cap of %d bytes.\n\n", files, limit)
	return showRefusal(ctx, workspace, "is short by 97.7 KiB. Upload adds 488.3 KiB (50 new files, 150 overwritten) Remaining 390.6 KiB", "plan")
}

func showStatus(ctx context.Context, box *sandbox.Sandbox, workspace *sandbox.Workspace) error {
	program, err := box.Build(ctx, sandbox.Module+"/cmd/cdnquota", "cdnquota")
	if err != nil {
		return err
	}
	fmt.Print("\n==> cdnquota status\n\n")
	status := workspace.Command(ctx, program, "status")
	status.Stdout, status.Stderr = os.Stdout, os.Stderr
	return status.Run()
}
