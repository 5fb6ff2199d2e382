package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var esaInstance = product{
	name:        "esa_instance",
	vendor:      aliyunVendor,
	title:       "an Alibaba Cloud ESA plan",
	description: "Reads the limits and features of an Alibaba Cloud Edge Security Acceleration (ESA) plan, with usage where ESA reports it.",
	arguments: []argument{
		{
			name: "instance_id", exported: true,
			description: "The plan's ID. Set exactly one of `instance_id` and `site_id`.",
			validators:  []validator.String{notBlank, stringvalidator.ExactlyOneOf(path.MatchRelative().AtParent().AtName("site_id"))},
		},
		{name: "site_id", description: "The ID of a site, whose plan is read.", validators: []validator.String{siteIDRule}},
		{
			name: "quota_names", required: true, isList: true,
			description: fmt.Sprintf("ESA's names for the quotas to read, at most %d. Spaces around a name and repeats are ignored. "+
				"Usage, and so `remaining`, exists only for %s.", aliyun.MaxQuotaNames, inCode(aliyun.UsageNames)),
			validators:     []validator.String{quotaNameRule},
			listValidators: []validator.List{listvalidator.SizeAtLeast(1), quotaCountRule{}},
		},
	},
	needKeysFrom: "quota_names",
	exports: map[string]schema.Attribute{
		"status": schema.StringAttribute{
			Computed:            true,
			MarkdownDescription: "The plan's status: `online`, `offline` (expired) or `disable` (released). `sufficient` is false unless it is `online`.",
		},
		"quotas": schema.MapNestedAttribute{
			Computed: true, MarkdownDescription: "An entry for each of `quota_names`.", NestedObject: planQuota,
		},
	},
	read: readESAInstance,
}

var planQuota = func() schema.NestedAttributeObject {
	attributes := meterAttributes()
	attributes["value"] = schema.StringAttribute{Computed: true, MarkdownDescription: "The quota's value, as ESA's raw text."}
	attributes["type"] = schema.StringAttribute{Computed: true, MarkdownDescription: "The value's type: `num`, `bool`, `value`, `range` or `custom`."}
	attributes["enabled"] = schema.BoolAttribute{
		Computed: true, MarkdownDescription: "Whether a `bool` quota is on. Null for other types, and if `value` does not parse.",
	}
	attributes["values"] = schema.ListAttribute{
		Computed: true, ElementType: types.StringType,
		MarkdownDescription: "What a `value` quota allows. Null for other types, and if `value` does not parse.",
	}
	return schema.NestedAttributeObject{Attributes: attributes}
}()

var planQuotaType = objectType(planQuota.Attributes)

func readESAInstance(ctx context.Context, s *session, args arguments) (result, error) {
	names := args.lists["quota_names"]
	instance, err := s.aliyun.ESAInstance(ctx, aliyun.InstanceQuery{InstanceID: args.text["instance_id"], SiteID: siteID(args), Names: names})
	if err != nil {
		return result{}, err
	}

	instance.Hints = map[string]string{}
	quotas := map[string]attr.Value{}
	for _, name := range names {
		quotas[name] = types.ObjectValueMust(planQuotaType.AttrTypes, planQuotaValues(instance.Meters[name], instance.Values[name]))
		if strings.HasPrefix(name, "refresh_") || name == "preload" {
			instance.Hints[name] = "A plan's purge and prefetch limits are ceilings, not remainders. Use cdnquota_esa_purge, which reads the usage."
		}
	}
	return result{reading: instance.Reading, exports: map[string]attr.Value{
		"instance_id": textOrNull(instance.ID),
		"status":      textOrNull(instance.Status),
		"quotas":      types.MapValueMust(planQuotaType, quotas),
	}}, nil
}

func planQuotaValues(m quota.Meter, value aliyun.QuotaValue) map[string]attr.Value {
	fields := meterValues(m)
	fields["value"], fields["type"] = textOrNull(value.Raw), textOrNull(value.Type)
	fields["enabled"] = types.BoolPointerValue(value.Enabled())
	fields["values"] = types.ListNull(types.StringType)
	if allowed := value.Values(); allowed != nil {
		elements := make([]attr.Value, len(allowed))
		for i, text := range allowed {
			elements[i] = types.StringValue(text)
		}
		fields["values"] = types.ListValueMust(types.StringType, elements)
	}
	return fields
}

func textOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}
