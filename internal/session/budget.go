package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// budget is the quota from which a purge chooses.
type budget struct {
	purge   PurgeRequest
	reading quota.Reading
	keep    quota.ByMeter
}

func wholeBudget(read Choice) budget {
	return budget{read.purge, read.Reading, read.purge.Arguments.Keep}
}

// unclaimedBudget is what the other purges and guards of the run leave.
func (s *Session) unclaimedBudget(read Choice) budget {
	reading, keep := s.ledger.Unclaimed(read.Reading, read.purge.Arguments.Keep)
	return budget{read.purge, reading, keep}
}

// NeedOf returns the amounts as a need.
func NeedOf(amounts purge.Amounts) quota.ByMeter {
	return quota.ByMeter{meters.URL: decimal.NewFromInt(int64(amounts.URL)), meters.Directory: decimal.NewFromInt(int64(amounts.Directory))}
}

func prefetchNeed(urls int) quota.ByMeter {
	if urls == 0 {
		return nil
	}
	return quota.ByMeter{meters.Prefetch: decimal.NewFromInt(int64(urls))}
}

func eachMeter(figure func(meter string) int) purge.Amounts {
	return purge.Amounts{URL: figure(meters.URL), Directory: figure(meters.Directory)}
}

// spare is what remains after `keep`. At Baidu, prefetches spend the quota for URLs, so their `keep` counts too.
func (b budget) spare(meter string) int {
	reserved := b.keep[meter]
	if b.reading.ShareAPool(meter, meters.Prefetch) {
		reserved = decimal.Max(reserved, b.keep[meters.Prefetch])
	}
	return b.reading.Spare(meter, reserved, purge.NoLimit)
}

// isRationed reports whether the purge should leave most of the meter unused, which it does unless the user has set a limit.
// Where a directory only marks files as stale, URLs are worth all of their quota.
func (b budget) isRationed(meter string) bool {
	prefersURLs := meter == meters.URL && b.purge.Product.CDNRules.OnlyMarksStale
	return b.purge.Max.Of(meter) == purge.NoLimit && !b.purge.maySpendAll && !prefersURLs
}

func (b budget) all() purge.Amounts {
	return eachMeter(func(meter string) int { return min(b.spare(meter), b.purge.Max.Of(meter)) })
}

func (b budget) tenth() purge.Amounts {
	return eachMeter(func(meter string) int {
		if b.isRationed(meter) {
			return b.spare(meter) / 10
		}
		return b.all().Of(meter)
	})
}

func (b budget) isMostlyUsedBy(need purge.Amounts) bool {
	return slices.ContainsFunc(purge.Meters, func(meter string) bool { return b.isRationed(meter) && need.Of(meter) > b.spare(meter)/2 })
}

func (b budget) holds(need quota.ByMeter) bool {
	return quota.Judge(quota.Check{Reading: b.reading, Need: need, Keep: b.keep}).Sufficient
}

// planner is a method of purge.URLTree.
type planner func(context.Context, purge.Options) (purge.Plan, error)

// plan gives the planner the size of a call.
func (b budget) plan(ctx context.Context, within planner, allowance purge.Amounts) (purge.Plan, error) {
	sizes := eachMeter(func(meter string) int {
		reported := b.reading.Meters[meter].PerCall.UpTo(purge.NoLimit)
		return cmp.Or(b.purge.PerCall.Of(meter), reported, b.purge.Product.CDNRules.PerCall.Of(meter))
	})
	plan, err := within(ctx, purge.Options{Max: allowance, PerCall: eachMeter(func(meter string) int { return max(sizes.Of(meter), 1) })})
	if err != nil {
		return plan, err
	}
	// Only a meter that the plan uses needs a size.
	for _, name := range purge.Meters {
		most := b.reading.Meters[name].PerCall.UpTo(purge.NoLimit)
		if plan.Need.Of(name) > 0 && most > 0 && sizes.Of(name) > most {
			return plan, fmt.Errorf("`per_call` is %d for %s, but one call to %s takes at most %d. Lower it, or leave it out",
				sizes.Of(name), name, b.reading.Subject, most)
		}
	}
	return plan, catalog.RequireCallSizes(b.purge.Product, purge.Options{Max: plan.Need, PerCall: sizes})
}

// judge takes the results of plan.
func (b budget) judge(plan purge.Plan, err error) quota.Verdict {
	noFit, isNoFit := errors.AsType[*purge.NoFitError](err)
	if !isNoFit {
		return quota.Judge(quota.Check{Reading: b.reading, Need: NeedOf(plan.Need), Keep: b.keep})
	}
	var rows words.Rows
	for _, meter := range purge.Meters {
		rows = append(rows, words.Row{Label: "Allowed for " + meter, Value: strconv.Itoa(noFit.Given.Of(meter)), Note: b.limitsOf(meter)})
	}
	outlook := cmp.Or(b.reading.Unusable, b.reading.RefillOf(meters.URL))
	summary := fmt.Sprintf("The release does not fit %s. %s\n\n%s\n\n%s", b.reading.Subject, noFit.Summary(), rows, outlook)
	return quota.Verdict{Summary: strings.TrimSpace(summary)}
}

func (b budget) limitsOf(meter string) string {
	limits := []string{"the vendor does not say how much remains"}
	if remaining := b.reading.Meters[meter].Remaining; !remaining.IsNull() {
		limits[0] = "remaining " + remaining.String()
	}
	if keep := b.keep[meter]; keep.IsPositive() {
		limits = append(limits, "`keep` "+keep.String())
	}
	if most := b.purge.Max.Of(meter); most < purge.NoLimit {
		limits = append(limits, "`max` "+strconv.Itoa(most))
	}
	return "(" + strings.Join(limits, ", ") + ")"
}

// overMaxVerdict refuses work that would not fit `max` with any quota.
func overMaxVerdict(noFit *purge.NoFitError) quota.Verdict {
	return quota.Verdict{Summary: "The release does not fit `max`. " + noFit.Summary() + "\n\nRaise `max`. It applies even if `enforce` is false."}
}
