package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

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
	if err := purgeTheWholeSite(ctx, workspace, clouds); err != nil {
		return err
	}
	return purgeOneFile(ctx, workspace, clouds)
}

func purgeTheWholeSite(ctx context.Context, workspace *sandbox.Workspace, clouds *simulator.Simulator) error {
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
	if err := showApply(ctx, workspace); err != nil {
		return err
	}
	return showPage(workspace, clouds, "the new page")
}

// purgeOneFile shows that `release` keeps an unchanged page in the cache.
func purgeOneFile(ctx context.Context, workspace *sandbox.Workspace, clouds *simulator.Simulator) error {
	fmt.Println("\n==> A large site writes `release` in place of `whole_site`. That purges the whole site once more.")
	config, err := os.ReadFile(releaseExample)
	if err != nil {
		return err
	}
	err = workspace.Write("main.tf", strings.Replace(string(config), "whole_site = true", "release = cdnquota_release.site.record", 1))
	if err != nil {
		return err
	}
	if _, err := workspace.MustRun(ctx, "apply", "-auto-approve"); err != nil {
		return err
	}
	const unchanged, cached = "https://www.example.com/docs/8.html", "its cached copy"
	clouds.Visit(unchanged, cached)
	if err := errors.Join(showPage(workspace, clouds, "the new page"), workspace.Write("dist/"+watchedPage, "the corrected page")); err != nil {
		return err
	}
	fmt.Println("\n==> One page is corrected.")
	if err := showApply(ctx, workspace); err != nil {
		return err
	}
	if clouds.Visit(unchanged, "a copy from the origin") != cached {
		return errors.New("an unchanged page was purged")
	}
	fmt.Printf("\n==> A visitor to %s still gets %s.\n", unchanged, cached)
	return showPage(workspace, clouds, "the corrected page")
}

func showApply(ctx context.Context, workspace *sandbox.Workspace) error {
	if err := workspace.Write("outputs.tf", `output "summary" { value = cdnquota_purge.site.summary }`); err != nil {
		return err
	}
	fmt.Print("\n==> terraform apply\n\n")
	output, err := workspace.MustRun(ctx, "apply", "-auto-approve")
	fmt.Print(output)
	return err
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
	fmt.Printf("\n==> A visitor to %s gets %s.\n", address, served)
	if served != want {
		return errors.New("the visitor should get " + want)
	}
	return nil
}
