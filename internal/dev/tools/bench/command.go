package main

import (
	"context"
	"fmt"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

func (b bench) buildCommand(ctx context.Context) (string, error) {
	return b.real.Build(ctx, sandbox.Module+"/cmd/cdnquota", "cdnquota")
}

// command times whole processes, with nothing taken off.
func (b bench) command(ctx context.Context) error {
	program, err := b.buildCommand(ctx)
	if err != nil {
		return err
	}
	clouds, err := simulator.Start(ctx, "127.0.0.1:0")
	if err != nil {
		return err
	}
	defer clouds.Close()
	clouds.SetLatency(faraway)
	workspace, err := b.real.NewWorkspace(clouds.Environment())
	if err != nil {
		return err
	}
	for _, args := range [][]string{{"check", "aliyun_refresh", "--need", "url=1"}, {"status"}} {
		var times []time.Duration
		for range 11 {
			start := time.Now()
			if output, err := workspace.Command(ctx, program, args...).CombinedOutput(); err != nil {
				return fmt.Errorf("%w\n%s", err, output)
			}
			times = append(times, time.Since(start))
		}
		report("`cdnquota "+args[0]+"`", fmt.Sprintf("%.0f ms: %.2f round trips", medianSeconds(times)*1000, medianSeconds(times)/faraway.Seconds()))
	}
	return nil
}
