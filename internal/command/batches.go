package command

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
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
	args.Need = session.NeedOf(purge.Amounts{})
	b := batchesRun{invocation: inv, read: read{Request: session.Request{Product: p, Arguments: args}}}
	if b.batchesFlags, err = inv.parseBatchesFlags(catalog.NoLimit); err != nil {
		return err
	}
	if _, err := catalog.BatchesArguments.Check(b.input); err != nil {
		return err
	}
	if err := inv.readURLs(cmd.Context(), b.input, catalog.URLs, purge.ParseURL); err != nil {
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

	plan, err := b.fit(cmd.Context(), run)
	if err != nil {
		return whyStopped(cmd.Context(), err)
	}
	b.print(plan)
	if plan != nil {
		inv.relaxUnlessEnforced(cmd.Context(), run)
	}
	return nil
}

// fit sets the verdict and the exit code, and says on standard error why there is no plan.
func (b *batchesRun) fit(ctx context.Context, run *session.Session) (_ *purge.Plan, err error) {
	fitting := session.Fitting{Product: b.Product, Tree: b.tree, Reading: b.Reading, Bounds: b.bounds}
	var plan *purge.Plan
	if b.Failure != nil {
		b.errOut.Labelled(output.Red, "Error:", b.Failure.Title+".\n"+b.explain(b.read))
		b.exitCode = exitFailed
	} else {
		if plan, b.Verdict, err = fitting.WithinQuota(ctx); plan != nil || err != nil {
			return plan, err
		}
		b.errOut.Labelled(output.Red, "Refused:", b.reword(b.Verdict.Summary))
		b.exitCode = exitRefused
	}
	if run.Enforce || isInterrupted(ctx) {
		return nil, nil
	}
	plan, refusal, err := fitting.WithinMax(ctx)
	if refusal != "" {
		b.errOut.Labelled(output.Red, "Refused:", b.reword(refusal))
		b.exitCode = exitRefused
	} else {
		b.warn(session.UncheckedBatches)
	}
	return plan, err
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
		b.printBatches(plan.Batches)
		b.errOut.Paragraph(b.Verdict.Summary, "")
	}
	if b.Failure == nil {
		b.errOut.Paragraph("\nCredentials: "+b.reword(b.Origin)+".", "")
	}
}

func (inv *invocation) printBatches(batches []purge.Batch) {
	var lines strings.Builder
	for _, batch := range batches {
		lines.WriteString(batch.Meter + " " + strings.Join(batch.Targets, " ") + "\n")
	}
	inv.out.Data(lines.String())
}

func isInterrupted(ctx context.Context) bool { return ctx.Err() != nil }
