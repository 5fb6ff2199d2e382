package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

var releaseRecipe = workload{latency: nearby, config: `
resource "cdnquota_release" "site" { source_dir = "dist" }
resource "terraform_data" "upload" { triggers_replace = cdnquota_release.site.id }
resource "cdnquota_purge" "site" {
  release   = cdnquota_release.site.record
  triggers  = { upload = terraform_data.upload.id }
  base_urls = ["https://www.example.com/"]
  max       = { url = 30000 }
  aliyun_refresh {}
}`}

func (b bench) releases(ctx context.Context) error {
	return errors.Join(b.largeRelease(ctx), b.releaseBesideBatches(ctx), b.manyReleases(ctx))
}

// released has applied the recipe to a site, and has then changed the content of so many files.
func released(ctx context.Context, box *sandbox.Sandbox, provider string, files, changed int) (*plan, error) {
	p, err := newPlan(ctx, box, releaseRecipe)
	if err != nil {
		return nil, err
	}
	p.workspace.Env["BENCH_PROVIDER"] = provider
	return p, errors.Join(p.workspace.WriteSite("dist", files, 1000), p.applyAndReset(ctx), p.workspace.WriteSite("dist", changed, 1001))
}

func (b bench) largeRelease(ctx context.Context) error {
	small, smallErr := released(ctx, b.metered, b.real.Provider, 5, 5)
	large, largeErr := released(ctx, b.metered, b.real.Provider, 70_000, 700)
	if err := errors.Join(smallErr, largeErr); err != nil {
		return err
	}
	if err := takeTurns(ctx, 7, small, large); err != nil {
		return err
	}
	hashing, hashErr := timeScripts(ctx, large.workspace, "cd dist && find . -type f -exec sha256sum {} + > ../sums")
	_, peak, usageErr := large.usage()
	state, err := os.Stat(filepath.Join(large.workspace.Dir, "terraform.tfstate"))
	if err := errors.Join(hashErr, usageErr, err); err != nil {
		return err
	}
	report("A plan of a release of 70,000 files, of which 700 changed", fmt.Sprintf("%.2f s; `sha256sum` %.2f s and a plan of 5 files %.2f s: %.2f × their sum; peak resident %.0f MB",
		large.medianSeconds(), hashing[0], small.medianSeconds(), large.medianSeconds()/(hashing[0]+small.medianSeconds()), peak))
	report("Its state, with one purge", fmt.Sprintf("%.2f MB", float64(state.Size())/1e6))
	return nil
}

// releaseBesideBatches compares the recipe with a purge and a guard for each batch of 200 URLs.
func (b bench) releaseBesideBatches(ctx context.Context) error {
	inBatches := batchesWithin(30_000, joined)
	inBatches.config = strings.Replace(inBatches.config, "base_urls", "per_call = { url = 200 }\nbase_urls", 1)
	ours, oursErr := released(ctx, b.real, "", 1, 1)
	batches, err := newPlan(ctx, b.real, inBatches)
	if err := errors.Join(oursErr, err); err != nil {
		return err
	}
	if err := errors.Join(ours.writePages(13_000), batches.writePages(13_000)); err != nil {
		return err
	}
	if err := takeTurns(ctx, 7, ours, batches); err != nil {
		return err
	}
	report("A plan of a release with 26,000 URLs", fmt.Sprintf("%.2f s; with a purge and a guard for each batch of 200, %.2f s: %.1f × as long", ours.medianSeconds(), batches.medianSeconds(), batches.medianSeconds()/ours.medianSeconds()))
	return nil
}

// manyReleases needs no Terraform, because only the record can grow. Each release gives new names to 1% of the files.
func (bench) manyReleases(context.Context) error {
	const files, renamed = 70_000, 700
	var r record.Record
	var sizes []string
	for release := range 501 {
		entries := make([]checksum.Entry, files)
		for i := range entries {
			name := sandbox.SiteFile(i)
			if i < renamed {
				name += fmt.Sprintf(".%.4x", sha256.Sum256([]byte(fmt.Sprint(release, i))))
			}
			sum := sha256.Sum256([]byte(name))
			entries[i] = checksum.Entry{Name: name, Sum: string(sum[:])}
		}
		if release == 0 {
			r = record.First(record.Source{Folder: "dist"}, entries)
		}
		if r = r.Next(record.Source{Folder: "dist"}, entries); slices.Contains([]int{0, 50, 100, 500}, release) {
			text, err := r.Text()
			if err != nil {
				return err
			}
			sizes = append(sizes, fmt.Sprintf("%.2f", float64(len(text))/1e6))
		}
	}
	report("One record of 70,000 files after 0, 50, 100 and 500 releases that each rename 700", words.List(sizes)+" MB")
	return nil
}
