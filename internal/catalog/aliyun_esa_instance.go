package catalog

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var esaInstance = offer[*aliyun.Client]{
	Product{
		Name:        "esa_instance",
		Title:       "an Alibaba Cloud ESA plan",
		Description: "Reads the limits and features of an Alibaba Cloud Edge Security Acceleration (ESA) plan, with usage where ESA reports it.",
		Arguments: []Argument{
			{Name: "instance_id", Exported: true, Description: "The plan's ID. Set exactly one of `instance_id` and `site_id`."},
			{Name: "site_id", Description: "The ID of a site, whose plan is read.", Parse: parseSiteID},
			{
				Name: "quota_names", Kind: TextList, Required: true, NotEmpty: true, AtMost: aliyun.MaxQuotaNames, Parse: parseQuotaName,
				Description: fmt.Sprintf("ESA's names for the quotas to read, at most %d. Spaces around a name and repeats are ignored. "+
					"Usage, and so `remaining`, exists only for %s.", aliyun.MaxQuotaNames, InCode(aliyun.UsageNames)),
			},
		},
		Target:     "`instance_id` or `site_id`",
		Check:      exactlyOneOf("instance_id", "site_id"),
		MetersFrom: "quota_names",
		Exports: map[string]schema.Attribute{
			"status": schema.StringAttribute{
				Computed:            true,
				MarkdownDescription: "The plan's status: `online`, `offline` (expired) or `disable` (released). `sufficient` is false unless it is `online`.",
			},
			"quotas": schema.MapNestedAttribute{
				Computed: true, MarkdownDescription: "An entry for each of `quota_names`.", NestedObject: planQuota,
			},
		},
	},
	readESAInstance,
}

func parseQuotaName(text string) (string, error) {
	if strings.Contains(text, ",") {
		return "", errors.New("must be one name. ESA would split it at the comma, so make each name an element of its own")
	}
	return text, nil
}

var planQuota = func() schema.NestedAttributeObject {
	attributes := MeterAttributes()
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

func readESAInstance(ctx context.Context, client *aliyun.Client, args Arguments) (Result, error) {
	names := args.Lists["quota_names"]
	instance, err := client.ESAInstance(ctx, aliyun.InstanceQuery{InstanceID: args.Text["instance_id"], SiteID: args.Text["site_id"], Names: names})
	if err != nil {
		return Result{}, err
	}

	instance.Hints = map[string]string{}
	quotas := map[string]attr.Value{}
	for _, name := range names {
		quotas[name] = types.ObjectValueMust(planQuotaType.AttrTypes, planQuotaValues(instance.Meters[name], instance.Values[name]))
		if strings.HasPrefix(name, "refresh_") || name == "preload" {
			instance.Hints[name] = "A plan's purge and prefetch limits are ceilings, not remainders. Use cdnquota_esa_purge, which reads the usage."
		}
	}
	return Result{Reading: instance.Reading, Exports: map[string]attr.Value{
		"instance_id": textOrNull(instance.ID),
		"status":      textOrNull(instance.Status),
		"quotas":      types.MapValueMust(planQuotaType, quotas),
	}}, nil
}

func planQuotaValues(m quota.Meter, value aliyun.QuotaValue) map[string]attr.Value {
	fields := meterFields(m)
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
