package session

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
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
	// FailedTargets are those that the CDN has refused or failed.
	FailedTargets []FailedTarget
	// Rejected has the targets of the calls that the CDN may never accept. A failure for quota, rate or time is not among them.
	Rejected []string
	// WasStopped is set if Ctrl-C or a time limit ended the prefetch of a purge that has finished.
	WasStopped bool
}

// FailedTarget is safe to show. Reason is empty if the vendor gave none for this target.
type FailedTarget struct{ Meter, Target, Reason string }

// NothingUsed is the Used of a purge that was not sent.
func NothingUsed() map[string]int {
	return map[string]int{meters.URL: 0, meters.Directory: 0, meters.Prefetch: 0}
}

func (s sender) deliveryOf(calls []*call) Delivery {
	delivery := Delivery{Used: NothingUsed(), TaskIDs: s.taskIDs(calls)}
	var droppedHosts []string
	for _, c := range calls {
		if len(c.task.IDs) > 0 {
			delivery.Used[c.Meter] += len(c.task.Targets)
		}
		if c.state == dropped {
			droppedHosts = append(droppedHosts, purge.HostOf(c.Targets[0]))
		}
	}
	for _, host := range words.Distinct(droppedHosts) {
		delivery.Warnings = append(delivery.Warnings, formerHostWarning(host))
	}
	subject := s.purgeSubject(s.Product)
	if slices.ContainsFunc(calls, func(c *call) bool { return c.isOverHTTP }) {
		delivery.Warnings = append(delivery.Warnings, overHTTPWarning(subject))
	}
	if slices.ContainsFunc(calls, func(c *call) bool { return c.onlyMarksStale }) {
		delivery.Warnings = append(delivery.Warnings, staleDirectoryWarning(subject, cannotDelete))
	}
	return delivery
}

func (s sender) failedDelivery(ctx context.Context, cause string, calls []*call) Delivery {
	delivery := s.deliveryOf(calls)
	delivery.FailedTargets = s.failedTargets(ctx, calls)
	detail := s.describe(cause, calls, delivery.FailedTargets)
	delivery.Failure = &Failure{Notice: catalog.Notice{Title: s.PurgeFailureTitle(s.Product), Detail: detail}}
	for _, c := range calls {
		if c.isRejected() {
			delivery.Rejected = append(delivery.Rejected, c.Targets...)
		}
	}
	return delivery
}

func (c *call) isRejected() bool {
	failure, isCall := errors.AsType[*transport.Failure](c.err)
	if !isCall || failure.Purpose != transport.ForPurge {
		return slices.ContainsFunc(c.failed, task.Row.BlamesTarget)
	}
	return c.state != dropped && (failure.Kind == transport.Rejected || failure.Kind == transport.Malformed)
}

// taskIDs has no repeats, although Alibaba Cloud can give two calls one ID.
func (s sender) taskIDs(calls []*call) []string {
	ids, isListed := []string{}, map[string]bool{}
	for _, c := range calls {
		for _, id := range c.task.IDs {
			if !isListed[id] {
				ids = append(ids, s.vendor.transport.Redact(id))
			}
			isListed[id] = true
		}
	}
	return ids
}

// failedTargets shows a target as we sent it, because the filter for a vendor's text would hide a name with a hash in it.
func (s sender) failedTargets(ctx context.Context, calls []*call) (targets []FailedTarget) {
	own := map[string]string{}
	for _, c := range calls {
		for _, target := range c.Targets {
			own[spellingOf(target)] = purge.Shown(target)
			if c.state == refused {
				targets = append(targets, FailedTarget{Meter: c.Meter, Target: purge.Shown(target)})
			}
		}
	}
	// Two calls can share a task, and so its rows.
	isListed := map[task.Row]bool{}
	for _, c := range calls {
		for _, row := range c.failed {
			if row.Target != "" && !isListed[row] {
				shown := cmp.Or(own[spellingOf(string(row.Target))], s.vendor.transport.Quote(ctx, string(row.Target)))
				targets = append(targets, FailedTarget{c.Meter, shown, s.vendor.transport.Quote(ctx, string(row.Reason))})
			}
			isListed[row] = true
		}
	}
	return targets
}

// spellingOf is equal for the ways in which a vendor may repeat a target: with another scheme, or with its escapes decoded.
func spellingOf(target string) string {
	rest := strings.TrimPrefix(strings.TrimPrefix(target, "https://"), "http://")
	decoded, _ := url.PathUnescape(rest)
	return cmp.Or(decoded, rest)
}
