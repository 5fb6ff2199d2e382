package provider

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var products = []*product{
	&aliyunRefresh, &aliyunVODRefresh, &aliyunDCDNRefresh, &esaInstance, &esaPurge,
	&tencentPurge, &edgeOnePurge,
	&ufile, &ucdnRefresh,
}

// product describes a vendor's product once. Its data source and its guard block
// both follow from this.
type product struct {
	// name is the guard block's, and the data source's without the prefix.
	name   string
	vendor vendor
	// title completes "the quota of".
	title       string
	description string
	arguments   []argument
	// meters are the keys of need, and top-level attributes of the data source.
	meters []meter
	// needKeysFrom names a list argument that gives the keys of need instead.
	needKeysFrom string
	// exports are further attributes of the data source.
	exports map[string]schema.Attribute
	read    func(context.Context, *session, arguments) (result, error)
}

// argument is a string or a list of strings.
type argument struct {
	name, description string
	required, isList  bool
	// exported lets the data source fill in the argument if it is left out.
	exported bool
	// validators check the string, or each string of the list.
	validators     []validator.String
	listValidators []validator.List
}

func (a argument) allListValidators() []validator.List {
	return append([]validator.List{listvalidator.NoNullValues(), listvalidator.ValueStringsAre(a.validators...)}, a.listValidators...)
}

type meter struct{ name, description string }

func meterNames(meters []meter) []string {
	names := make([]string, len(meters))
	for i, m := range meters {
		names[i] = m.name
	}
	return names
}

// The meters that several products have.
var (
	urlMeter          = meter{"url", "Purges by URL, counted in URLs."}
	directoryMeter    = meter{"directory", "Purges by directory, counted in directories."}
	prefetchMeter     = meter{"prefetch", "Prefetches, counted in URLs."}
	regexMeter        = meter{"regex", "Purges by regular expression."}
	ignoreParamsMeter = meter{"ignore_params", "Purges by URL that ignore the query string."}
	blockMeter        = meter{"block", "URLs and directories that can be blocked."}
	cacheTagMeter     = meter{"cache_tag", "Purges by cache tag."}
	hostnameMeter     = meter{"hostname", "Purges by host name."}
	allMeter          = meter{"all", "Purges of the whole cache."}
)

// result is a product's reading, and what else its data source shows.
type result struct {
	reading  quota.Reading
	exports  map[string]attr.Value
	warnings diag.Diagnostics
}

// only adapts a client call that gives nothing but a reading.
func only(reading quota.Reading, err error) (result, error) {
	return result{reading: reading}, err
}

// inCode lists values for a description: "`a`, `b`, `c`".
func inCode(values []string) string { return "`" + strings.Join(values, "`, `") + "`" }
