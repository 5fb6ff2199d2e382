package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// callState is how far one call has got, in the words of an error's table.
type callState string

const (
	finished   callState = "Finished"
	running    callState = "Accepted, but not finished"
	failed     callState = "In a task that failed"
	unanswered callState = "Sent, but with no clear reply"
	refused    callState = "Refused"
	notSent    callState = "Not sent"
	// dropped is a call for a former host that the CDN does not know.
	dropped callState = "Dropped"
)

// call is one batch on its way.
type call struct {
	purge.Batch
	state  callState
	task   task.Task
	failed []task.Row
	// err is why the call was not accepted, or why its status could not be read the last time.
	err   error
	doubt string
	// These say that the vendor took the call only in a weaker form.
	isOverHTTP, onlyMarksStale bool
}

// sender sends one purge.
type sender struct {
	*Session
	PurgeRequest
	vendor   *connection
	cdn      task.CDN
	progress func(string)
	// deadline is when `wait` ends.
	deadline time.Time
}

// Send is the one way to a write. It sends a choice that has a plan, waits until the CDN has finished, and then prefetches.
// It calls progress with a short line, perhaps from several goroutines.
func (s *Session) Send(ctx context.Context, choice Choice, progress func(string)) Delivery {
	p := choice.purge
	vendor := s.vendors[p.Product.Vendor]
	deadline := time.Now().Add(cmp.Or(p.Wait, catalog.DefaultWait))
	sending := sender{s, p, vendor, vendor.CDN(p.Product, p.Arguments), progress, deadline}
	var targets []string
	for _, batch := range choice.Batches() {
		targets = append(targets, batch.Targets...)
	}
	ctx = transport.WithTargets(vendor.withAccount(ctx), targets)

	calls := sending.sendAll(ctx, "Sending", choice.Plan.Batches)
	kept := slices.DeleteFunc(slices.Clone(calls), func(c *call) bool { return c.state == dropped })
	cause := sending.whyNotAccepted(ctx, kept)
	if cause == "" && p.Wait > 0 {
		cause = sending.await(ctx, kept)
	}
	if cause != "" {
		return sending.failedDelivery(ctx, cause, calls)
	}

	prefetches := sending.sendAll(ctx, "Prefetching", choice.prefetches)
	delivery := sending.deliveryOf(slices.Concat(calls, prefetches))
	delivery.Summary = summaryOf(*choice.Plan, delivery.Used, p.Wait > 0)
	if cause := sending.whyNotAccepted(ctx, prefetches); cause != "" {
		detail := sending.describe(cause, prefetches, sending.failedTargets(ctx, prefetches))
		delivery.Warnings = append(delivery.Warnings, prefetchWarning(s.purgeSubject(p.Product), detail))
		delivery.WasStopped = ctx.Err() != nil
	}
	return delivery
}

// mostCallsAtOnce is the highest rate that a vendor documents. The transport keeps each call within its own rate.
const mostCallsAtOnce = 50

// sendAll starts no further call once one has failed, because the next run sends all of them again.
// The directories have their replies before the first URL is sent, so a refused URL cannot stop them.
func (s sender) sendAll(ctx context.Context, step string, batches []purge.Batch) []*call {
	goOn, giveUp := context.WithDeadline(context.Background(), s.deadline)
	defer giveUp()
	ctx = transport.WithPatience(ctx, goOn.Done())

	calls := make([]*call, len(batches))
	var group errgroup.Group
	group.SetLimit(mostCallsAtOnce)
	var accepted atomic.Int64
	for i, batch := range batches {
		calls[i] = &call{Batch: batch, state: notSent}
		if i > 0 && batch.Meter != batches[i-1].Meter {
			_ = group.Wait() // Each call keeps its own error.
		}
		group.Go(func() error {
			if goOn.Err() == nil && ctx.Err() == nil {
				s.send(ctx, calls[i])
			}
			if calls[i].state == running || calls[i].state == dropped {
				s.progress(fmt.Sprintf("%s: %d of %s", step, accepted.Add(1), words.Count(len(calls), "call", "calls")))
			} else {
				giveUp()
			}
			return nil
		})
	}
	_ = group.Wait()
	return calls
}

func (s sender) send(ctx context.Context, c *call) {
	receipt, err := s.cdn.Send(ctx, c.Meter, c.Targets)
	c.task = task.Task{IDs: receipt.IDs, Meter: c.Meter, Targets: c.Targets, AcceptedAt: time.Now()}
	c.failed, c.err, c.onlyMarksStale = receipt.Refused, err, receipt.OnlyMarksStale
	for _, row := range receipt.Refused {
		c.task.Targets = slices.DeleteFunc(slices.Clone(c.task.Targets), func(target string) bool { return target == string(row.Target) })
	}
	if receipt.OverHTTP != nil {
		c.task.Targets, c.isOverHTTP = receipt.OverHTTP, true
	}
	if stopped, wasRetried := errors.AsType[*transport.StoppedError](err); wasRetried {
		err = stopped.Last
	}
	switch failure, isCall := errors.AsType[*transport.Failure](err); {
	case len(receipt.Refused) > 0:
		c.state = failed
	case err == nil:
		c.state = running
	case !isCall || failure.Purpose != transport.ForPurge:
		c.state = notSent
	case failure.RefusesHost() && slices.Contains(s.FormerHosts, purge.HostOf(c.Targets[0])):
		c.state = dropped
	case failure.Kind == transport.Malformed || failure.Kind.IsTransient() && !failure.Kind.MeansTryLater():
		c.state = unanswered
	default:
		c.state = refused
	}
}

// whyNotAccepted returns "" if the vendor has accepted every target.
func (s sender) whyNotAccepted(ctx context.Context, calls []*call) string {
	if !slices.ContainsFunc(calls, func(c *call) bool { return c.state != running }) {
		return ""
	}
	if cause := WhyStopped(ctx, "purge"); cause != "" {
		return cause
	}
	var causes []error
	for _, c := range calls {
		if c.state == failed {
			return "The CDN refused some of the targets."
		}
		if c.err != nil && !errors.Is(c.err, transport.ErrNotSent) {
			causes = append(causes, c.err)
		}
	}
	if len(causes) == 0 {
		return fmt.Sprintf("The calls could not all be sent within %s, which is the limit that `wait` sets. Raise `wait`.", s.Wait)
	}
	// A call that could have been retried was given up because of another call's failure.
	isFinal := func(err error) bool {
		failure, isCall := errors.AsType[*transport.Failure](err)
		return !isCall || !failure.Kind.IsTransient()
	}
	return s.detail(s.Request, causes[max(slices.IndexFunc(causes, isFinal), 0)])
}
