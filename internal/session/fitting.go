package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Bounds are the user's own limits on a release. A figure that was not given is catalog.NoLimit in Max, and 0 in PerCall.
type Bounds struct {
	Max, PerCall purge.Amounts
	Keep         quota.ByMeter
}

// Fitting is URLs to purge, and the quota that they must fit.
type Fitting struct {
	Bounds
	Product *catalog.Product
	Tree    *purge.URLTree
	Reading quota.Reading
	// Prefetches is how many URLs the same run will prefetch.
	Prefetches int
}

// NeedOf returns the amounts as a need.
func NeedOf(amounts purge.Amounts) quota.ByMeter {
	return quota.ByMeter{purge.URL: decimal.NewFromInt(int64(amounts.URL)), purge.Directory: decimal.NewFromInt(int64(amounts.Directory))}
}

func eachMeter(figure func(meter string) int) purge.Amounts {
	return purge.Amounts{URL: figure(purge.URL), Directory: figure(purge.Directory)}
}

func (f Fitting) plan(ctx context.Context, allowance purge.Amounts) (purge.Plan, error) {
	options := purge.Options{Max: allowance, PerCall: eachMeter(func(meter string) int {
		return cmp.Or(f.PerCall.Of(meter), f.Reading.Meters[meter].PerCall.UpTo(catalog.NoLimit), f.Product.Purging.PerCall.Of(meter))
	})}
	sizes := options.PerCall
	options.PerCall = eachMeter(func(meter string) int { return max(sizes.Of(meter), 1) })
	plan, err := f.Tree.Plan(ctx, options)
	if err != nil {
		return plan, err
	}
	// Only a meter that the plan uses needs a size.
	return plan, catalog.RequireCallSizes(f.Product, purge.Options{Max: plan.Need, PerCall: sizes})
}

// sharesWithPrefetches reports whether the prefetches spend the meter's quota, as they do at Baidu.
func (f Fitting) sharesWithPrefetches(meter string) bool {
	return f.Prefetches > 0 && f.Reading.ShareAPool(meter, purge.Prefetch)
}

func (f Fitting) spare(meter string) int {
	reserved := f.Keep[meter]
	if f.Reading.ShareAPool(meter, purge.Prefetch) {
		reserved = decimal.Max(reserved, f.Keep[purge.Prefetch]).Add(decimal.NewFromInt(int64(f.Prefetches)))
	}
	return f.Reading.Spare(meter, reserved, f.Max.Of(meter))
}

// needOf is the need of the plan and of the prefetches.
func (f Fitting) needOf(plan purge.Plan) quota.ByMeter {
	need := NeedOf(plan.Need)
	if f.Prefetches > 0 {
		need[purge.Prefetch] = decimal.NewFromInt(int64(f.Prefetches))
	}
	return need
}

// WithinQuota chooses within the bounds and the quota that remains. It returns no plan if the verdict is a refusal.
func (f Fitting) WithinQuota(ctx context.Context) (*purge.Plan, quota.Verdict, error) {
	plan, err := f.plan(ctx, eachMeter(f.spare))
	if noFit, isNoFit := errors.AsType[*purge.NoFitError](err); isNoFit {
		return nil, quota.Verdict{Summary: f.explainNoFit(noFit)}, nil
	}
	if err != nil {
		return nil, quota.Verdict{}, err
	}
	verdict := quota.Judge(quota.Check{Reading: f.Reading, Need: f.needOf(plan), Keep: f.Keep})
	if !verdict.Sufficient {
		return nil, verdict, nil
	}
	return &plan, verdict, nil
}

func (f Fitting) explainNoFit(noFit *purge.NoFitError) string {
	rows := words.Rows{}
	for _, meter := range purge.Meters {
		limits := []string{"the vendor does not say how much remains"}
		if remaining := f.Reading.Meters[meter].Remaining; !remaining.IsNull() {
			limits[0] = "remaining " + remaining.String()
		}
		if keep := f.Keep[meter]; keep.IsPositive() {
			limits = append(limits, "`keep` "+keep.String())
		}
		if f.sharesWithPrefetches(meter) {
			limits = append(limits, "`prefetch` "+strconv.Itoa(f.Prefetches))
		}
		if most := f.Max.Of(meter); most < catalog.NoLimit {
			limits = append(limits, "`max` "+strconv.Itoa(most))
		}
		rows = append(rows, words.Row{Label: "Allowed for " + meter, Value: strconv.Itoa(noFit.Given.Of(meter)), Note: "(" + strings.Join(limits, ", ") + ")"})
	}
	return strings.TrimSpace(fmt.Sprintf("The release does not fit %s. %s\n\n%s\n\n%s", f.Reading.Subject, noFit.Summary(), rows, cmp.Or(f.Reading.Unusable, f.Reading.RefillOf(purge.URL))))
}

// UncheckedBatches goes with a plan from WithinMax.
var UncheckedBatches = catalog.Notice{Title: "The batches may not fit the quota", Detail: "They are planned within `max` alone."}

// WithinMax is for `enforce = false`, and ignores the quota. It returns either a plan or a refusal.
func (f Fitting) WithinMax(ctx context.Context) (_ *purge.Plan, refusal string, _ error) {
	plan, err := f.plan(ctx, f.Max)
	if noFit, isNoFit := errors.AsType[*purge.NoFitError](err); isNoFit {
		return nil, "`enforce` is false, but the release does not fit `max` either. " + noFit.Summary(), nil
	}
	return &plan, "", err
}
