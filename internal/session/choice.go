package session

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// PurgeRequest is work for one CDN, and the user's limits on it.
type PurgeRequest struct {
	// Request has the amounts to keep, and no need.
	Request
	Tree     *purge.URLTree
	Prefetch []string
	// For a meter that the user has left out, Max has purge.NoLimit and PerCall has 0.
	Max, PerCall purge.Amounts
	Wait         time.Duration
	// FormerHosts are in the tree only because an earlier run owes them a purge. The CDN may no longer know them.
	FormerHosts []string

	// maySpendAll turns off the rule of the tenth.
	maySpendAll bool
}

// Choice is the calls that a purge would make. It has a plan beside a failure or a refusal only if `enforce` is false.
type Choice struct {
	Outcome
	// Plan is nil if nothing may be sent.
	Plan *purge.Plan
	// IsFinal is set for a failure or a refusal that stops the purge even if `enforce` is false.
	IsFinal bool

	purge      PurgeRequest
	prefetches []purge.Batch
}

// Batches has every call, in the order in which they start.
func (c Choice) Batches() []purge.Batch { return slices.Concat(c.Plan.Batches, c.prefetches) }

// choose takes the first of three choices that fits. `max` limits each of them.
func (s *Session) choose(ctx context.Context, choice Choice, from budget) Choice {
	p := choice.purge
	leastURLs := planner(p.Tree.PlanLeast)
	if p.Product.CDNRules.OnlyMarksStale {
		leastURLs = p.Tree.Plan // A directory would leave old files in the cache, so it is only a last resort.
	}

	// The first choice leaves most of the quota for the rest of the day.
	plan, err := from.plan(ctx, p.Tree.Plan, from.tenth())

	// The second may use all that remains. It saves URLs, because no directory covers the home page.
	if isNoFit(err) {
		plan, err = from.plan(ctx, leastURLs, from.all())
		if err == nil && from.isMostlyUsedBy(plan.Need) {
			choice.warn(largePurgeWarning(s.purgeSubject(p.Product), plan.Need))
		}
	}
	if choice.Failure == nil {
		choice.Verdict = from.judge(plan, err)
	}

	// The third ignores the quota, so it is sent only if `enforce` is false.
	if !choice.Verdict.Sufficient && (err == nil || isNoFit(err)) {
		plan, err = from.plan(ctx, leastURLs, p.Max)
	}

	switch noFit, isOverMax := errors.AsType[*purge.NoFitError](err); {
	case isOverMax:
		choice.Failure, choice.Verdict, choice.IsFinal = nil, overMaxVerdict(noFit), true
	case err != nil:
		notice := catalog.Notice{Title: catalog.LoadFailureTitle, Detail: cmp.Or(WhyStopped(ctx, "purge"), err.Error()+".")}
		choice.Failure, choice.Verdict, choice.IsFinal = &Failure{Notice: notice, Cause: err}, quota.Verdict{}, true
	case choice.Verdict.Sufficient || !s.Enforce:
		choice.Plan, choice.Check.Need = &plan, NeedOf(plan.Need)
		if p.Product.CDNRules.OnlyMarksStale && plan.Need.Directory > 0 {
			choice.warn(staleDirectoryWarning(s.purgeSubject(p.Product), p.Product.CDNRules.HowToDelete))
		}
	}
	return choice
}

func isNoFit(err error) bool {
	_, is := errors.AsType[*purge.NoFitError](err)
	return is
}

// warn copies the warnings, because several choices can start from one read.
func (c *Choice) warn(notice catalog.Notice) { c.Warnings = append(slices.Clip(c.Warnings), notice) }

// smallestPrefetchCall is the smallest size that any vendor documents.
const smallestPrefetchCall = 100

// withPrefetch adds the prefetch if it fits beside the purge. It never stops the purge.
func (s *Session) withPrefetch(choice Choice, from budget) Choice {
	p := choice.purge
	if choice.Plan == nil || len(p.Prefetch) == 0 {
		return choice
	}
	need := choice.Check.Need.Plus(prefetchNeed(len(p.Prefetch)))
	if !from.holds(need) {
		choice.warn(prefetchWarning(s.purgeSubject(p.Product), "`prefetch` is left out, because it does not fit the quota that remains after the purge."))
		return choice
	}
	perCall := cmp.Or(from.reading.Meters[meters.Prefetch].PerCall.UpTo(purge.NoLimit), smallestPrefetchCall)
	choice.Check.Need = need
	choice.prefetches = p.Product.CDNRules.Spelling.PrefetchBatches(p.Prefetch, perCall)
	return choice
}
