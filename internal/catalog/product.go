package catalog

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// Product is something that has quota. Its data source and its guard block both
// follow from this.
type Product struct {
	// Name is the guard block's, and the data source's without the prefix.
	Name   string
	Vendor *Vendor
	// Title completes "the quota of".
	Title       string
	Description string
	Arguments   []Argument
	// Target names the arguments that pick what is read, unless that is the account.
	Target string
	// Check, if set, weighs the arguments together once each is known and valid.
	// It names the one at fault.
	Check func(Arguments) (argument string, err error)
	// Meters are the keys of need, and top-level attributes of the data source.
	Meters []Meter
	// MetersFrom names a list argument that gives the keys of need instead.
	MetersFrom string
	// Exports are further attributes of the data source.
	Exports map[string]schema.Attribute
}

// Result is a product's reading, and what else its data source shows.
type Result struct {
	Reading  quota.Reading
	Exports  map[string]attr.Value
	Warnings diag.Diagnostics
}

// only adapts a client call that gives nothing but a reading.
func only(reading quota.Reading, err error) (Result, error) {
	return Result{Reading: reading}, err
}

func textOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}
