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
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

const (
	// latency is how long each call takes.
	latency = 50 * time.Millisecond
	runs    = 5
)

// project is a configuration that is ready to run, with a simulator of its own.
type project struct {
	*sandbox.Workspace
	clouds *simulator.Simulator
}

func (b bench) newProject(ctx context.Context, box *sandbox.Sandbox, config string) (project, error) {
	clouds, err := simulator.Start(ctx, "127.0.0.1:0")
	if err != nil {
		return project{}, err
	}
	context.AfterFunc(ctx, clouds.Close)
	clouds.SetLatency(latency)
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err != nil {
		return project{}, err
	}
	workspace.Env["BENCH_PROVIDER"], workspace.Env["CDNQUOTA"] = b.real.Provider, b.command
	err = errors.Join(
		workspace.Write("main.tf", sandbox.Requirements+config),
		clouds.Set(simulator.Meter{Product: "aliyun_refresh", Name: "url"}, simulator.Count(1e7, 0)),
	)
	if err == nil {
		_, err = workspace.MustRun(ctx, "init")
	}
	return project{workspace, clouds}, err
}

// timing is the median of several runs, and the most calls that one run made.
type timing struct {
	seconds float64
	calls   int
}

func (t timing) String() string {
	return fmt.Sprintf("%.2f s, %s", t.seconds, words.Count(t.calls, "call", "calls"))
}

func (p project) time(prepare, work func() error) (result timing, _ error) {
	var times []time.Duration
	for range runs {
		if err := prepare(); err != nil {
			return result, err
		}
		// Let the last run's calls leave the vendor's one-second window.
		time.Sleep(time.Second)
		calls, start := len(p.clouds.Calls()), time.Now()
		if err := work(); err != nil {
			return result, err
		}
		times = append(times, time.Since(start))
		result.calls = max(result.calls, len(p.clouds.Calls())-calls)
	}
	slices.Sort(times)
	result.seconds = times[runs/2].Seconds()
	return result, nil
}

func nothing() error { return nil }

func (p project) terraform(ctx context.Context, args ...string) func() error {
	return func() error {
		_, err := p.MustRun(ctx, args...)
		return err
	}
}

func (p project) script(ctx context.Context, script string) func() error {
	return func() error {
		if output, err := p.Command(ctx, "sh", "-c", script).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", script, err, output)
		}
		return nil
	}
}

// peakMB is the highest memory peak of the provider processes that the meter has run.
func (p project) peakMB() (highest float64, _ error) {
	content, err := os.ReadFile(filepath.Join(p.Dir, "usage.txt"))
	if err != nil {
		return 0, err
	}
	for line := range strings.Lines(string(content)) {
		var peak float64
		if _, err := fmt.Sscan(line, &peak); err != nil {
			return 0, err
		}
		highest = max(highest, peak/1e6)
	}
	return highest, nil
}

// writePages gives each page a folder of its own.
func (p project) writePages(pages int) error {
	for i := range pages {
		if err := p.Write(fmt.Sprintf("dist/docs/page-%d/index.html", i), strings.Repeat("x", 5000)); err != nil {
			return err
		}
	}
	return nil
}
