package catalog_test

import (
	"errors"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// impatient gives up on a call that hangs soon enough for a test.
const impatient = 500 * time.Millisecond

func TestPassingFaultsAreSurvivedAndOthersAreNotRetried(t *testing.T) {
	passing := []simulator.FaultKind{
		simulator.Throttle, simulator.ServerError, simulator.Gateway, simulator.LoginPage, simulator.Reset, simulator.Truncate,
	}
	for _, kind := range slices.Concat(simulator.Refusals, simulator.WireFaults) {
		if kind == simulator.Hang {
			continue // The transport's tests cover time-outs, on a clock of their own.
		}
		for _, r := range probe.All {
			clouds, options := clienttest.Simulated(t)
			times := 1
			if slices.Contains(passing, kind) {
				times = options.MaxRetries
			} else if kind == simulator.WrongFigure {
				times = 0 // Not every call of a read has a figure to spoil.
			}
			clouds.Inject(simulator.Fault{Kind: kind, Times: times})
			_, err := connect(transport.New(options), clienttest.WithKeys(nil)).read(t.Context(), r)
			if (err == nil) != slices.Contains(passing, kind) {
				t.Errorf("%s with %s: got error %v", r.Name, kind, err)
			}
		}
	}
}

func TestAThousandReadsUnderFaultsNeverGiveAWrongFigure(t *testing.T) {
	t.Parallel()
	const rounds, readsPerRound = 50, 20
	clouds, options := clienttest.Simulated(t)
	clouds.LiftRateLimit()
	clouds.InjectAtRandom(1, 0.2)
	options.Timeout = impatient

	var right, refused atomic.Int32
	for round := range int64(rounds) {
		// The figures change each round and differ by product, so that neither a
		// stale answer nor another call's can pass.
		want := func(i int) int64 { return 1 + round*100 + int64(i%len(probe.All)) }
		for i, r := range probe.All {
			if err := clouds.Set(r.Counter, simulator.Count(9000, 9000-want(i))); err != nil {
				t.Fatal(err)
			}
		}
		all := connect(transport.New(options), clienttest.WithKeys(nil))
		var running sync.WaitGroup
		for i := range readsPerRound {
			running.Go(func() {
				r := probe.All[i%len(probe.All)]
				reading, err := all.read(t.Context(), r)
				if failure, ok := errors.AsType[*transport.Failure](err); ok && failure.Action != "" && failure.Message != "" {
					refused.Add(1)
				} else if got := reading.Meters[r.Counter.Name].Remaining; err != nil || got.String() != strconv.FormatInt(want(i), 10) {
					t.Errorf("%s: got %s and error %v, want %d", r.Name, got, err, want(i))
				} else {
					right.Add(1)
				}
			})
		}
		running.Wait()
	}

	calls := clouds.Calls()
	total, faulted := len(calls), len(slices.DeleteFunc(calls, func(call simulator.Call) bool { return call.Fault == "" }))
	t.Logf("%d reads right, %d refused with a clear error; %d of %d calls faulted", right.Load(), refused.Load(), faulted, total)
	if right.Load() < 700 || faulted*100 < total*15 {
		t.Error("the run did not both meet faults and survive them")
	}
}
