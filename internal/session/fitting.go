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
	if err := catalog.RequireCallSizes(f.Product, options); err != nil {
		return purge.Plan{}, err
	}
	return f.Tree.Plan(ctx, options)
}

// WithinQuota chooses within the bounds and the quota that remains. It returns no plan if the verdict is a refusal.
func (f Fitting) WithinQuota(ctx context.Context) (*purge.Plan, quota.Verdict, error) {
	plan, err := f.plan(ctx, eachMeter(func(meter string) int { return f.Reading.Spare(meter, f.Keep[meter], f.Max.Of(meter)) }))
	if noFit, isNoFit := errors.AsType[*purge.NoFitError](err); isNoFit {
		return nil, quota.Verdict{Summary: f.explainNoFit(noFit)}, nil
	}
	if err != nil {
		return nil, quota.Verdict{}, err
	}
	verdict := quota.Judge(quota.Check{Reading: f.Reading, Need: NeedOf(plan.Need), Keep: f.Keep})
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
