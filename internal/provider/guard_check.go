package provider

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// prepareGuard parses a guard that is about to be checked. The session may be nil.
func (s *session) prepareGuard(guard tftypes.Value) (guardBlocks, diag.Diagnostics) {
	if s == nil {
		return guardBlocks{}, diag.Diagnostics{notConfigured}
	}
	return parseGuard(guard)
}

// check is what every form of the guard does. It reads the blocks side by side,
// books their needs and reports on each. It returns the summaries of those that
// pass.
func (s *session) check(ctx context.Context, claimant string, blocks []guardBlock) (passes []string, diags diag.Diagnostics) {
	demands := make([]quota.Demand, len(blocks))
	reports := make([]diag.Diagnostics, len(blocks))
	var reads sync.WaitGroup
	for i, b := range blocks {
		reads.Go(func() {
			found, diags := s.read(transport.Fresh(ctx), b.product, b.args)
			if reports[i] = diags; !diags.HasError() {
				demands[i] = quota.Demand{Reading: found.Reading, Need: b.args.Need, Keep: b.args.Keep}
			}
		})
	}
	reads.Wait()

	for i, verdict := range s.ledger.Claim(claimant, demands) {
		switch summary := withOrigin(verdict.Summary, s.vendors[blocks[i].product.Vendor].Account); {
		case reports[i].HasError():
		case verdict.Repeat:
			reports[i].AddError("Not enough quota (same shortfall)", summary)
		case !verdict.Sufficient:
			reports[i].AddError("Not enough quota", summary)
		default:
			passes = append(passes, summary)
			if s.report {
				// Terraform shows only the first of the warnings that share a title.
				reports[i].AddWarning(fmt.Sprintf("Quota report for %s: %s", demands[i].Reading.Subject, cmp.Or(verdict.Headline, "none needed")), summary)
			}
		}
		for _, report := range reports[i] {
			diags.Append(diag.WithPath(blocks[i].path.AtName("need"), s.enforced(report)))
		}
	}
	return passes, diags
}

// enforced adds the override to a guard's error, or makes a warning of it if the
// override is in force.
func (s *session) enforced(report diag.Diagnostic) diag.Diagnostic {
	const warnOnly = "To go ahead regardless, set %s for the plan and the apply."
	switch {
	case report.Severity() != diag.SeverityError:
		return report
	case !s.enforce:
		return diag.NewWarningDiagnostic(report.Summary(), report.Detail()+"\n\nThe run goes on because `enforce` is false.")
	case s.enforceIsWritten:
		return diag.NewErrorDiagnostic(report.Summary(), report.Detail()+"\n\n"+
			fmt.Sprintf(warnOnly, "the provider's `enforce = false`")+" The argument wins over CDNQUOTA_ENFORCE.")
	default:
		return diag.NewErrorDiagnostic(report.Summary(), report.Detail()+"\n\n"+fmt.Sprintf(warnOnly, "CDNQUOTA_ENFORCE=false"))
	}
}

// checkAtPlan is check for the forms that check again at apply, and so can leave
// until then the blocks that are not known yet.
func (s *session) checkAtPlan(ctx context.Context, claimant string, blocks guardBlocks) diag.Diagnostics {
	_, diags := s.check(ctx, claimant, blocks.known)
	if len(blocks.waiting) > 0 {
		diags.AddWarning("Quota check waits for apply", fmt.Sprintf(
			"These blocks have values that are not known yet: %s. They are checked at apply, before the purge.", blocks.waiting))
	}
	return diags
}

// checkForTheLastTime is check with no later chance, so every block must be known.
// The remedy says how to make it so.
func (s *session) checkForTheLastTime(ctx context.Context, claimant string, blocks guardBlocks, remedy string) ([]string, diag.Diagnostics) {
	passes, diags := s.check(ctx, claimant, blocks.known)
	for _, at := range blocks.waiting {
		diags.Append(diag.WithPath(at, s.enforced(diag.NewErrorDiagnostic("Quota cannot be checked",
			fmt.Sprintf("The block %s has values that are not known yet, and there is no later chance to check it. %s", at, remedy)))))
	}
	return passes, diags
}
