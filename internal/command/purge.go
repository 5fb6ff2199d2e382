package command

import (
	"maps"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// purgeRun is one run of `cdnquota purge`.
type purgeRun struct {
	*invocation
	work     session.Purge
	choice   session.Choice
	delivery session.Delivery
	isDry    bool
}

func (inv *invocation) purge(cmd *cobra.Command, p *catalog.Product, args catalog.Arguments) error {
	if err := requireArguments(p, args); err != nil {
		return err
	}
	if p.Purging.Check != nil {
		if _, err := p.Purging.Check(args); err != nil {
			return err
		}
	}
	flags, err := inv.parsePurgeFlags(cmd, p)
	if err != nil {
		return err
	}
	args.Keep = flags.bounds.Keep
	r := purgeRun{invocation: inv, work: session.Purge{
		Request:  session.Request{Product: p, Arguments: args},
		Prefetch: flags.input.Lists[catalog.Prefetch], Max: flags.bounds.Max, PerCall: flags.bounds.PerCall, Wait: catalog.WaitIn(flags.input),
	}}
	if r.isDry, err = cmd.Flags().GetBool("dry-run"); err != nil {
		return err
	}
	run, err := inv.start([]session.Request{r.work.Request})
	if err != nil {
		return err
	}

	ctx, end := inv.readContext(cmd.Context())
	defer end()
	r.work.Tree, err = untilInterrupted(ctx, func() (*purge.URLTree, error) {
		tree, warnings, err := catalog.LoadPurge(ctx, p, flags.input)
		inv.warn(warnings...)
		return tree, err
	})
	if err != nil {
		return whyStopped(ctx, err)
	}
	r.choice = run.ChoosePurge(ctx, r.work)
	if r.reportChoice(); r.choice.Plan != nil && !r.isDry {
		r.delivery = run.Send(ctx, r.choice, inv.screen.ShowProgress)
	}
	end()
	r.print()
	return nil
}

// reportChoice says on standard error why nothing is sent, or why the purge goes out unchecked.
func (r *purgeRun) reportChoice() {
	r.warn(r.choice.Warnings...)
	label, exitCode, text := "Refused:", exitRefused, r.reword(r.choice.Verdict.Summary)
	if failure := r.choice.Failure; failure != nil {
		label, exitCode, text = "Error:", exitFailed, failure.Title+".\n"+r.explain(read{r.work.Request, r.choice.Outcome})
	}
	switch {
	case r.choice.Verdict.Sufficient:
	case r.choice.Plan != nil:
		r.errOut.Labelled(output.Yellow, "Warning:", text+r.reword("\n\nThe purge goes on because `enforce` is false."))
	default:
		r.errOut.Labelled(output.Red, label, text+"\n\nNothing was sent.")
		r.exitCode = exitCode
	}
}

func (r *purgeRun) print() {
	outcome, plan := r.choice.Outcome, r.choice.Plan
	r.warn(r.delivery.Warnings...)
	switch failure := r.delivery.Failure; {
	case failure != nil:
		outcome.Failure, outcome.Verdict, r.exitCode = failure, quota.Verdict{}, exitFailed
		r.errOut.Labelled(output.Red, "Error:", failure.Title+".\n"+r.reword(failure.Detail)+"\n\nRun the same command again to send the whole purge again.")
	case plan == nil:
	case r.isDry:
		outcome.Verdict.Summary = plan.Summary("") + "\n\nThis is a dry run, so nothing was sent."
	default:
		outcome.Verdict.Summary = r.delivery.Summary
	}

	switch {
	case r.asJSON:
		printJSON(r.out, r.asObject(outcome))
	case r.exitCode != exitOK:
	case r.isDry:
		r.printBatches(r.choice.Batches())
		r.errOut.Paragraph(outcome.Verdict.Summary, "")
	case len(r.delivery.TaskIDs) == 0:
		r.out.Paragraph(r.reword(outcome.Verdict.Summary), "")
	default:
		r.out.Paragraph(r.reword(outcome.Verdict.Summary)+"\n\nTask IDs: "+strings.Join(r.delivery.TaskIDs, ", "), "")
	}
	if outcome.Failure == nil && outcome.Origin != "" {
		r.errOut.Paragraph("\nCredentials: "+r.reword(outcome.Origin)+".", "")
	}
}

func (r *purgeRun) asObject(outcome session.Outcome) jsonObject {
	report := r.report(read{r.work.Request, outcome}, "")
	if r.isDry && r.choice.Plan != nil {
		plan := *r.choice.Plan
		plan.Batches = r.choice.Batches()
		report["batches"] = encodeValue(catalog.BatchesRecord(r.work.Product, plan)["batches"])
	}
	used := map[string]int{purge.URL: 0, purge.Directory: 0, purge.Prefetch: 0}
	maps.Copy(used, r.delivery.Used)
	report["used"], report["task_ids"] = encode(used), encode(append([]string{}, r.delivery.TaskIDs...))
	return report
}
