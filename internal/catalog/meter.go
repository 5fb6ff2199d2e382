package catalog

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// Meter describes one of a product's counters.
type Meter struct{ Name, Description string }

// The meters that several products have.
var (
	urlMeter          = Meter{"url", "Purges by URL, counted in URLs."}
	directoryMeter    = Meter{"directory", "Purges by directory, counted in directories."}
	prefetchMeter     = Meter{"prefetch", "Prefetches, counted in URLs."}
	regexMeter        = Meter{"regex", "Purges by regular expression."}
	ignoreParamsMeter = Meter{"ignore_params", "Purges by URL that ignore the query string."}
	blockMeter        = Meter{"block", "URLs and directories that can be blocked."}
	cacheTagMeter     = Meter{"cache_tag", "Purges by cache tag."}
	hostnameMeter     = Meter{"hostname", "Purges by host name."}
	allMeter          = Meter{"all", "Purges of the whole cache."}
)

// MeterNames returns the names in the meters' order.
func MeterNames(meters []Meter) []string {
	names := make([]string, len(meters))
	for i, m := range meters {
		names[i] = m.Name
	}
	return names
}

// MeterAttributes returns the schema of a meter's figures.
func MeterAttributes() map[string]schema.Attribute {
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

// MeterValue returns the figures in the form of MeterAttributes.
func MeterValue(m quota.Meter) types.Object {
	return types.ObjectValueMust(meterType.AttrTypes, meterFields(m))
}

var meterType = objectType(MeterAttributes())

func meterFields(m quota.Meter) map[string]attr.Value {
	return map[string]attr.Value{
		"limit":     types.NumberValue(m.Limit.BigFloat()),
		"used":      types.NumberValue(m.Used.BigFloat()),
		"remaining": types.NumberValue(m.Remaining.BigFloat()),
		"per_call":  types.NumberValue(m.PerCall.BigFloat()),
	}
}

func objectType(attributes map[string]schema.Attribute) types.ObjectType {
	fields := map[string]attr.Type{}
	for name, attribute := range attributes {
		fields[name] = attribute.GetType()
	}
	return types.ObjectType{AttrTypes: fields}
}
