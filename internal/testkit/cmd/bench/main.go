// Command bench times whole plans against the simulator, beside the same plans
// with a provider that does nothing, and prints a table.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/sandbox"
)

const (
	here          = sandbox.Module + "/internal/testkit/cmd/bench"
	vendorsPerSec = 20
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

// bench holds a sandbox for each program that takes the provider's place.
type bench struct{ real, baseline, metered *sandbox.Sandbox }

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
	b := bench{boxes[0], boxes[1], boxes[2]}

	fmt.Printf("%s/%s, %d CPUs, %s, %s a call\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), latency)
	fmt.Println("| Work | Measured | Target | Met |\n|---|---|---|---|")
	for _, measure := range []func(context.Context) error{b.oneRead, b.oneZone, b.manyZones, b.growth, b.size} {
		if err := measure(ctx); err != nil {
			return err
		}
	}
	return nil
}

func report(work, measured, target string, met bool) {
	fmt.Printf("| %s | %s | %s | %s |\n", work, measured, target, map[bool]string{true: "yes", false: "no"}[met])
}

// compare alternates the two providers, so that both meet the same noise.
func (b bench) compare(ctx context.Context, work workload, runs int) (measured *plan, ratio float64, text string, err error) {
	if measured, err = newPlan(ctx, b.real, work); err != nil {
		return nil, 0, "", err
	}
	idle, err := newPlan(ctx, b.baseline, work)
	for i := 0; i < runs && err == nil; i++ {
		err = errors.Join(measured.run(ctx), idle.run(ctx))
	}
	if err != nil {
		return nil, 0, "", err
	}
	ratio = measured.medianSeconds() / idle.medianSeconds()
	return measured, ratio, fmt.Sprintf("%.2f s, baseline %.2f s", measured.medianSeconds(), idle.medianSeconds()), nil
}

func (b bench) oneRead(ctx context.Context) error {
	_, ratio, times, err := b.compare(ctx, workload{reads: 1, zones: 1}, 21)
	if err == nil {
		report("1 read", fmt.Sprintf("%s: %.2f ×", times, ratio), "1.25 ×", ratio <= 1.25)
	}
	return err
}

func (b bench) oneZone(ctx context.Context) error {
	for _, parallelism := range []int{10, 50} {
		p, ratio, times, err := b.compare(ctx, workload{reads: 200, zones: 1, parallelism: parallelism}, 9)
		if err != nil {
			return err
		}
		report(fmt.Sprintf("200 reads of one zone, %d at a time", parallelism),
			fmt.Sprintf("%s: %.2f ×; %d calls, %d throttled", times, ratio, p.calls, p.throttled),
			"1.5 ×; 40 calls, 0 throttled", ratio <= 1.5 && p.calls <= 40 && p.throttled == 0)
	}
	return nil
}

func (b bench) manyZones(ctx context.Context) error {
	const zones = 200
	p, _, times, err := b.compare(ctx, workload{reads: zones, zones: zones}, 3)
	if err == nil {
		ratio := p.medianSeconds() / (zones / vendorsPerSec)
		report("200 different zones", fmt.Sprintf("%s: %.2f × the 10 s of 20 calls a second; %d throttled", times, ratio, p.throttled),
			"1.15 ×; 0 throttled", ratio <= 1.15 && p.throttled == 0)
	}
	return err
}

func (b bench) growth(ctx context.Context) error {
	var cpu, peak []float64
	for _, reads := range []int{500, 1000, 2000} {
		p, err := newPlan(ctx, b.metered, workload{reads: reads, zones: 1})
		if err != nil {
			return err
		}
		p.workspace.Env["BENCH_PROVIDER"] = b.real.Provider
		if err := p.run(ctx); err != nil {
			return err
		}
		seconds, megabytes, err := p.usage()
		if err != nil {
			return err
		}
		cpu, peak = append(cpu, seconds), append(peak, megabytes)
	}
	report("500, 1,000 and 2,000 reads",
		fmt.Sprintf("provider CPU %.2f, %.2f and %.2f s; peak resident %.0f, %.0f and %.0f MB", cpu[0], cpu[1], cpu[2], peak[0], peak[1], peak[2]),
		"4 × the reads cost at most 4 ×; under 60 MB", cpu[2] <= 4*cpu[0] && peak[2] <= 4*peak[0] && peak[2] < 60)
	return nil
}

func (b bench) size(context.Context) error {
	binary, err := os.Stat(b.real.Provider)
	if err == nil {
		megabytes := float64(binary.Size()) / 1e6
		report("Stripped binary", fmt.Sprintf("%.1f MB", megabytes), "25 MB", megabytes <= 25)
	}
	return err
}
