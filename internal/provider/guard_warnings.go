package provider

import (
	"regexp"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

var (
	// generatedID matches a UUID, as terraform_data has, and the long numbers of null_resource and Tencent Cloud.
	generatedID = regexp.MustCompile(`^([[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}|\d{18,19})$`)
	// timeInNanoseconds is such a number that can also be the name of a release.
	timeInNanoseconds = regexp.MustCompile(`^1[7-9]\d{17}$`)
)

// warnOfNoFirstCheck is for a new guard whose watched values are all known, so that it makes no check.
//
// Terraform sends the same request for every new guard at apply, when the watched resource
// has run, and does not say that this is an apply. Only the values can tell the two apart.
// A value that could be either draws the warning, since a false warning does less harm than a missing one.
func warnOfNoFirstCheck(watches tftypes.Value, blocks guard.Blocks) diag.Diagnostics {
	values := tfconfig.Elements(watches)
	if !slices.ContainsFunc(values, func(value tftypes.Value) bool { return !value.IsNull() }) {
		return warnOfNullWatches(blocks)
	}
	for _, value := range values {
		text := tfconfig.Text(value)
		isTaskOf := func(b guard.Block) bool { return b.Product.IsTaskID != nil && b.Product.IsTaskID(text) }
		if generatedID.MatchString(text) && !timeInNanoseconds.MatchString(text) || slices.ContainsFunc(blocks.Known, isTaskOf) {
			return nil
		}
	}
	return diag.Diagnostics{diag.NewAttributeWarningDiagnostic(path.Root("watches"), noFirstCheck,
		"A new guard checks only if a value in `watches` is unknown during the plan. These values are all known, and none of them "+
			"is clearly the ID of a resource. With a value such as `var.release`, the first release is not checked.\n\n"+
			"Watch the ID of the resource that does the work, such as `watches = [terraform_data.release.id]`. "+
			"If the plan showed a watched value as \"(known after apply)\", the guard did check, and you can ignore this warning.")}
}

const noFirstCheck = "Guard may not check the first release"

// warnOfNullWatches cannot tell a purge that is turned off from an attribute that is always null.
func warnOfNullWatches(blocks guard.Blocks) diag.Diagnostics {
	if len(blocks.Waiting) == 0 && !slices.ContainsFunc(blocks.Known, guard.Block.NeedsQuota) {
		return nil
	}
	return diag.Diagnostics{diag.NewAttributeWarningDiagnostic(path.Root("watches"), noFirstCheck,
		"Every value in `watches` is null, so the guard does not check now. If the purge is turned off, that is correct, and the guard checks when you turn it on. "+
			"Otherwise, watch the ID of the resource that does the work.")}
}
