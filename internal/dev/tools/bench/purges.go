package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// timedPurge runs `cdnquota purge` on so many URLs, against a simulator of its own.
func (b bench) timedPurge(ctx context.Context, program string, cdn probe.CDN, urls int, taskTime time.Duration, flags ...string) (_ *simulator.Simulator, end time.Time, _ error) {
	p, err := newPlan(ctx, b.real, workload{latency: nearby})
	if err != nil {
		return nil, end, err
	}
	p.clouds.SetTaskTime(taskTime)
	maps.Copy(p.workspace.Env, cdn.Variables)
	if err := errors.Join(p.clouds.Set(cdn.Meter("url"), simulator.Count(1e6, 0)), p.workspace.Write("urls.txt", strings.Join(probe.Pages(urls), "\n"))); err != nil {
		return nil, end, err
	}
	output, err := p.workspace.Command(ctx, program, slices.Concat([]string{"purge"}, cdn.Flags(), []string{"--urls", "urls.txt"}, flags)...).CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", cdn.Name, err, output)
	}
	return p.clouds, time.Now(), err
}

func throttled(clouds *simulator.Simulator) int {
	return len(slices.DeleteFunc(clouds.Calls(), func(call simulator.Call) bool { return call.Fault != simulator.Throttle }))
}

// documentedRates are the purge calls a second. For a vendor that documents none, the client keeps to 10.
var documentedRates = map[string]int{"aliyun_refresh": 50, "aliyun_dcdn_refresh": 30, "tencent_purge": 20, "edgeone_purge": 20, "huawei_refresh": 30, "volcengine_refresh": 20}

// sending times from the arrival of the first call to the reply to the last. The least possible time is a second for each
// full round of calls but the last, and one call's delay.
func (b bench) sending(ctx context.Context) error {
	program, err := b.buildCommand(ctx)
	if err != nil {
		return err
	}
	for _, cdn := range probe.CDNs {
		clouds, _, err := b.timedPurge(ctx, program, cdn, 10_000, 0, "--wait", "0s")
		if err != nil {
			return err
		}
		tasks, rate := clouds.Tasks(), cmp.Or(documentedRates[cdn.Counter.Product], transport.UndocumentedRate)
		took, least := tasks[len(tasks)-1].EndsAt.Sub(tasks[0].EndsAt)+nearby, time.Duration((len(tasks)-1)/rate)*time.Second+nearby
		report("Sending 10,000 URLs, "+cdn.Name, fmt.Sprintf("%.2f s, least %.2f s: %.2f ×; %d calls, %d throttled", took.Seconds(), least.Seconds(), took.Seconds()/least.Seconds(), len(tasks), throttled(clouds)))
	}
	return nil
}

// waiting gives the time from the end of the last task to the end of the command, on the CDN at which that is longest.
func (b bench) waiting(ctx context.Context) error {
	program, err := b.buildCommand(ctx)
	if err != nil {
		return err
	}
	for _, c := range []struct {
		urls     int
		taskTime time.Duration
	}{{100, 3 * time.Second}, {100, time.Minute}, {1000, 3 * time.Second}} {
		delays, refusals, calls := make([]time.Duration, len(probe.CDNs)), make([]int, len(probe.CDNs)), make([]int, len(probe.CDNs))
		var group errgroup.Group
		for i, cdn := range probe.CDNs {
			group.Go(func() error {
				clouds, end, err := b.timedPurge(ctx, program, cdn, c.urls, c.taskTime)
				if err == nil {
					tasks := clouds.Tasks()
					delays[i], refusals[i], calls[i] = end.Sub(tasks[len(tasks)-1].EndsAt), throttled(clouds), len(clouds.Calls())
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		worst := slices.Index(delays, slices.Max(delays))
		report(fmt.Sprintf("Seeing the end of a purge of %d URLs that takes %s", c.urls, c.taskTime), fmt.Sprintf("median %.2f s; at most %.2f s, on %s; at most %d calls, %d throttled",
			medianSeconds(delays), delays[worst].Seconds(), probe.CDNs[worst].Name, slices.Max(calls), slices.Max(refusals)))
	}
	return nil
}

func (b bench) lists(ctx context.Context) error {
	listPlan := func(urls int) (*plan, error) {
		p, err := newPlan(ctx, b.real, workload{latency: nearby, config: `
resource "cdnquota_purge" "list" {
  urls      = split("\n", file("urls.txt"))
  base_urls = ["https://www.example.com/"]
  aliyun_refresh {}
}`})
		if err == nil {
			err = p.workspace.Write("urls.txt", strings.Join(probe.Pages(urls), "\n"))
		}
		return p, err
	}
	small, smallErr := listPlan(5)
	large, largeErr := listPlan(26_000)
	if err := errors.Join(smallErr, largeErr); err != nil {
		return err
	}
	for _, c := range []struct {
		state, flags string
		runs         int
	}{{"new", "", 7}, {"unchanged, with `-json`", "-json", 7}, {"unchanged", "", 1}} {
		small.workspace.Env["TF_CLI_ARGS_plan"], large.workspace.Env["TF_CLI_ARGS_plan"] = c.flags, c.flags
		if err := takeTurns(ctx, c.runs, small, large); err != nil {
			return err
		}
		report("A plan of a purge that lists 26,000 URLs, and is "+c.state, fmt.Sprintf("%.2f s, 5 URLs %.2f s: %.2f ×; %d calls", large.medianSeconds(), small.medianSeconds(), large.medianSeconds()/small.medianSeconds(), large.calls))
		if err := errors.Join(small.applyAndReset(ctx), large.applyAndReset(ctx)); err != nil {
			return err
		}
	}
	return nil
}
