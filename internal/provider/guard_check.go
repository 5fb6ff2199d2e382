package provider

import (
	"context"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// guardBlock is a block of a guard whose values are all known.
type guardBlock struct {
	product *product
	path    path.Path
	value   tftypes.Value
}

// guardBlocks returns the blocks that can be checked now, and the paths of those
// that cannot.
func guardBlocks(guard tftypes.Value) (known []guardBlock, waiting path.Paths, err error) {
	var fields map[string]tftypes.Value
	if err := guard.As(&fields); err != nil {
		return nil, nil, err
	}
	for _, p := range products {
		// A dynamic block over an unknown collection makes the whole list unknown.
		if !fields[p.name].IsKnown() {
			waiting = append(waiting, path.Root(p.name))
			continue
		}
		var elements []tftypes.Value
		if err := fields[p.name].As(&elements); err != nil {
			return nil, nil, err
		}
		for i, element := range elements {
			if at := path.Root(p.name).AtListIndex(i); element.IsFullyKnown() {
				known = append(known, guardBlock{p, at, element})
			} else {
				waiting = append(waiting, at)
			}
		}
	}
	return known, waiting, nil
}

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
	args, err := b.product.parseArguments(b.value)
	if err != nil {
		return quota.Demand{}, diag.Diagnostics{diag.NewErrorDiagnostic(invalidValue, err.Error())}
	}
	found, diags := s.read(ctx, b.product, args)
	if diags.HasError() {
		return quota.Demand{}, diags
	}
	return quota.Demand{Reading: found.reading, Need: args.need}, diags
}
