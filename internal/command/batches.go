package command

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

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
	if err := inv.readURLs(cmd.Context(), flags.input, catalog.URLs); err != nil {
		return err
	}
	work := flags.request(p, args)
	run, err := inv.start([]session.Request{work.Request})
	if err != nil {
		return err
	}
	ctx, end := inv.readContext(cmd.Context())
	defer end()
	work.Tree, err = inv.load(ctx, flags, catalog.CoverageIn(p, flags.input))
	if err != nil {
		return err
	}
	choice := run.ChooseBatches(ctx, work)
	chosen, plan := read{work.Request, choice.Outcome}, choice.Plan
	inv.reportChoice(chosen, plan != nil, "These batches might not fit the quota. They are printed because `enforce` is false.", "")
	var record catalog.Record
	if plan != nil {
		record = catalog.BatchesRecord(p, *plan)
		chosen.Verdict.Summary = record["summary"].Text
	}
	switch {
	case inv.asJSON:
		report := inv.report(chosen, "")
		report.add(record)
		printJSON(inv.out, report)
	case plan != nil:
		inv.printBatches(plan.Batches)
		inv.errOut.Paragraph(inv.reword(chosen.Verdict.Summary), "")
	}
	inv.printCredentials(choice.Outcome)
	return nil
}

func (f batchesFlags) request(p *catalog.Product, args catalog.Arguments) session.PurgeRequest {
	args.Keep = f.keep
	return session.PurgeRequest{
		Request:  session.Request{Product: p, Arguments: args},
		Prefetch: f.input.Lists[catalog.Prefetch], Max: f.most, PerCall: f.perCall, Wait: catalog.WaitIn(f.input),
	}
}

// load adds the files to the coverage. It comes before the read of the quota, because it can take long, and the quota should be fresh.
func (inv *invocation) load(ctx context.Context, f batchesFlags, coverage purge.Coverage) (*purge.URLTree, error) {
	coverage.SkipsDirectoryURLs = f.most.URL == 0
	tree, err := untilInterrupted(ctx, func() (*purge.URLTree, error) {
		coverage, err := catalog.ReleaseIn(f.input).AddTo(ctx, coverage)
		if err != nil {
			return nil, err
		}
		if coverage.WhyWholeSite != "" && coverage.WhyWholeSite != catalog.AskedForWholeSite {
			inv.errOut.Paragraph(inv.reword(purge.WholeSiteBecause(coverage.WhyWholeSite))+"\n", "")
		}
		return coverage.Tree()
	})
	if err != nil {
		return nil, errors.New(cmp.Or(session.WhyStopped(ctx, "command"), err.Error()))
	}
	return tree, nil
}

func (inv *invocation) printBatches(batches []purge.Batch) {
	var lines strings.Builder
	for _, batch := range batches {
		lines.WriteString(batch.Meter + " " + strings.Join(batch.Targets, " ") + "\n")
	}
	inv.out.Data(lines.String())
}
