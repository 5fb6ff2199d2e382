package provider

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// prepareGuard parses a guard that is about to be checked. The run may be nil.
func (r *run) prepareGuard(guard tftypes.Value) (guardBlocks, diag.Diagnostics) {
	if r == nil {
		return guardBlocks{}, diag.Diagnostics{notConfigured}
	}
	return parseGuard(guard)
}

// check is what every form of the guard does. It reads the blocks side by side,
// books their needs and reports on each. It returns the summaries of those that
// pass.
func (r *run) check(ctx context.Context, claimant string, blocks []guardBlock) (passes []string, diags diag.Diagnostics) {
	var readable []guardBlock
	var requests []session.Request
	for _, b := range blocks {
		if refusal := r.refuseUnknown(b.product); refusal != nil {
			diags.Append(diag.WithPath(b.path, r.enforced(refusal)))
			continue
		}
		readable, requests = append(readable, b), append(requests, session.Request{Product: b.product, Arguments: b.args})
	}
	for i, outcome := range r.Claim(ctx, claimant, requests) {
		reports := readDiagnostics(outcome)
		switch summary := session.WithOrigin(outcome.Verdict.Summary, outcome.Origin); {
		case reports.HasError():
		case outcome.Verdict.Repeat:
			reports.AddError("Not enough quota (same shortfall)", summary)
		case !outcome.Verdict.Sufficient:
			reports.AddError("Not enough quota", summary)
		default:
			passes = append(passes, summary)
			if r.Report {
				// Terraform shows only the first of the warnings that share a title.
				reports.AddWarning(fmt.Sprintf("Quota report for %s: %s", outcome.Reading.Subject, cmp.Or(outcome.Verdict.Headline, "none needed")), summary)
			}
		}
		for _, report := range reports {
			diags.Append(diag.WithPath(readable[i].path.AtName("need"), r.enforced(report)))
		}
	}
	return passes, diags
}

// enforced adds the override to a guard's error, or makes a warning of it if the
// override is in force.
func (r *run) enforced(report diag.Diagnostic) diag.Diagnostic {
	const warnOnly = "To go ahead regardless, set %s for the plan and the apply."
	switch {
	case report.Severity() != diag.SeverityError:
		return report
	case !r.Enforce:
		return diag.NewWarningDiagnostic(report.Summary(), report.Detail()+"\n\nThe run goes on because `enforce` is false.")
	case r.enforceIsWritten:
		return diag.NewErrorDiagnostic(report.Summary(), report.Detail()+"\n\n"+
			fmt.Sprintf(warnOnly, "the provider's `enforce = false`")+" The argument wins over CDNQUOTA_ENFORCE.")
	default:
		return diag.NewErrorDiagnostic(report.Summary(), report.Detail()+"\n\n"+fmt.Sprintf(warnOnly, "CDNQUOTA_ENFORCE=false"))
	}
}

// checkAtPlan is check for the forms that check again at apply, and so can leave
// until then the blocks that are not known yet.
func (r *run) checkAtPlan(ctx context.Context, claimant string, blocks guardBlocks) diag.Diagnostics {
	_, diags := r.check(ctx, claimant, blocks.known)
	if len(blocks.waiting) > 0 {
		diags.AddWarning("Quota check waits for apply", fmt.Sprintf(
			"These blocks have values that are not known yet: %s. They are checked at apply, before the purge.", blocks.waiting))
	}
	return diags
}

// checkForTheLastTime is check with no later chance, so every block must be known.
// The remedy says how to make it so.
func (r *run) checkForTheLastTime(ctx context.Context, claimant string, blocks guardBlocks, remedy string) ([]string, diag.Diagnostics) {
	passes, diags := r.check(ctx, claimant, blocks.known)
	for _, at := range blocks.waiting {
		diags.Append(diag.WithPath(at, r.enforced(diag.NewErrorDiagnostic("Quota cannot be checked",
			fmt.Sprintf("The block %s has values that are not known yet, and there is no later chance to check it. %s", at, remedy)))))
	}
	return passes, diags
}
