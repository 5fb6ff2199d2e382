package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/hashicorp/terraform-plugin-log/tflog"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// gatePurge checks that what is due fits the quota, and sends nothing.
func (r *run) gatePurge(ctx context.Context, name string, config purgeresource.Config, due purgeresource.Due, isFirstPlan bool) diag.Diagnostics {
	if refusal := r.refuseUnknown(config.Product); refusal != nil {
		return diag.Diagnostics{diag.WithPath(config.Path, r.enforced(refusal, ""))}
	}
	work, err := due.Purge()
	if err != nil {
		return diag.Diagnostics{diag.NewErrorDiagnostic(catalog.LoadFailureTitle, err.Error()+".")}
	}
	reason := due.Changes()
	if due.HasOldTargets {
		reason += "\n\nThe purge includes the targets of an update that failed. To give up those targets, run `terraform taint` on this resource."
	}
	diags := r.reportOnChoice(config, r.GatePurge(ctx, name, work, !isFirstPlan), reason)
	// An error here would also stop the plan that replaces the release.
	if due.Owed.Mismatched != "" {
		diags.AddWarning(folderChangedTitle, "The apply will fail. "+mismatchedEarlier)
	}
	return diags
}

func (r *run) reportOnChoice(config purgeresource.Config, choice session.Choice, reason string) (diags diag.Diagnostics) {
	reports := readDiagnostics(choice.Outcome)
	switch {
	case choice.IsFinal && choice.Failure == nil:
		reports.AddError(noFitInMaxTitle, choice.Verdict.Summary+"\n\n"+reason)
	// A purge with no work reads no quota, so it has nothing to report.
	case choice.Reading.Subject != "":
		reports = r.reportOn(checkedBlock{Outcome: choice.Outcome})
	}
	for _, report := range reports {
		if !choice.IsFinal {
			report = r.enforced(report, reason)
		}
		diags.Append(diag.WithPath(config.Path, report))
	}
	return diags
}

// applyPurge returns the state to save, which after a failure has what is still owed.
func (r *run) applyPurge(ctx context.Context, planned, prior tftypes.Value) (tftypes.Value, diag.Diagnostics) {
	if r == nil {
		return prior, diag.Diagnostics{notConfigured}
	}
	r.noteApply()
	config, diags := purgeresource.Parse(planned)
	if diags.HasError() {
		return prior, diags
	}
	due, diags := config.Due(prior)
	if diags.HasError() {
		return prior, diags
	}
	if due.IsNothing {
		return planned, nil
	}

	var delivery session.Delivery
	diags = r.checkFolder(ctx, &due)
	if !diags.HasError() {
		delivery, diags = r.send(ctx, config, &due, prior.IsNull())
	}
	results := catalog.Record{"used": {Counts: delivery.Used}, "task_ids": {List: delivery.TaskIDs}}
	if !diags.HasError() {
		results["summary"] = catalog.Value{Text: due.Changes() + "\n\n" + delivery.Summary}
		return withResults(planned, results), diags
	}
	results["summary"] = catalog.Value{Text: "The purge did not finish."}
	fields := maps.Clone(tfconfig.Fields(withResults(planned, results)))
	fields[purgeresource.Pending] = due.Owed.Value()
	return tftypes.NewValue(planned.Type(), fields), diags
}

// send adds to what is owed if the changed files cannot be purged.
func (r *run) send(ctx context.Context, config purgeresource.Config, due *purgeresource.Due, isNew bool) (delivery session.Delivery, diags diag.Diagnostics) {
	work, err := due.Purge()
	if err != nil {
		return delivery, diag.Diagnostics{diag.NewErrorDiagnostic(catalog.LoadFailureTitle, err.Error()+".")}
	}
	remedy := remedyFor(*due, isNew)
	choice := r.ClaimPurge(ctx, work)
	if choice.Plan == nil {
		return delivery, r.reportOnChoice(config, choice, "Nothing was sent. "+remedy)
	}
	diags = r.reportOnChoice(config, choice, "")

	delivery = r.Send(ctx, choice, func(progress string) { tflog.Info(ctx, progress) })
	for _, warning := range delivery.Warnings {
		diags.AddWarning(warning.Title, warning.Detail)
	}
	if due.HasFileAmong(delivery.Rejected) {
		due.Owed.IsWholeSite = true
		remedy = "The CDN may never accept one of these URLs. Apply again, and the whole site is purged in place of the changed files."
	}
	if delivery.Failure != nil {
		diags.AddError(delivery.Failure.Title, words.Paragraphs(delivery.Failure.Detail, remedy, choice.Credentials()))
	}
	return delivery, diags
}

func remedyFor(due purgeresource.Due, isNew bool) string {
	const kept = "The next apply sends the whole purge again, even if you change the configuration before that."
	switch {
	case isNew:
		return "Apply again to send the whole purge again."
	case len(due.Owed.URLs)+len(due.Owed.Directories) == 0:
		return kept
	default:
		return kept + " If a listed target can never be purged, remove it from its list, and apply with -replace for this resource. That drops the old lists."
	}
}
