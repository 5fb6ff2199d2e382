package provider

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

// ufileTypes maps a meter to the quota type that reads it.
var ufileTypes = map[string]string{
	"storage": ucloud.StorageVolume, "download": ucloud.DownloadTraffic, "requests": ucloud.RequestCount,
}

var allUFileTypes = slices.Sorted(maps.Values(ufileTypes))

var projectArgument = argument{
	name: "project_id", description: "The project's ID. Defaults to the provider's.", validators: []validator.String{notBlank},
}

var ufile = product{
	name:        "ufile",
	vendor:      ucloudVendor,
	title:       "UCloud UFile",
	description: "Reads what is left of the account's prepaid UCloud UFile (US3) packs. These are balances, not caps, and their units are undocumented.",
	arguments: []argument{
		{name: "region", description: "The region, such as `cn-bj2`. Defaults to the provider's.", validators: []validator.String{notBlank}},
		projectArgument,
		{
			name: "quota_types", isList: true,
			description:    "The balances to read, from " + inCode(allUFileTypes) + ". Defaults to all three.",
			validators:     []validator.String{stringvalidator.OneOf(allUFileTypes...)},
			listValidators: []validator.List{listvalidator.SizeAtLeast(1)},
		},
	},
	meters: []meter{
		{"storage", "The storage balance. Only `remaining` is known, and it can be negative."},
		{"download", "The download traffic balance. Only `remaining` is known, and it can be negative."},
		{"requests", "The request balance. Only `remaining` is known, and it can be negative."},
	},
	exports: map[string]schema.Attribute{
		"in_arrears": schema.BoolAttribute{
			Computed: true, MarkdownDescription: "Whether the account owes money, which makes `sufficient` false. Null if UCloud does not say.",
		},
	},
	read: readUFile,
}

func readUFile(ctx context.Context, s *session, args arguments) (result, error) {
	quotaTypes := args.lists["quota_types"]
	if len(quotaTypes) == 0 {
		quotaTypes = allUFileTypes
	}
	balances, err := s.ucloud.UFile(ctx, ucloud.UFileQuery{Region: args.text["region"], ProjectID: args.text["project_id"], Types: quotaTypes})
	if err != nil {
		return result{}, err
	}
	balances.Hints = map[string]string{}
	for name, quotaType := range ufileTypes {
		if !slices.Contains(quotaTypes, quotaType) {
			// What UCloud sends for a balance that was not asked for may be filler.
			delete(balances.Meters, name)
			balances.Hints[name] = fmt.Sprintf("Add %q to quota_types.", quotaType)
		}
	}
	return result{reading: balances.Reading, exports: map[string]attr.Value{"in_arrears": types.BoolPointerValue(balances.InArrears)}}, nil
}
