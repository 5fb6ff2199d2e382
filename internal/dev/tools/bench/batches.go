package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

func (b bench) planner(ctx context.Context) error {
	program, buildErr := b.real.Build(ctx, here+"/planner", "planner")
	workspace, err := b.real.NewWorkspace(nil)
	if err := errors.Join(buildErr, err); err != nil {
		return err
	}
	var before float64
	for _, c := range []struct{ name, shape, files string }{
		{"Planning 70,000 files with 55,000 URLs to purge", "sites", "70000"}, {"Ten times that site", "sites", "700000"},
		{"Planning 50,000 URLs in a binary tree", "binary", "50000"}, {"Ten times that list", "binary", "500000"},
		{"Refusing 100,000 files, each in its own chain of 99 folders", "chains", "100000"},
	} {
		var seconds, bytes float64
		output, err := workspace.Command(ctx, program, "-shape", c.shape, "-files", c.files).Output()
		if err == nil {
			_, err = fmt.Sscan(string(output), &seconds, &bytes)
		}
		if err != nil {
			return err
		}
		growth := ""
		if strings.HasPrefix(c.name, "Ten times") {
			growth = fmt.Sprintf(": %.1f ×", seconds/before)
		}
		report(c.name, fmt.Sprintf("%.2f s%s; %.0f MB", seconds, growth, bytes/1e6))
		before = seconds
	}
	return nil
}

// refusals times input that is past a limit.
func (b bench) refusals(ctx context.Context) error {
	program, buildErr := b.buildCommand(ctx)
	workspace, err := b.real.NewWorkspace(map[string]string{"CDNQUOTA": program})
	if err := errors.Join(buildErr, err); err != nil {
		return err
	}
	const prepare = `mkdir 30 && touch 30/f && dd if=/dev/null of=large bs=1048576 seek=600 &&
		for i in $(seq 0 29); do mkdir $i && ln -s ../$((i+1)) $i/a && ln -s ../$((i+1)) $i/b; done`
	if err := workspace.Command(ctx, "sh", "-c", prepare).Run(); err != nil {
		return err
	}
	seconds, err := timeScripts(ctx, workspace, `"$CDNQUOTA" checksums 0 2>&1 | grep 'links to folders'`,
		`"$CDNQUOTA" batches aliyun_refresh --source-dir 30 --base-urls https://h --previous large 2>&1 | grep 'is larger'`)
	if err == nil {
		report("Refusing 30 folders that each hold two links to the next", fmt.Sprintf("%.2f s", seconds[0]))
		report("Refusing a checksum file of 600 MiB", fmt.Sprintf("%.2f s", seconds[1]))
	}
	return err
}

// timeScripts lets the scripts take turns, and returns the median of each.
func timeScripts(ctx context.Context, workspace *sandbox.Workspace, scripts ...string) (medians []float64, _ error) {
	times := make([][]time.Duration, len(scripts))
	for range 7 {
		for i, script := range scripts {
			start := time.Now()
			if output, err := workspace.Command(ctx, "sh", "-c", script).CombinedOutput(); err != nil {
				return nil, fmt.Errorf("%s: %w\n%s", script, err, output)
			}
			times[i] = append(times[i], time.Since(start))
		}
	}
	for _, all := range times {
		medians = append(medians, medianSeconds(all))
	}
	return medians, nil
}

func (b bench) checksums(ctx context.Context) error {
	program, err := b.buildCommand(ctx)
	if err != nil {
		return err
	}
	for _, site := range []struct {
		name        string
		files, size int
	}{{"2,000 files of 150 kB", 2000, 150_000}, {"70,000 files of 1 kB", 70_000, 1000}} {
		workspace, err := b.real.NewWorkspace(map[string]string{"CDNQUOTA": program})
		if err != nil {
			return err
		}
		if err := workspace.WriteSite("dist", site.files, site.size); err != nil {
			return err
		}
		seconds, err := timeScripts(ctx, workspace, `"$CDNQUOTA" checksums dist > ours`, "cd dist && find . -type f -exec sha256sum {} + > ../theirs")
		if err != nil {
			return err
		}
		report("`cdnquota checksums` on "+site.name, fmt.Sprintf("%.2f s, `find` with `sha256sum` %.2f s", seconds[0], seconds[1]))
	}
	return nil
}

// The targets of a batch can reach for_each as one string, or as a list.
const (
	joined = `merge(batch, { targets = join(" ", batch.targets) })`
	listed = "batch"
)

func batchesWithin(urls int, batch string) workload {
	return workload{latency: nearby, config: fmt.Sprintf(`
		data "cdnquota_purge_batches" "site" {
		  product    = "aliyun_refresh"
		  source_dir = "dist"
		  base_urls  = ["https://www.example.com/"]
		  max        = { url = %d, directory = 20 }
		}
		locals { batches = { for key, batch in data.cdnquota_purge_batches.site.batches : key => %s } }
		resource "terraform_data" "purge" {
		  for_each = local.batches
		  provisioner "local-exec" {
		    command     = "sh purge.sh"
		    environment = { TARGETS = each.value.targets }
		  }
		}
		resource "cdnquota_guard" "purge" {
		  for_each = local.batches
		  watches  = [terraform_data.purge[each.key].id]
		  aliyun_refresh { need = each.value.need }
		}`, urls, batch)}
}

// writePages gives each page a folder of its own, and so two URLs. It also leaves enough quota for them.
func (p *plan) writePages(pages int) error {
	for i := range pages {
		if err := p.workspace.Write(fmt.Sprintf("dist/docs/page-%d/index.html", i), strings.Repeat("x", 5000)); err != nil {
			return err
		}
	}
	return p.clouds.Set(simulator.Meter{Product: "aliyun_refresh", Name: "url"}, simulator.Count(30_000, 0))
}

func (b bench) batches(ctx context.Context) error {
	sitePlan := func(pages int, work workload) (*plan, error) {
		p, err := newPlan(ctx, b.real, work)
		if err == nil {
			err = p.writePages(pages)
		}
		return p, err
	}
	for _, c := range []struct {
		name string
		work workload
	}{
		{"folded into one directory", batchesWithin(10_000, joined)},
		{"in 26 batches, each joined into one string", batchesWithin(30_000, joined)}, {"in 26 batches, with lists in `for_each`", batchesWithin(30_000, listed)},
	} {
		small, smallErr := sitePlan(5, c.work)
		large, largeErr := sitePlan(13_000, c.work)
		if err := errors.Join(smallErr, largeErr); err != nil {
			return err
		}
		if err := takeTurns(ctx, 7, small, large); err != nil {
			return err
		}
		report("A whole plan with 26,000 URLs, "+c.name, fmt.Sprintf("%.2f s, 10 URLs %.2f s: %.2f ×", large.medianSeconds(), small.medianSeconds(), large.medianSeconds()/small.medianSeconds()))
	}
	return nil
}

// plans repeats the other resources of a real plan, until it has 100 MB.
func (b bench) plans(ctx context.Context) error {
	program, buildErr := b.buildCommand(ctx)
	meter, meterErr := b.real.Build(ctx, here+"/meter", "meter")
	p, err := newPlan(ctx, b.real, guards(100, "watches = [terraform_data.purge.id]"))
	if err := errors.Join(buildErr, meterErr, err); err != nil {
		return err
	}
	_, planErr := p.workspace.MustRun(ctx, "plan", "-out=saved")
	shown, err := p.workspace.MustRun(ctx, "show", "-json", "saved")
	const list = `"resource_changes":[`
	_, rest, hasOther := strings.Cut(shown[strings.Index(shown, list)+1:], `{"address":"terraform_data.purge"`)
	other, _, _ := strings.Cut(rest, `}}]`)
	if err := errors.Join(planErr, err); err != nil || !hasOther {
		return errors.Join(err, errors.New("found no resource to repeat"))
	}
	other = `{"address":"terraform_data.purge"` + other + "}},"
	if err := p.workspace.Write("plan.json", strings.Replace(shown, list, list+strings.Repeat(other, 100e6/len(other)), 1)); err != nil {
		return err
	}
	p.workspace.Env["BENCH_PROVIDER"] = program
	seconds, err := timeScripts(ctx, p.workspace, "'"+meter+"' check-plans plan.json")
	if err != nil {
		return err
	}
	_, peak, err := p.usage()
	report("`cdnquota check-plans` on a plan of 100 MB", fmt.Sprintf("%.1f s; peak resident %.0f MB", seconds[0], peak))
	return err
}
