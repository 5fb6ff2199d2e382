// Package catalog describes each vendor once: its settings, its client, its
// advice and its products. The provider's schemas and the command's flags follow from it.
package catalog

import "strings"

// Vendors lists every cloud that can be read.
var Vendors = []*Vendor{
	aliyunVendor,
	tencentVendor,
	ucloudVendor,
	huaweiVendor,
	baiduVendor,
	volcengineVendor,
}

// Products lists the products of all the vendors.
var Products = func() (all []*Product) {
	for _, vendor := range Vendors {
		all = append(all, vendor.Products...)
	}
	return all
}()

// InCode lists values for a description: "`a`, `b`, `c`".
func InCode(values []string) string { return "`" + strings.Join(values, "`, `") + "`" }
