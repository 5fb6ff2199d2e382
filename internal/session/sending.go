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

// Delivery is what became of a choice's calls.
type Delivery struct {
	// Used has, for each meter, the targets of the calls that the vendor accepted.
	Used    map[string]int
	TaskIDs []string
	// Summary is empty after a failure.
	Summary  string
	Warnings []catalog.Notice
	Failure  *Failure
	// Rejected has the targets that the CDN may never accept. A failure for quota, rate or time is not among them.
	Rejected []string
}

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
}

// sender sends one purge.
type sender struct {
	*Session
	Purge
	vendor   *connection
	cdn      task.CDN
	progress func(string)
}

// Send is the one way to a write. It sends a choice that has a plan, waits until the CDN has finished, and then prefetches.
// It calls progress with a short line, perhaps from several goroutines.
func (s *Session) Send(ctx context.Context, choice Choice, progress func(string)) Delivery {
	p, vendor := choice.purge, s.vendors[choice.purge.Product.Vendor]
	ctx = vendor.withAccount(ctx)
	sending := sender{s, p, vendor, vendor.CDN(p.Product, p.Arguments), progress}
	delivery := Delivery{Used: map[string]int{purge.URL: 0, purge.Directory: 0, purge.Prefetch: 0}, TaskIDs: []string{}}

	calls := sending.sendAll(ctx, "Sending", choice.Plan.Batches)
	sending.count(&delivery, calls)
	for _, host := range droppedHosts(calls) {
		delivery.Warnings = append(delivery.Warnings, formerHostWarning(host))
	}
	calls = slices.DeleteFunc(calls, func(c *call) bool { return c.state == dropped })
	cause := sending.whyNotAccepted(ctx, calls)
	if cause == "" && p.Wait > 0 {
		cause = sending.await(ctx, calls)
	}
	if cause != "" {
		delivery.Failure = &Failure{Notice: catalog.Notice{Title: s.PurgeFailureTitle(p.Product), Detail: sending.describe(cause, calls)}}
		delivery.Rejected = rejectedTargets(calls)
		return delivery
	}

	prefetches := sending.sendAll(ctx, "Prefetching", choice.prefetches)
	sending.count(&delivery, prefetches)
	if cause := sending.whyNotAccepted(ctx, prefetches); cause != "" {
		delivery.Warnings = append(delivery.Warnings, prefetchWarning(s.purgeSubject(p.Product), sending.describe(cause, prefetches)))
	}
	delivery.Summary = summaryOf(*choice.Plan, p.Wait > 0, delivery.Used[purge.Prefetch])
	return delivery
}

// mostCallsAtOnce is the highest rate that a vendor documents. The transport keeps each call within its own rate.
const mostCallsAtOnce = 50

// sendAll starts no further call once one has failed, because the next run sends all of them again.
// The directories have their replies before the first URL is sent, so a refused URL cannot stop them.
func (s sender) sendAll(ctx context.Context, step string, batches []purge.Batch) []*call {
	goOn, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	ctx = transport.WithPatience(ctx, transport.Patience{Until: time.Now().Add(cmp.Or(s.Wait, catalog.DefaultWait)), GiveUp: goOn.Done()})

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
	sentAt := time.Now()
	receipt, err := s.cdn.Send(ctx, c.Meter, c.Targets)
	c.task, c.failed, c.err = task.Task{IDs: receipt.IDs, Meter: c.Meter, Targets: len(c.Targets), SentAt: sentAt}, receipt.Refused, err
	if stopped, wasRetried := errors.AsType[*transport.StoppedError](err); wasRetried {
		err = stopped.Last
	}
	switch failure, isCall := errors.AsType[*transport.Failure](err); {
	case isCall && failure.RefusesHost() && slices.Contains(s.FormerHosts, purge.HostOf(c.Targets[0])):
		c.state = dropped
	case len(receipt.Refused) > 0:
		c.state = failed
	case err == nil:
		c.state = running
	case !isCall || failure.Purpose != transport.ForPurge:
		c.state = notSent
	case failure.Kind == transport.Malformed || failure.Kind.IsTransient() && failure.Kind != transport.Throttled:
		c.state = unanswered
	default:
		c.state = refused
	}
}

func (s sender) count(delivery *Delivery, calls []*call) {
	for _, c := range calls {
		if len(c.task.IDs) > 0 {
			delivery.Used[c.Meter] += max(len(c.Targets)-len(c.failed), 0)
		}
	}
	delivery.TaskIDs = append(delivery.TaskIDs, s.taskIDs(calls)...)
}

// taskIDs has no repeats, although Alibaba Cloud can give two calls one ID.
func (s sender) taskIDs(calls []*call) (ids []string) {
	isListed := map[string]bool{}
	for _, c := range calls {
		for _, id := range c.task.IDs {
			if !isListed[id] {
				isListed[id], ids = true, append(ids, s.vendor.transport.Redact(id))
			}
		}
	}
	return ids
}

func droppedHosts(calls []*call) (hosts []string) {
	for _, c := range calls {
		if c.state == dropped {
			hosts = append(hosts, purge.HostOf(c.Targets[0]))
		}
	}
	return catalog.Distinct(hosts)
}

func rejectedTargets(calls []*call) (targets []string) {
	for _, c := range calls {
		failure, isCall := errors.AsType[*transport.Failure](c.err)
		wasRejected := c.state != running && isCall && (failure.Kind == transport.Rejected || failure.Kind == transport.Malformed)
		if wasRejected || slices.ContainsFunc(c.failed, task.Row.BlamesTarget) {
			targets = append(targets, c.Targets...)
		}
	}
	return targets
}
