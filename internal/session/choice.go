package session

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// NotGiven stands in Purge.Max for a meter that the user has not limited.
const NotGiven = -1

// Purge is work for one CDN, and the user's limits on it.
type Purge struct {
	// Request has the amounts to keep, and no need.
	Request
	Tree     *purge.URLTree
	Prefetch []string
	// PerCall has 0 for a size that the user has not given.
	Max, PerCall purge.Amounts
	Wait         time.Duration
}

// Choice is the calls that a purge would make. It has a plan beside a failure or a refusal only if `enforce` is false.
type Choice struct {
	Outcome
	// Plan is nil if nothing may be sent.
	Plan *purge.Plan
	// IsFinal is set for a failure that stops the purge even if `enforce` is false.
	IsFinal bool

	purge      Purge
	prefetches []purge.Batch
}

// Batches has every call, in the order in which they start.
func (c Choice) Batches() []purge.Batch { return slices.Concat(c.Plan.Batches, c.prefetches) }

// ChoosePurge chooses as if the purge had the quota to itself.
func (s *Session) ChoosePurge(ctx context.Context, p Purge) Choice {
	choice, mustChoose := s.readForPurge(ctx, p)
	if mustChoose {
		choice = s.choose(ctx, choice, choice.Reading, p.Arguments.Keep)
	}
	return choice
}

const adviceOnSum = "This purge fits by itself, but not together with the other purges and guards of this run. " +
	"Set a smaller `max`, so that the purge uses directories in place of some URLs."

// GatePurge is ChoosePurge for a plan, in which the choice adds up with the other purges and guards. The name is as in quota.Ledger.Add.
func (s *Session) GatePurge(ctx context.Context, name string, p Purge) Choice {
	choice := s.ChoosePurge(ctx, p)
	if choice.Plan == nil || choice.Failure != nil {
		return choice
	}
	if together := s.ledger.AddEstimate(name, choice.Check); choice.Verdict.Sufficient {
		if choice.Verdict = together; !together.Sufficient {
			choice.Verdict.Summary += "\n\n" + adviceOnSum
		}
	}
	if s.Enforce && !choice.Verdict.Sufficient {
		choice.Plan = nil
	}
	return choice
}

// ClaimPurge is ChoosePurge for an apply. It chooses from what the run's earlier purges and guards have left, and enters its own need.
// The upload has happened by now, so a prefetch that no longer fits must not stop the purge.
func (s *Session) ClaimPurge(ctx context.Context, p Purge) Choice {
	read, mustChoose := s.readForPurge(ctx, p)
	if !mustChoose {
		return read
	}
	s.claiming.Lock()
	defer s.claiming.Unlock()
	left, keep := s.ledger.Unclaimed(read.Reading, p.Arguments.Keep)
	choice := s.choose(ctx, read, left, keep)
	if !choice.Verdict.Sufficient && len(p.Prefetch) > 0 {
		read.purge.Prefetch = nil
		if alone := s.choose(ctx, read, left, keep); alone.Verdict.Sufficient {
			choice = alone
			choice.Warnings = append(choice.Warnings, prefetchWarning(s.purgeSubject(p.Product), "The quota that remains is too small for `prefetch`, so no URL was prefetched."))
		}
	}
	if choice.Plan != nil && choice.Failure == nil {
		s.ledger.Add("", []quota.Check{choice.Check})
	}
	return choice
}

// readForPurge proves the account first, and not beside the read, so that a failed read cannot hide a failed proof.
func (s *Session) readForPurge(ctx context.Context, p Purge) (choice Choice, mustChoose bool) {
	choice.purge = p
	if p.Tree.IsEmpty() && len(p.Prefetch) == 0 {
		plan, _ := p.Tree.Plan(context.WithoutCancel(ctx), purge.Options{}) // No work fits every allowance.
		choice.Plan, choice.Verdict = &plan, quota.Verdict{Sufficient: true, Summary: nothingToPurge}
		return choice, false
	}
	vendor := s.vendors[p.Product.Vendor]
	if err := vendor.prove(ctx); err != nil {
		choice.Failure, choice.Origin, choice.IsFinal = s.explain(ctx, p.Request, err), vendor.Account.Origin(), true
		return choice, false
	}
	// ESA reads only the meters that the need names.
	p.Arguments.Need = Fitting{Prefetches: len(p.Prefetch)}.needOf(purge.Plan{})
	choice.Outcome = s.readFigures(ctx, p.Request)
	choice.IsFinal = choice.Failure != nil && ctx.Err() != nil
	return choice, choice.Failure == nil || !s.Enforce && !choice.IsFinal
}

func (s *Session) choose(ctx context.Context, choice Choice, reading quota.Reading, keep quota.ByMeter) Choice {
	p := choice.purge
	fitting := Fitting{Bounds: Bounds{PerCall: p.PerCall, Keep: keep}, Product: p.Product, Tree: p.Tree, Reading: reading, Prefetches: len(p.Prefetch)}
	var err error
	maxima := p.maxima(reading)
	for _, fitting.Max = range maxima {
		if choice.Plan == nil && err == nil && choice.Failure == nil {
			choice.Plan, choice.Verdict, err = fitting.WithinQuota(ctx)
		}
	}
	if plan, tenth := choice.Plan, maxima[0]; plan != nil && (plan.Need.URL > tenth.URL || plan.Need.Directory > tenth.Directory) {
		choice.Warnings = append(slices.Clip(choice.Warnings), largePurgeWarning(s.purgeSubject(p.Product), plan.Need))
	}
	for _, fitting.Max = range append(maxima, purge.Amounts{URL: catalog.NoLimit, Directory: catalog.NoLimit}) {
		if choice.Plan == nil && err == nil && !s.Enforce {
			choice.Plan, _, err = fitting.WithinMax(ctx)
		}
	}
	if err != nil {
		choice.Plan, choice.Verdict, choice.IsFinal = nil, quota.Verdict{}, true
		choice.Failure = &Failure{Notice: catalog.Notice{Title: catalog.LoadFailureTitle, Detail: cmp.Or(whyStopped(ctx), err.Error()+".")}, Cause: err}
	}
	if choice.Plan == nil {
		return choice
	}

	choice.Check.Need = fitting.needOf(*choice.Plan)
	choice.prefetches = p.Product.Purging.Spelling.PrefetchBatches(p.Prefetch, cmp.Or(reading.Meters[purge.Prefetch].PerCall.UpTo(catalog.NoLimit), smallestPrefetchCall))
	if p.Product.Purging.OnlyMarksStale && choice.Plan.Need.Directory > 0 {
		choice.Warnings = append(slices.Clip(choice.Warnings), catalog.Notice{
			Title: "A directory purge may keep old files on " + s.purgeSubject(p.Product), Detail: p.Product.Purging.HowToDelete,
		})
	}
	return choice
}

// smallestPrefetchCall is the smallest size that any vendor documents.
const smallestPrefetchCall = 100

// maxima are the limits to try, in order. A meter that the user has not limited first gets a tenth of its
// quota, which leaves room for a hotfix, and then all of it.
func (p Purge) maxima(reading quota.Reading) []purge.Amounts {
	withShare := func(parts int) purge.Amounts {
		return eachMeter(func(meter string) int {
			switch limit := reading.Meters[meter].Limit; {
			case p.Max.Of(meter) != NotGiven:
				return p.Max.Of(meter)
			case parts == 1 || !limit.IsPositive():
				return catalog.NoLimit
			default:
				return (limit.UpTo(catalog.NoLimit)-1)/parts + 1
			}
		})
	}
	return slices.Compact([]purge.Amounts{withShare(10), withShare(1)})
}
