package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

const (
	releaseExample = "examples/purging/site/main.tf"
	pageCount      = 3000
	watchedPage    = "docs/7.html"
)

// releaseASite runs the recipe of the guide. A script that copies the folder takes the place of ossutil.
func releaseASite(ctx context.Context, box *sandbox.Sandbox, clouds *simulator.Simulator) error {
	workspace, err := workspaceOf(ctx, box, clouds, releaseExample)
	if err != nil {
		return err
	}
	bin := filepath.Join(workspace.Dir, "bin")
	workspace.Env["PATH"] = bin + string(os.PathListSeparator) + workspace.Env["PATH"]
	err = errors.Join(
		workspace.Write("bin/ossutil", "#!/bin/sh\nmkdir -p origin && cp -R dist/. origin\n"), os.Chmod(filepath.Join(bin, "ossutil"), 0o700), //nolint:gosec // It is a program.
		workspace.Write("bin/ossutil.cmd", "@xcopy dist origin /e /i /q /y\r\n"), workspace.Write("dist/index.html", "home"), buildPages(workspace, "the old page"),
	)
	if err != nil {
		return err
	}
	fmt.Printf("\n==> Releasing a site of %d pages with %s.\n", pageCount, releaseExample)
	if _, err := workspace.MustRun(ctx, "apply", "-auto-approve"); err != nil {
		return err
	}
	if err := errors.Join(showPage(workspace, clouds, "the old page"), buildPages(workspace, "the new page")); err != nil {
		return err
	}

	fmt.Printf("\n==> Every page changes. On two hosts that is %d URLs, but the simulated quota is %d a day.\n\n", 2*pageCount, dailyLimit)
	if _, err := workspace.MustRun(ctx, "apply", "-auto-approve", "-target=terraform_data.upload"); err != nil {
		return err
	}
	fmt.Println("==> The upload alone is not enough, because the CDN still has its copy.")
	if err := showPage(workspace, clouds, "the old page"); err != nil {
		return err
	}
	if err := workspace.Write("outputs.tf", `output "summary" { value = cdnquota_purge.site.summary }`); err != nil {
		return err
	}
	fmt.Print("\n==> terraform apply\n\n")
	output, err := workspace.MustRun(ctx, "apply", "-auto-approve")
	if fmt.Print(output); err != nil {
		return err
	}
	return showPage(workspace, clouds, "the new page")
}

func buildPages(workspace *sandbox.Workspace, content string) error {
	for i := range pageCount {
		if err := workspace.Write(fmt.Sprintf("dist/docs/%d.html", i), content); err != nil {
			return err
		}
	}
	return nil
}

func showPage(workspace *sandbox.Workspace, clouds *simulator.Simulator, want string) error {
	const address = "https://www.example.com/" + watchedPage
	atOrigin, err := os.ReadFile(filepath.Join(workspace.Dir, "origin", watchedPage))
	if err != nil {
		return err
	}
	served := clouds.Visit(address, string(atOrigin))
	if fmt.Printf("\n==> A visitor to %s gets %s.\n", address, served); served != want {
		return errors.New("the visitor should get " + want)
	}
	return nil
}
