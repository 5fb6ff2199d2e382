package provider

import (
	"context"
	"fmt"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/hashicorp/terraform-plugin-log/tflog"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purging"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// gatePurge checks that what is due fits the quota, and sends nothing.
func (r *run) gatePurge(ctx context.Context, name string, config purging.Config, due purging.Due) diag.Diagnostics {
	if refusal := r.refuseUnknown(config.Product); refusal != nil {
		return diag.Diagnostics{diag.WithPath(config.Path, r.enforced(refusal, ""))}
	}
	work, err := due.Purge()
	if err != nil {
		return diag.Diagnostics{diag.NewErrorDiagnostic(catalog.LoadFailureTitle, err.Error()+".")}
	}
	reason := due.Changes()
	if due.HasOldLists {
		reason += " That includes the lists of an update that failed. To drop those, run `terraform taint` on this resource."
	}
	return r.reportOnChoice(config, r.GatePurge(ctx, name, work), reason)
}

func (r *run) reportOnChoice(config purging.Config, choice session.Choice, reason string) (diags diag.Diagnostics) {
	reports := readDiagnostics(choice.Outcome)
	// A purge with no work reads no quota, so it has nothing to report.
	if choice.Reading.Subject != "" {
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
	config, diags := purging.Parse(planned)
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
	if mismatch := checkFolder(ctx, due.Record); mismatch != nil {
		due.IsWholeSite, diags = true, diag.Diagnostics{mismatch}
	} else {
		delivery, diags = r.send(ctx, config, due, prior.IsNull())
	}
	results := catalog.Record{"used": {Counts: delivery.Used}, "task_ids": {List: delivery.TaskIDs}, "summary": {Text: due.Changes() + " " + delivery.Summary}}
	if !diags.HasError() {
		return withResults(planned, results), diags
	}
	results["summary"] = catalog.Value{Text: "The purge did not finish."}
	fields := maps.Clone(tfconfig.Fields(withResults(planned, results)))
	fields[purging.Pending] = due.Value()
	return tftypes.NewValue(planned.Type(), fields), diags
}

func (r *run) send(ctx context.Context, config purging.Config, due purging.Due, isNew bool) (delivery session.Delivery, diags diag.Diagnostics) {
	work, err := due.Purge()
	if err != nil {
		return delivery, diag.Diagnostics{diag.NewErrorDiagnostic(catalog.LoadFailureTitle, err.Error()+".")}
	}
	remedy := "Apply again to send the whole purge again."
	if !isNew {
		remedy = "The next apply sends the whole purge again, even if you change the configuration before that. If a listed target can never be purged, " +
			"remove it from its list, and apply with -replace for this resource. That drops the old lists."
	}
	choice := r.ClaimPurge(ctx, work)
	reason := ""
	if choice.Plan == nil {
		reason = "Nothing was sent. " + remedy
	}
	if diags = r.reportOnChoice(config, choice, reason); choice.Plan == nil {
		return delivery, diags
	}

	delivery = r.Send(ctx, choice, func(progress string) { tflog.Info(ctx, progress) })
	for _, warning := range delivery.Warnings {
		diags.AddWarning(warning.Title, warning.Detail)
	}
	if delivery.Failure != nil {
		diags.AddError(delivery.Failure.Title, delivery.Failure.Detail+"\n\n"+remedy)
	}
	return delivery, diags
}

// checkFolder returns an error if the files that were uploaded may not be those of the record, or else nil.
// Terraform does not plan an unchanged release again during the apply, so only the purge can notice that.
func checkFolder(ctx context.Context, release *record.Record) diag.Diagnostic {
	if release == nil {
		return nil
	}
	problem := fmt.Sprintf("The files in %q are no longer those of the release that was planned.", release.Folder)
	switch entries, err := site.ChecksumsIn(ctx, release.Folder); {
	case ctx.Err() != nil:
		return diag.NewErrorDiagnostic("Purge interrupted", "Nothing was sent. The next apply purges the whole site.")
	case err != nil:
		problem = fmt.Sprintf("The folder of the release cannot be read again: %s.", err)
	case release.Describes(entries):
		return nil
	}
	return diag.NewErrorDiagnostic("The release's folder has changed", problem+" So the record may not say what was uploaded, and nothing was purged.\n\n"+
		"Keep the folder as it is from the plan until the apply has ended. To upload again and purge the whole site, "+
		"run `terraform apply -replace=cdnquota_release.NAME`.")
}
