package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
)

const (
	currentAPI = "3.0"
	legacyAPI  = "2.0"
)

var tencentPurge = product{
	name:        "tencent_purge",
	vendor:      tencentVendor,
	title:       "Tencent Cloud CDN",
	description: "Reads the account's daily purge and prefetch quota on Tencent Cloud CDN, for one area.",
	arguments: []argument{
		{
			name: "area", required: true,
			description: "`mainland`, `overseas` or `global`. A global domain spends both areas, so each of its meters is that of " +
				"the area with less remaining, and null if either is missing.",
			validators: []validator.String{stringvalidator.OneOf(tencent.Mainland, tencent.Overseas, tencent.Global)},
		},
		{
			name:        "api_version",
			description: "`\"3.0\"` (the default) or `\"2.0\"`. Version 2.0 reports `overseas` only, and Tencent has announced its retirement.",
			validators:  []validator.String{stringvalidator.OneOf(currentAPI, legacyAPI), legacyAreaRule{}},
		},
	},
	meters: []meter{urlMeter, directoryMeter, prefetchMeter},
	read: func(ctx context.Context, s *session, args arguments) (result, error) {
		if args.text["api_version"] != legacyAPI {
			return only(s.tencent.Purge(ctx, args.text["area"]))
		}
		found, err := only(s.tencent.LegacyPurge(ctx))
		found.warnings.AddWarning("Tencent Cloud API 2.0 is being retired",
			"Tencent has announced the retirement of GetFlushQuota, which may stop answering at any time. "+
				"Remove `api_version` to read the same quota through API 3.0.")
		return found, err
	},
}

var _ validator.String = legacyAreaRule{}

// legacyAreaRule keeps overseas figures from passing for another area's.
type legacyAreaRule struct{}

func (legacyAreaRule) Description(context.Context) string {
	return `"2.0" reports the overseas quota only, so it needs area = "overseas"`
}

func (r legacyAreaRule) MarkdownDescription(ctx context.Context) string { return r.Description(ctx) }

func (r legacyAreaRule) ValidateString(ctx context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if req.ConfigValue.ValueString() != legacyAPI {
		return
	}
	var area types.String
	resp.Diagnostics.Append(req.Config.GetAttribute(ctx, req.Path.ParentPath().AtName("area"), &area)...)
	if !area.IsNull() && !area.IsUnknown() && area.ValueString() != tencent.Overseas {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid Attribute Combination",
			fmt.Sprintf("API version %s. Remove api_version to read %s.", r.Description(ctx), area))
	}
}
