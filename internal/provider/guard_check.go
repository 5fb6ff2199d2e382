package provider

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// prepareGuard parses a guard that is about to be checked. The run may be nil.
func (r *run) prepareGuard(value tftypes.Value) (guard.Blocks, diag.Diagnostics) {
	if r == nil {
		return guard.Blocks{}, diag.Diagnostics{notConfigured}
	}
	return guard.Parse(value)
}

// checkedBlock is a block that was read, and how it fared.
type checkedBlock struct {
	guard.Block
	session.Outcome
}

func (c checkedBlock) summary() string { return words.Paragraphs(c.Verdict.Summary, c.Credentials()) }

// check is what every form of the guard does: it adds the blocks' needs to the ledger, and reports on
// each. The reason, if any, says in each refusal why the guard checked.
func (r *run) check(ctx context.Context, name string, blocks []guard.Block, reason string) (checked []checkedBlock, diags diag.Diagnostics) {
	var requests []session.Request
	for _, b := range blocks {
		if refusal := r.refuseUnknown(b.Product); refusal != nil {
			diags.Append(diag.WithPath(b.Path, r.enforced(refusal, reason)))
			continue
		}
		checked = append(checked, checkedBlock{Block: b})
		requests = append(requests, session.Request{Product: b.Product, Arguments: b.Args})
	}
	for i, outcome := range r.JudgeGuard(ctx, name, requests) {
		checked[i].Outcome = outcome
		at := checked[i].Path.AtName("need")
		if from := checked[i].Product.SourceIn(checked[i].Args); from != "" {
			at = checked[i].Path.AtName(from)
		}
		for _, report := range r.reportOn(checked[i]) {
			diags.Append(diag.WithPath(at, r.enforced(report, reason)))
		}
	}
	return checked, diags
}

// reportOn puts figures in each title, since Terraform shows only the first of the
// warnings that share one.
func (r *run) reportOn(c checkedBlock) diag.Diagnostics {
	reports := readDiagnostics(c.Outcome)
	switch {
	case c.Failure != nil:
	case !c.Verdict.Sufficient:
		reports.AddError(strings.TrimSuffix(fmt.Sprintf("Not enough quota for %s: %s", c.Reading.Subject, c.Verdict.Headline), ": "), c.summary())
	case r.Report:
		reports.AddWarning(fmt.Sprintf("Quota report for %s: %s", c.Reading.Subject, cmp.Or(c.Verdict.Headline, "none needed")), c.summary())
	}
	return reports
}

// enforced adds the reason and the override to a guard's error, or makes a warning of
// it if the override is in force.
func (r *run) enforced(report diag.Diagnostic, reason string) diag.Diagnostic {
	const warnOnly = "\n\nIn an emergency, set %s for both the plan and the apply. The check then only warns."
	detail := strings.TrimSpace(report.Detail() + "\n\n" + reason)
	switch {
	case report.Severity() != diag.SeverityError:
		return report
	case !r.Enforce:
		return diag.NewWarningDiagnostic(report.Summary(), detail+"\n\nThe run continues because `enforce` is false.")
	case r.enforceIsWritten:
		detail += fmt.Sprintf(warnOnly, "the provider's `enforce = false`") + " The argument wins over CDNQUOTA_ENFORCE."
	default:
		detail += fmt.Sprintf(warnOnly, "CDNQUOTA_ENFORCE=false")
	}
	// Terraform makes an ordinary plan before a destroy, and does not tell a provider why.
	if !r.IsApplying() {
		detail += "\n\nIf you are running `terraform destroy`, add `-refresh=false`. A destroy needs no quota."
	}
	return diag.NewErrorDiagnostic(report.Summary(), detail)
}

func (r *run) allEnforced(reports diag.Diagnostics) (diags diag.Diagnostics) {
	for _, report := range reports {
		diags.Append(r.enforced(report, ""))
	}
	return diags
}

// checkAtPlan is check for the forms that check again at apply, and so can leave
// until then the blocks that are not known yet.
func (r *run) checkAtPlan(ctx context.Context, name string, blocks guard.Blocks) diag.Diagnostics {
	_, diags := r.check(ctx, name, blocks.Known, "")
	if len(blocks.Waiting) > 0 {
		diags.Append(r.allEnforced(r.overlaps.addWaiting(blocks.Waiting))...)
		var unknown []string
		for _, block := range blocks.Waiting {
			unknown = append(unknown, block.WhatIsUnknown())
		}
		diags.AddWarning(waitsForApply, fmt.Sprintf(
			"These values are not known yet: %s. Their blocks will be checked during the apply, before the resources that they guard.",
			strings.Join(unknown, "; ")))
	}
	return diags
}

const (
	waitsForApply   = "Quota check waits for apply"
	cannotBeChecked = "Quota cannot be checked"
)

// refuseWaiting is for a check with no later chance, at which every block must be known.
// The remedy says how to make it so.
func (r *run) refuseWaiting(blocks guard.Blocks, remedy func(guard.Block) string) (diags diag.Diagnostics) {
	for _, block := range blocks.Waiting {
		diags.Append(diag.WithPath(block.Path, r.enforced(diag.NewErrorDiagnostic(cannotBeChecked,
			fmt.Sprintf("This guard cannot wait for values that are not known yet: %s. %s", block.WhatIsUnknown(), remedy(block))), "")))
	}
	return diags
}
