// Package purgeresource reads a cdnquota_purge from Terraform's values, and decides what it must purge. The provider
// and the command check-plans both use it, so that they cannot disagree.
package purgeresource

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// The names of the attributes that the command has no flag for.
const (
	Release  = "release"
	Triggers = "triggers"
	Pending  = "pending"
)

var (
	texts   = tftypes.List{ElementType: tftypes.String}
	amounts = tftypes.Map{ElementType: tftypes.Number}

	pendingType = tftypes.Object{AttributeTypes: map[string]tftypes.Type{
		catalog.URLs: texts, catalog.Directories: texts, catalog.BaseURLs: texts,
		catalog.WholeSite: tftypes.Bool, SinceRelease: tftypes.String, MismatchedRelease: tftypes.String,
	}}
)

// Type is that of the resource.
var Type = func() tftypes.Object {
	attributes := map[string]tftypes.Type{
		Release: tftypes.String, Triggers: tftypes.Map{ElementType: tftypes.String}, "max": amounts, "per_call": amounts,
		"changes": tftypes.String, "summary": tftypes.String, "used": amounts, "task_ids": texts, Pending: pendingType,
	}
	maps.Copy(attributes, tfconfig.TypesOf(Arguments))
	for _, p := range catalog.CDNs() {
		block := tfconfig.TypesOf(p.Arguments)
		block["keep"] = amounts
		attributes[p.Name] = tftypes.List{ElementType: tftypes.Object{AttributeTypes: block}}
	}
	return tftypes.Object{AttributeTypes: attributes}
}()

// Arguments are those that say what to purge, apart from the release.
var Arguments = append([]catalog.Argument{{
	Name: catalog.URLs, Kind: catalog.TextList, Verbatim: true, Parse: purge.ParseTarget,
	Description: "URLs that every run of this purge includes. With `release`, list the URLs that no file shows, such as a page that a server renders.",
}, {
	Name: catalog.BaseURLs, Kind: catalog.TextList, Parse: purge.ParseBase,
	Description: "The addresses at which the site is served. It is required with `whole_site` and with `release`. If the URLs do not fit the quota, " +
		"the purge uses directories in their place, but never a directory above one of these addresses.",
}, {
	Name: catalog.CleanURLs, Kind: catalog.Flag,
	Description: "Whether the site may also serve `a.html` at `/a`, and `x/index.html` at `/x` and `/x/index`. Defaults to `true`. " +
		"Set it to `false` only if files are served under their own names alone. It has no effect on `urls` and `directories`.",
}}, catalog.PurgeArguments...)
