package provider

import (
	"context"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// check reads the blocks side by side, books their needs and reports on each.
func (s *session) check(ctx context.Context, claimant string, blocks []guardBlock) diag.Diagnostics {
	demands := make([]quota.Demand, len(blocks))
	reports := make([]diag.Diagnostics, len(blocks))
	var reads sync.WaitGroup
	for i, b := range blocks {
		reads.Go(func() { demands[i], reports[i] = s.demand(transport.Fresh(ctx), b) })
	}
	reads.Wait()

	var diags diag.Diagnostics
	for i, verdict := range s.ledger.Claim(claimant, demands) {
		if !verdict.Sufficient {
			reports[i].AddError("Not enough quota", verdict.Summary)
		}
		for _, report := range reports[i] {
			if report.Severity() == diag.SeverityError && !s.enforce {
				report = diag.NewWarningDiagnostic(report.Summary(), report.Detail()+"\n\nThe run goes on because `enforce` is false.")
			}
			diags.Append(diag.WithPath(blocks[i].path.AtName("need"), report))
		}
	}
	return diags
}

// demand is empty if the block could not be read, and the diagnostics say why.
func (s *session) demand(ctx context.Context, b guardBlock) (quota.Demand, diag.Diagnostics) {
	found, diags := s.read(ctx, b.product, b.args)
	if diags.HasError() {
		return quota.Demand{}, diags
	}
	return quota.Demand{Reading: found.Reading, Need: b.args.Need}, diags
}
