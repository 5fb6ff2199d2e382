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

// reads compares the provider with one that does nothing.
func (b bench) reads(ctx context.Context) error {
	for _, count := range []int{1, 200} {
		config := fmt.Sprintf(`
data "cdnquota_edgeone_purge" "read" {
  count   = %d
  zone_id = "zone-1"
  need    = { url = 1 }
}`, count)
		var timings []timing
		for _, box := range []*sandbox.Sandbox{b.real, b.baseline} {
			p, err := b.newProject(ctx, box, config)
			if err != nil {
				return err
			}
			measured, err := p.time(nothing, p.terraform(ctx, "plan"))
			if err != nil {
				return err
			}
			timings = append(timings, measured)
		}
		report(fmt.Sprintf("Data sources: %d", count), fmt.Sprintf("%s; baseline %.2f s", timings[0], timings[1].seconds))
	}
	return nil
}

const (
	guardsConfig = `
variable "size" {}
resource "terraform_data" "purge" {}
resource "cdnquota_guard" "purge" {
  count   = var.size
  watches = [terraform_data.purge.id]
  aliyun_refresh { need = { url = 1 } }
}`
	uploadConfig = `
data "cdnquota_oss_bucket" "site" {
  bucket         = "site"
  region         = "cn-hangzhou"
  source_dir     = "dist"
  skip_unchanged = true
}`
	batchesConfig = `
data "cdnquota_purge_batches" "site" {
  product    = "aliyun_refresh"
  source_dir = "dist"
  base_urls  = ["https://www.example.com/"]
  max        = { url = 60000, directory = 20 }
}`
)

func releaseConfig(form string) string {
	return `
resource "cdnquota_release" "site" { source_dir = "dist" }
resource "terraform_data" "upload" { triggers_replace = cdnquota_release.site.id }
resource "cdnquota_purge" "site" {
  ` + form + `
  triggers  = { upload = terraform_data.upload.id }
  base_urls = ["https://www.example.com/"]
  aliyun_refresh {}
}`
}

func (b bench) plans(ctx context.Context) error {
	const ofFiles = "release = cdnquota_release.site.record"
	release := func(p project, files int) error {
		return errors.Join(p.WriteSite("dist", files, 1000), p.terraform(ctx, "apply", "-auto-approve")())
	}
	changeFiles := func(p project, files int) error {
		return errors.Join(release(p, files), p.WriteSite("dist", max(files/100, 1), 1001))
	}
	addPages := func(p project, pages int) error { return errors.Join(release(p, 1), p.writePages(pages)) }
	for _, work := range []struct {
		name, config string
		small, large int
		prepare      func(p project, size int) error
	}{
		{"Guards", guardsConfig, 1, 2000, setSize},
		{"Files in an upload", uploadConfig, 5, 20_000, storeSite},
		{"Pages in batches", batchesConfig, 5, 13_000, project.writePages},
		{"Files with `whole_site`", releaseConfig("whole_site = true"), 5, 70_000, changeFiles},
		{"Files with `release`", releaseConfig(ofFiles), 5, 70_000, changeFiles},
		{"New pages with `release`", releaseConfig(ofFiles), 5, 13_000, addPages},
		{"New pages with `release` and `clean_urls = false`", releaseConfig(ofFiles + "\nclean_urls = false"), 5, 13_000, addPages},
	} {
		for _, size := range []int{work.small, work.large} {
			p, err := b.newProject(ctx, b.metered, work.config)
			if err == nil {
				err = work.prepare(p, size)
			}
			if err == nil {
				err = p.reportPlan(ctx, fmt.Sprintf("%s: %d", work.name, size))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (p project) reportPlan(ctx context.Context, work string) error {
	measured, err := p.time(nothing, p.terraform(ctx, "plan"))
	peak, peakErr := p.peakMB()
	if err := errors.Join(err, peakErr); err != nil {
		return err
	}
	text := fmt.Sprintf("%s, %.0f MB", measured, peak)
	if state, err := os.Stat(filepath.Join(p.Dir, "terraform.tfstate")); err == nil && state.Size() > 1e6 {
		text += fmt.Sprintf("; a state of %.2f MB", float64(state.Size())/1e6)
	}
	report(work, text)
	return os.RemoveAll(p.Dir)
}

func setSize(p project, size int) error {
	return p.Write("terraform.tfvars", fmt.Sprint("size = ", size))
}

// storeSite puts the site into its bucket too, which makes the longest listing.
func storeSite(p project, files int) error {
	if err := p.WriteSite("dist", files, 1000); err != nil {
		return err
	}
	objects, err := simulator.ObjectsOf(filepath.Join(p.Dir, "dist"), "")
	return errors.Join(err, p.clouds.Store(simulator.Meter{Product: "oss_bucket", Scope: "site", Name: "storage"}, objects, false))
}
