package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// batchesRun is a release, and the quota that it must fit.
type batchesRun struct {
	*invocation
	batchesFlags
	read
	tree *purge.URLTree
}

func (inv *invocation) batches(cmd *cobra.Command, p *catalog.Product, args catalog.Arguments) (err error) {
	if err := requireArguments(p, args); err != nil {
		return err
	}
	args.Need = needOf(purge.Amounts{})
	b := batchesRun{invocation: inv, read: read{Request: session.Request{Product: p, Arguments: args}}}
	b.batchesFlags, err = inv.parseBatchesFlags(cmd.Context())
	if err != nil {
		return err
	}
	run, err := inv.start([]session.Request{b.Request})
	if err != nil {
		return err
	}
	ctx, end := inv.readContext(cmd.Context())
	defer end()
	// The files come first, because they can take long, and the quota should be fresh.
	b.tree, err = untilInterrupted(ctx, func() (*purge.URLTree, error) {
		tree, warnings, err := catalog.LoadBatches(ctx, p, b.input)
		inv.warn(warnings...)
		return tree, err
	})
	if err != nil {
		return whyStopped(ctx, err)
	}
	b.Outcome = run.Judge(ctx, b.Request)
	inv.warn(b.Warnings...)

	plan, err := b.planWithinQuota(cmd.Context())
	if err == nil && plan == nil && !run.Enforce && cmd.Context().Err() == nil {
		plan, err = b.planAnyway(cmd.Context())
	}
	if err != nil {
		return whyStopped(cmd.Context(), err)
	}
	b.print(plan)
	if plan != nil {
		inv.relaxUnlessEnforced(cmd.Context(), run)
	}
	return nil
}

func needOf(amounts purge.Amounts) quota.ByMeter {
	return quota.ByMeter{purge.URL: decimal.NewFromInt(int64(amounts.URL)), purge.Directory: decimal.NewFromInt(int64(amounts.Directory))}
}

func eachMeter(figure func(meter string) int) purge.Amounts {
	return purge.Amounts{URL: figure(purge.URL), Directory: figure(purge.Directory)}
}

func (b *batchesRun) plan(ctx context.Context, allowance purge.Amounts) (purge.Plan, error) {
	options := purge.Options{Max: allowance, PerCall: eachMeter(func(meter string) int {
		return cmp.Or(b.options.PerCall.Of(meter), b.Reading.Meters[meter].PerCall.UpTo(catalog.NoLimit), b.Product.Purging.PerCall.Of(meter))
	})}
	if err := catalog.RequireCallSizes(b.Product, options); err != nil {
		return purge.Plan{}, err
	}
	return b.tree.Plan(ctx, options)
}

// planWithinQuota sets the verdict and the exit code. It returns no plan after a refusal or a failed read, and says why on standard error.
func (b *batchesRun) planWithinQuota(ctx context.Context) (*purge.Plan, error) {
	if b.Failure != nil {
		b.errOut.labelled(red, "Error:", b.Failure.Title+".\n"+b.explain(b.read))
		b.exitCode = exitFailed
		return nil, nil
	}
	plan, err := b.plan(ctx, eachMeter(func(meter string) int { return b.Reading.Spare(meter, b.keep[meter], b.options.Max.Of(meter)) }))
	noFit, isNoFit := errors.AsType[*purge.NoFitError](err)
	switch {
	case isNoFit:
		b.Verdict = quota.Verdict{Summary: b.explainNoFit(noFit)}
	case err != nil:
		return nil, err
	default:
		b.Verdict = quota.Judge(quota.Check{Reading: b.Reading, Need: needOf(plan.Need), Keep: b.keep})
	}
	if b.Verdict.Sufficient {
		return &plan, nil
	}
	b.errOut.labelled(red, "Refused:", b.reword(b.Verdict.Summary))
	b.exitCode = exitRefused
	return nil, nil
}

func (b *batchesRun) explainNoFit(noFit *purge.NoFitError) string {
	rows := words.Rows{}
	for _, meter := range purge.Meters {
		limits := []string{"the vendor does not say how much remains"}
		if remaining := b.Reading.Meters[meter].Remaining; !remaining.IsNull() {
			limits[0] = "remaining " + remaining.String()
		}
		if keep := b.keep[meter]; keep.IsPositive() {
			limits = append(limits, "--keep "+keep.String())
		}
		if most := b.options.Max.Of(meter); most < catalog.NoLimit {
			limits = append(limits, "--max "+strconv.Itoa(most))
		}
		rows = append(rows, words.Row{Label: "Allowed for " + meter, Value: strconv.Itoa(noFit.Given.Of(meter)), Note: "(" + strings.Join(limits, ", ") + ")"})
	}
	return strings.TrimSpace(fmt.Sprintf("The release does not fit %s. %s\n\n%s\n\n%s", b.Reading.Subject, noFit.Summary(), rows, cmp.Or(b.Reading.Unusable, b.Reading.RefillOf(purge.URL))))
}

// planAnyway is for `enforce = false`. It returns no plan if none fits --max.
func (b *batchesRun) planAnyway(ctx context.Context) (*purge.Plan, error) {
	plan, err := b.plan(ctx, b.options.Max)
	if noFit, isNoFit := errors.AsType[*purge.NoFitError](err); isNoFit {
		b.errOut.labelled(red, "Refused:", b.reword("`enforce` is false, but the release does not fit --max either. "+noFit.Summary()))
		b.exitCode = exitRefused
		return nil, nil
	}
	b.warn(catalog.Notice{Title: "The batches may not fit the quota", Detail: "They are planned within --max alone."})
	return &plan, err
}

// print takes nil if there is no plan.
func (b *batchesRun) print(plan *purge.Plan) {
	if plan != nil {
		b.Verdict.Summary = plan.Summary(b.Product.Purging.HowToDelete)
	}
	switch {
	case b.asJSON:
		report := b.report(b.read, "")
		if plan != nil {
			report.add(catalog.BatchesRecord(b.Product, *plan))
		}
		printJSON(b.out, report)
	case plan != nil:
		var lines strings.Builder
		for _, batch := range plan.Batches {
			lines.WriteString(batch.Meter + " " + strings.Join(batch.Targets, " ") + "\n")
		}
		b.out.data(lines.String())
		b.errOut.paragraph(b.Verdict.Summary, "")
	}
	if b.Failure == nil {
		b.errOut.paragraph("\nCredentials: "+b.reword(b.Origin)+".", "")
	}
}
