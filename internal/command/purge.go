package command

import (
	"maps"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// purgeRun is one run of `cdnquota purge`.
type purgeRun struct {
	*invocation
	work     session.PurgeRequest
	choice   session.Choice
	delivery session.Delivery
	isDry    bool
}

func (inv *invocation) purge(cmd *cobra.Command, p *catalog.Product, args catalog.Arguments) error {
	if err := requireArguments(p, args); err != nil {
		return err
	}
	if p.CDNRules.Check != nil {
		if _, err := p.CDNRules.Check(args); err != nil {
			return err
		}
	}
	flags, err := inv.parsePurgeFlags(cmd, p)
	if err != nil {
		return err
	}
	r := purgeRun{invocation: inv, work: flags.request(p, args)}
	r.isDry, err = cmd.Flags().GetBool("dry-run")
	if err != nil {
		return err
	}
	run, err := inv.start([]session.Request{r.work.Request})
	if err != nil {
		return err
	}

	ctx, end := inv.readContext(cmd.Context())
	defer end()
	coverage := catalog.CoverageIn(p, flags.input)
	if flags.input.Text[catalog.SourceDir] != "" && len(flags.input.Lists[catalog.Previous]) == 0 {
		coverage.WhyWholeSite = "`previous` is not given"
	}
	r.work.Tree, err = inv.load(ctx, flags, coverage)
	if err != nil {
		return err
	}
	r.choice = run.ChoosePurge(ctx, r.work)
	inv.reportChoice(read{r.work.Request, r.choice.Outcome}, r.choice.Plan != nil, "The purge goes on because `enforce` is false.", "Nothing was sent.")
	if r.choice.Plan != nil && !r.isDry {
		progress, stop := inv.screen.WithSteadyProgress("Sending the purge")
		r.delivery = run.Send(ctx, r.choice, progress)
		stop()
	}
	end()
	r.print()
	return nil
}

// reportChoice says on standard error why the choice has no plan, or why its plan is unchecked. One of the two endings follows that.
func (inv *invocation) reportChoice(chosen read, hasPlan bool, ifUnchecked, ifRefused string) {
	inv.warn(chosen.Warnings...)
	label, exitCode, text := "Refused:", exitRefused, inv.reword(chosen.Verdict.Summary)
	if chosen.Failure != nil {
		label, exitCode, text = "Error:", exitFailed, chosen.Failure.Title+".\n"+inv.explain(chosen)
	}
	switch {
	case chosen.Verdict.Sufficient:
	case hasPlan:
		inv.errOut.Labelled(output.Yellow, "Warning:", text+"\n\n"+inv.reword(ifUnchecked))
	default:
		inv.errOut.Labelled(output.Red, label, strings.TrimSpace(text+"\n\n"+ifRefused))
		inv.exitCode = exitCode
	}
}

func (r *purgeRun) print() {
	outcome, plan := r.choice.Outcome, r.choice.Plan
	r.warn(r.delivery.Warnings...)
	switch failure := r.delivery.Failure; {
	case failure != nil:
		outcome.Failure, outcome.Verdict, r.exitCode = failure, quota.Verdict{}, exitFailed
		r.errOut.Labelled(output.Red, "Error:", failure.Title+".\n"+r.reword(failure.Detail)+"\n\nRun the same command again to send the whole purge again.")
	case r.delivery.WasStopped:
		notice := catalog.Notice{Title: "The prefetch was stopped", Detail: r.delivery.Summary}
		outcome.Failure, outcome.Verdict, r.exitCode = &session.Failure{Notice: notice}, quota.Verdict{}, exitFailed
		r.errOut.Labelled(output.Red, "Error:", notice.Title+".\n"+r.reword(notice.Detail))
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
		r.errOut.Paragraph(r.reword(outcome.Verdict.Summary), "")
	case len(r.delivery.TaskIDs) == 0:
		r.out.Paragraph(r.reword(outcome.Verdict.Summary), "")
	default:
		r.out.Paragraph(r.reword(outcome.Verdict.Summary)+"\n\nTask IDs: "+strings.Join(r.delivery.TaskIDs, ", "), "")
	}
	r.printCredentials(outcome)
}

func (r *purgeRun) asObject(outcome session.Outcome) jsonObject {
	report := r.report(read{r.work.Request, outcome}, "")
	if r.isDry && r.choice.Plan != nil {
		plan := *r.choice.Plan
		plan.Batches = r.choice.Batches()
		report["batches"] = encodeValue(catalog.BatchesRecord(r.work.Product, plan)["batches"])
	}
	failed := []jsonObject{}
	for _, target := range r.delivery.FailedTargets {
		failed = append(failed, jsonObject{"meter": encode(target.Meter), "target": encode(target.Target), "reason": encode(target.Reason)})
	}
	report["failed_targets"] = encode(failed)
	used := session.NothingUsed()
	maps.Copy(used, r.delivery.Used)
	report["used"], report["task_ids"] = encode(used), encode(append([]string{}, r.delivery.TaskIDs...))
	return report
}
