package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

// plan is a workload that is ready to be planned, with a simulator of its own.
type plan struct {
	workspace *sandbox.Workspace
	clouds    *simulator.Simulator

	times []time.Duration
	// calls is the most that one run made. throttled is the sum over all runs.
	calls, throttled int
}

func newPlan(ctx context.Context, box *sandbox.Sandbox, work workload) (*plan, error) {
	clouds, err := simulator.Start(ctx, "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, clouds.Close)
	clouds.SetLatency(work.latency)
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err != nil {
		return nil, err
	}
	if work.parallelism != 0 {
		workspace.Env["TF_CLI_ARGS_plan"] = fmt.Sprint("-parallelism=", work.parallelism)
	}
	if err := workspace.Write("main.tf", sandbox.Requirements+work.config); err != nil {
		return nil, err
	}
	_, err = workspace.MustRun(ctx, "init")
	return &plan{workspace: workspace, clouds: clouds}, err
}

// run times one whole plan.
func (p *plan) run(ctx context.Context) error {
	before := len(p.clouds.Calls())
	// Let the last run's calls leave the vendor's one-second window. The baseline
	// rests too, so that both start on an idle machine.
	time.Sleep(time.Second)
	start := time.Now()
	if _, err := p.workspace.MustRun(ctx, "plan"); err != nil {
		return err
	}
	p.times = append(p.times, time.Since(start))

	calls := p.clouds.Calls()[before:]
	p.calls = max(p.calls, len(calls))
	for _, call := range calls {
		if call.Fault == simulator.Throttle {
			p.throttled++
		}
	}
	return nil
}

// applyAndReset applies the configuration, and forgets the runs so far.
func (p *plan) applyAndReset(ctx context.Context) error {
	_, err := p.workspace.MustRun(ctx, "apply", "-auto-approve")
	p.times, p.calls = nil, 0
	return err
}

// takeTurns alternates two plans, so that both meet the same noise.
func takeTurns(ctx context.Context, runs int, first, second *plan) error {
	for range runs {
		if err := errors.Join(first.run(ctx), second.run(ctx)); err != nil {
			return err
		}
	}
	return nil
}

func (p *plan) medianSeconds() float64 { return medianSeconds(p.times) }

func medianSeconds(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
}

// usage sums the CPU time of the provider processes that the meter ran, and takes
// the highest of their memory peaks.
func (p *plan) usage() (cpuSeconds, peakMB float64, err error) {
	content, err := os.ReadFile(filepath.Join(p.workspace.Dir, "usage.txt"))
	if err != nil {
		return 0, 0, err
	}
	for line := range strings.Lines(string(content)) {
		var nanoseconds, peak float64
		if _, err := fmt.Sscan(line, &nanoseconds, &peak); err != nil {
			return 0, 0, err
		}
		cpuSeconds, peakMB = cpuSeconds+nanoseconds/1e9, max(peakMB, peak/1e6)
	}
	return cpuSeconds, peakMB, nil
}
