package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

const siteFiles, siteFileSize = 2000, 150_000

var storage = simulator.Meter{Product: "oss_bucket", Scope: "site", Name: "storage"}

func bucket(arguments string) workload {
	return workload{latency: nearby, config: "data \"cdnquota_oss_bucket\" \"site\" {\nbucket = \"site\"\nregion = \"cn-hangzhou\"\n" + arguments + "\n}\n"}
}

var (
	byListing = bucket("source_dir = \"dist\"\nskip_unchanged = true")
	// inHCL is the only way in which HCL alone can learn a file's size.
	inHCL = bucket(`need = { storage = sum([
		for name in fileset("dist", "**") : floor(length(trimsuffix(trimsuffix(filebase64("dist/${name}"), "="), "=")) * 3 / 4)
	]) }`)
)

// sitePlan has a site that is already in its bucket, which makes the longest listing.
func sitePlan(ctx context.Context, box *sandbox.Sandbox, work workload, files, size int) (*plan, error) {
	p, err := newPlan(ctx, box, work)
	if err != nil {
		return nil, err
	}
	if err := p.workspace.WriteSite("dist", files, size); err != nil {
		return nil, err
	}
	objects, err := simulator.ObjectsOf(filepath.Join(p.workspace.Dir, "dist"), "")
	return p, errors.Join(err, p.clouds.Store(storage, objects, false))
}

func (b bench) site(ctx context.Context) error {
	small, smallErr := sitePlan(ctx, b.real, byListing, 5, siteFileSize)
	large, largeErr := sitePlan(ctx, b.real, byListing, siteFiles, siteFileSize)
	if err := errors.Join(smallErr, largeErr); err != nil {
		return err
	}
	for _, state := range [][2]string{{"", "never versioned"}, {"Enabled", "versioned, so that every file is hashed"}} {
		for _, p := range []*plan{small, large} {
			p.times = nil
			if err := p.clouds.SetBucket(storage, simulator.BucketSettings{Versioning: state[0]}); err != nil {
				return err
			}
		}
		if err := takeTurns(ctx, 11, small, large); err != nil {
			return err
		}
		report("A site of 2,000 files and 300 MB, "+state[1], fmt.Sprintf("%.2f s, 5 files %.2f s: %.2f ×; %d calls",
			large.medianSeconds(), small.medianSeconds(), large.medianSeconds()/small.medianSeconds(), large.calls))
	}
	return b.needOnly(ctx)
}

// needOnly takes turns with a read of the same bucket that has no need, and so does not list.
func (b bench) needOnly(ctx context.Context) error {
	check, checkErr := sitePlan(ctx, b.real, bucket("need = { storage = 1 }"), siteFiles, 10)
	read, readErr := sitePlan(ctx, b.real, bucket(""), siteFiles, 10)
	if err := errors.Join(checkErr, readErr); err != nil {
		return err
	}
	if err := takeTurns(ctx, 11, check, read); err != nil {
		return err
	}
	report("Only `need`, in a bucket of 2,000 objects", fmt.Sprintf("%.2f s, no need %.2f s: %.2f ×; %d calls, no need %d",
		check.medianSeconds(), read.medianSeconds(), check.medianSeconds()/read.medianSeconds(), check.calls, read.calls))
	return nil
}

func (b bench) recipe(ctx context.Context) error {
	var seconds []float64
	for _, work := range []workload{inHCL, byListing} {
		p, err := sitePlan(ctx, b.real, work, siteFiles, siteFileSize)
		if err != nil {
			return err
		}
		if err := p.run(ctx); err != nil {
			return err
		}
		seconds = append(seconds, p.medianSeconds())
	}
	report("The site of 2,000 files, summed in HCL, with `filebase64`", fmt.Sprintf("%.1f s: %.0f × as long", seconds[0], seconds[0]/seconds[1]))
	return nil
}

func (b bench) files(ctx context.Context) error {
	var p *plan
	for _, count := range []int{20_000, 200_000} {
		var err error
		p, err = sitePlan(ctx, b.metered, byListing, count, 10)
		if err != nil {
			return err
		}
		p.workspace.Env["BENCH_PROVIDER"] = b.real.Provider
		if err := p.run(ctx); err != nil {
			return err
		}
		cpu, peak, err := p.usage()
		if err != nil {
			return err
		}
		report(fmt.Sprintf("A site of %d,000 files", count/1000), fmt.Sprintf("%.1f s; CPU %.1f s; peak resident %.0f MB; %d calls", p.medianSeconds(), cpu, peak, p.calls))
	}
	return errors.Join(pastTheLimit(ctx, p), b.fewInMany(ctx))
}

// pastTheLimit links the largest site into itself, so that it is found six times over.
func pastTheLimit(ctx context.Context, p *plan) error {
	folder := filepath.Join(p.workspace.Dir, "dist")
	for i := range 5 {
		if err := os.Symlink("assets", filepath.Join(folder, fmt.Sprint("copy", i))); err != nil {
			return err
		}
	}
	start := time.Now()
	if output, _ := p.workspace.Run(ctx, "plan"); !strings.Contains(output, fmt.Sprint(site.MaxFiles)) {
		return errors.New("the folder was not refused:\n" + output)
	}
	report("A site past the limit", fmt.Sprintf("refused in %.1f s", time.Since(start).Seconds()))
	return nil
}

// fewInMany puts half of the other objects before each of the two files.
func (b bench) fewInMany(ctx context.Context) error {
	p, err := sitePlan(ctx, b.real, byListing, 2, 10)
	if err != nil {
		return err
	}
	others := make([]simulator.Object, 40_000)
	for i := range others {
		others[i] = simulator.Object{Key: fmt.Sprint([]string{"archive/", sandbox.SiteFile(0)}[i%2], i), Size: 1}
	}
	err = errors.Join(p.clouds.Store(storage, others, false), p.run(ctx))
	if err == nil {
		report("2 files among 40,000 other objects", fmt.Sprintf("%.2f s; %d calls", p.medianSeconds(), p.calls))
	}
	return err
}
