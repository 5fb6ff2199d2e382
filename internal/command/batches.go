package command

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// batchesRun is a release, and the calls that fit its quota.
type batchesRun struct {
	*invocation
	read
	// plan is nil if nothing fits.
	plan *purge.Plan
}

func (inv *invocation) batches(cmd *cobra.Command, p *catalog.Product, args catalog.Arguments) error {
	if err := requireArguments(p, args); err != nil {
		return err
	}
	flags, err := inv.parseBatchesFlags()
	if err != nil {
		return err
	}
	if _, err := catalog.BatchesArguments.Check(flags.input); err != nil {
		return err
	}
	if err := inv.readURLs(cmd.Context(), flags.input, catalog.URLs, purge.ParseURL); err != nil {
		return err
	}
	args.Keep = flags.keep
	work := session.Purge{Request: session.Request{Product: p, Arguments: args}, Max: flags.most, PerCall: flags.perCall}
	run, err := inv.start([]session.Request{work.Request})
	if err != nil {
		return err
	}
	ctx, end := inv.readContext(cmd.Context())
	defer end()
	// The files come first, because they can take long, and the quota should be fresh.
	work.Tree, err = untilInterrupted(ctx, func() (*purge.URLTree, error) {
		tree, warnings, err := catalog.LoadBatches(ctx, p, flags.input)
		inv.warn(warnings...)
		return tree, err
	})
	if err != nil {
		return whyStopped(ctx, err)
	}
	choice := run.ChooseBatches(ctx, work)
	b := batchesRun{inv, read{work.Request, choice.Outcome}, choice.Plan}
	b.reportChoice(b.read, choice.Plan != nil, "These batches may not fit the quota. They are printed because `enforce` is false.", "")
	b.print()
	return nil
}

func (b *batchesRun) print() {
	if b.plan != nil {
		b.Verdict.Summary = b.plan.Summary(b.Product.Purging.HowToDelete)
	}
	switch {
	case b.asJSON:
		report := b.report(b.read, "")
		if b.plan != nil {
			report.add(catalog.BatchesRecord(b.Product, *b.plan))
		}
		printJSON(b.out, report)
	case b.plan != nil:
		b.printBatches(b.plan.Batches)
		b.errOut.Paragraph(b.Verdict.Summary, "")
	}
	if b.Failure == nil && b.Origin != "" {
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
