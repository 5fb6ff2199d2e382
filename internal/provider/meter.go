package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var meterType = objectType(meterAttributes())

func objectType(attributes map[string]schema.Attribute) types.ObjectType {
	fields := map[string]attr.Type{}
	for name, attribute := range attributes {
		fields[name] = attribute.GetType()
	}
	return types.ObjectType{AttrTypes: fields}
}

func meterAttributes() map[string]schema.Attribute {
	figure := func(description string) schema.Attribute {
		return schema.NumberAttribute{Computed: true, MarkdownDescription: description + " Null if the vendor gives no way to know it."}
	}
	return map[string]schema.Attribute{
		"limit":     figure("The most that can be spent."),
		"used":      figure("How much is spent."),
		"remaining": figure("How much is left."),
		"per_call":  figure("The most that one API call accepts. It is no part of `sufficient`."),
	}
}

func meterValues(m quota.Meter) map[string]attr.Value {
	return map[string]attr.Value{
		"limit":     types.NumberValue(m.Limit.BigFloat()),
		"used":      types.NumberValue(m.Used.BigFloat()),
		"remaining": types.NumberValue(m.Remaining.BigFloat()),
		"per_call":  types.NumberValue(m.PerCall.BigFloat()),
	}
}
