package guard

import (
	"fmt"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// WillCheck reports whether the guard resource checks in a call that plans it. The prior value is null for a new guard.
// The reason, if any, belongs in a refusal.
func WillCheck(planned, prior tftypes.Value) (_ bool, reason string) {
	switch watches := tfconfig.Fields(planned)["watches"]; {
	case planned.IsNull() || planned.Equal(prior):
		return false, ""
	case watches.IsNull():
		return true, ""
	default:
		return willRun(watches, tfconfig.Fields(prior)["watches"])
	}
}

// willRun reports whether the watched resource is taken to run. An unknown value is the usual sign
// of that. A value that has changed is less sure, so the reason then goes into any refusal. It
// quotes no value, since a provider is not told which are sensitive.
func willRun(planned, prior tftypes.Value) (_ bool, reason string) {
	const (
		opening = "The guard checked because "
		ifIdle  = " The watched resource may have run already, for example with -target. If this plan does not run it, remove the guard " +
			"from the state with `terraform state rm`, and apply. If this happens in every plan, watch an attribute that changes only when the resource runs."
	)
	now, before := tfconfig.Elements(planned), tfconfig.Elements(prior)
	switch {
	case !planned.IsFullyKnown():
		return true, ""
	case prior.IsNull() || len(now) != len(before) && isLeftOver(now, before):
		return false, ""
	case len(now) != len(before):
		return true, opening + fmt.Sprintf("the length of `watches` has changed from %d to %d.", len(before), len(now)) + ifIdle
	}
	var changed []int
	for i := range now {
		if !now[i].IsNull() && !now[i].Equal(before[i]) {
			changed = append(changed, i)
		}
	}
	if len(changed) == 0 {
		return false, ""
	}
	others := ""
	if len(changed) > 1 {
		others = fmt.Sprintf(", and so have %d more values", len(changed)-1)
	}
	return true, opening + fmt.Sprintf("`watches[%d]` has changed%s.", changed[0], others) + ifIdle
}

// isLeftOver reports whether the values that are not null were all there before, in the same order.
func isLeftOver(now, before []tftypes.Value) bool {
	for _, value := range now {
		if value.IsNull() {
			continue
		}
		i := slices.IndexFunc(before, value.Equal)
		if i < 0 {
			return false
		}
		before = before[i+1:]
	}
	return true
}

// RefuseEmptyWatches keeps a guard that watches nothing, and so never checks, from standing for a gate.
// A block that is still unknown counts as one that needs quota.
func RefuseEmptyWatches(guard tftypes.Value, known, waiting []Block) diag.Diagnostics {
	watches := tfconfig.Fields(guard)["watches"]
	if !watches.IsKnown() || watches.IsNull() || len(tfconfig.Elements(watches)) > 0 {
		return nil
	}
	if len(waiting) == 0 && !slices.ContainsFunc(known, Block.NeedsQuota) {
		return nil
	}
	return diag.Diagnostics{diag.NewAttributeErrorDiagnostic(path.Root("watches"), tfconfig.InvalidValue,
		"Attribute watches is empty, so this guard would never check its need. If the purge or the upload is optional, "+
			"give the guard the same `count` or `for_each` as that resource. Empty `watches` is allowed only if every need is 0.")}
}

// NeedsQuota reports whether the block has a need above 0, or files.
func (b Block) NeedsQuota() bool {
	return !b.Args.Need.IsZero() || b.Product.SourceIn(b.Args) != ""
}

// RefuseOneCheck is for a guard that counts files, and that nothing makes check again when they change.
// Before the plan, every variable is unknown, and can still turn out to be null.
func RefuseOneCheck(guard tftypes.Value, isPlanned bool) diag.Diagnostics {
	fields := tfconfig.Fields(guard)
	triggers := fields["triggers"]
	if !fields["watches"].IsNull() || !triggers.IsKnown() || len(tfconfig.Fields(triggers)) > 0 {
		return nil
	}
	for _, p := range catalog.Products {
		for _, block := range tfconfig.Elements(fields[p.Name]) {
			isSet := func(name string) bool {
				source := tfconfig.Fields(block)[name]
				return !source.IsNull() && (source.IsKnown() || isPlanned)
			}
			if i := slices.IndexFunc(p.NeedFrom, isSet); i >= 0 {
				return diag.Diagnostics{diag.NewErrorDiagnostic("Guard checks only once", fmt.Sprintf(
					"This guard has `%s`, but it has neither `watches` nor `triggers`. It would check only when it is created or edited. "+
						"A change to the files is not a change to the guard, so later uploads would not be checked.\n\n"+
						"Set `watches` to the ID of the resource that uploads, such as `watches = [terraform_data.upload.id]`.", p.NeedFrom[i]))}
			}
		}
	}
	return nil
}
