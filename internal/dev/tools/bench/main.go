// Command bench times whole plans against the simulator, beside the same plans
// with a provider that does nothing, and prints a table. Arguments name the parts
// to run.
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

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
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

// bench holds a sandbox for each program that takes the provider's place.
type bench struct {
	real, baseline, metered *sandbox.Sandbox
	hasActions              bool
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
	b.hasActions, err = sandbox.HasActions(ctx, cli)
	if err != nil {
		return err
	}

	fmt.Printf("%s/%s, %d CPUs, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	fmt.Println("| Work | Measured |\n|---|---|")
	for _, part := range []struct {
		name    string
		measure func(context.Context) error
	}{
		{"read", b.oneRead}, {"release", b.release}, {"zones", b.zones}, {"growth", b.growth},
		{"site", b.site}, {"recipe", b.recipe}, {"files", b.files}, {"planner", b.planner}, {"refusals", b.refusals}, {"checksums", b.checksums}, {"batches", b.batches},
		{"plans", b.plans}, {"command", b.command}, {"sending", b.sending}, {"waiting", b.waiting}, {"lists", b.lists}, {"releases", b.releases}, {"size", b.size},
	} {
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

// compare runs both providers, and returns the real one's plan and the baseline's median.
func (b bench) compare(ctx context.Context, work, idleWork workload, runs int) (measured *plan, baseline float64, err error) {
	measured, err = newPlan(ctx, b.real, work)
	if err != nil {
		return nil, 0, err
	}
	idle, err := newPlan(ctx, b.baseline, idleWork)
	if err != nil {
		return nil, 0, err
	}
	if err := takeTurns(ctx, runs, measured, idle); err != nil {
		return nil, 0, err
	}
	return measured, idle.medianSeconds(), nil
}

func (b bench) oneRead(ctx context.Context) error {
	p, baseline, err := b.compare(ctx, reads(1, 1), reads(1, 1), 21)
	if err == nil {
		report("1 read", fmt.Sprintf("%.2f s, baseline %.2f s: %.2f ×", p.medianSeconds(), baseline, p.medianSeconds()/baseline))
	}
	return err
}

// release has the least of plans for its baseline, so all that the larger
// configuration and schema cost Terraform counts against the provider.
func (b bench) release(ctx context.Context) error {
	for _, c := range []struct{ name, providerBlock string }{{"with keys", ""}, {"with a role at each vendor", probe.WithRoles()}} {
		p, baseline, err := b.compare(ctx, everyProduct(c.providerBlock), reads(1, 1), 15)
		if err != nil {
			return err
		}
		report("1 guard over every product, "+c.name, fmt.Sprintf("%.2f s, baseline %.2f s: %.2f round trips more; %d calls",
			p.medianSeconds(), baseline, (p.medianSeconds()-baseline)/faraway.Seconds(), p.calls))
	}
	return nil
}

func (b bench) zones(ctx context.Context) error {
	for _, c := range []struct {
		name                     string
		zones, parallelism, runs int
	}{
		{"200 reads of one zone, 10 at a time", 1, 10, 9}, {"200 reads of one zone, 50 at a time", 1, 50, 9}, {"200 different zones", 200, 10, 3},
	} {
		work := reads(200, c.zones)
		work.parallelism = c.parallelism
		p, baseline, err := b.compare(ctx, work, work, c.runs)
		if err != nil {
			return err
		}
		report(c.name, fmt.Sprintf("%.2f s, baseline %.2f s; %d calls, %d throttled", p.medianSeconds(), baseline, p.calls, p.throttled))
	}
	return nil
}

func (b bench) growth(ctx context.Context) error {
	for _, form := range []struct {
		name       string
		isPossible bool
		work       func(count int) workload
	}{
		{"reads", true, func(count int) workload { return reads(count, 1) }},
		{"guards with `triggers`", true, func(count int) workload { return guards(count, `triggers = { release = "v1" }`) }},
		{"guards with `watches`", true, func(count int) workload { return guards(count, "watches = [terraform_data.purge.id]") }},
		{"triggers of the action", b.hasActions, actions},
	} {
		measured := "not run: it needs Terraform 1.14"
		if form.isPossible {
			var err error
			measured, err = b.usageByCount(ctx, form.work)
			if err != nil {
				return err
			}
		}
		report("500, 1,000 and 2,000 "+form.name, measured)
	}
	return nil
}

func (b bench) usageByCount(ctx context.Context, work func(count int) workload) (string, error) {
	var cpu, peak [3]float64
	for i, count := range []int{500, 1000, 2000} {
		p, err := newPlan(ctx, b.metered, work(count))
		if err != nil {
			return "", err
		}
		p.workspace.Env["BENCH_PROVIDER"] = b.real.Provider
		if err := p.run(ctx); err != nil {
			return "", err
		}
		cpu[i], peak[i], err = p.usage()
		if err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("CPU %.1f, %.1f and %.1f s; peak resident %.0f, %.0f and %.0f MB", cpu[0], cpu[1], cpu[2], peak[0], peak[1], peak[2]), nil
}

func (b bench) size(ctx context.Context) error {
	command, err := b.buildCommand(ctx)
	if err != nil {
		return err
	}
	for _, binary := range [][2]string{{"provider", b.real.Provider}, {"command", command}} {
		info, err := os.Stat(binary[1])
		if err != nil {
			return err
		}
		report("Stripped "+binary[0], fmt.Sprintf("%.1f MB", float64(info.Size())/1e6))
	}
	return nil
}
