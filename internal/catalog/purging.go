package catalog

import (
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

// Purging is how a CDN takes purges.
type Purging struct {
	// PerCall is the smallest size of a call in the API's reference, or 0 if that gives none.
	PerCall  purge.Amounts
	Spelling purge.Spelling
	// HowToDelete is sentences on how to make a directory purge delete the files.
	HowToDelete string
}

const onlyStale = "the CDN only marks its files as stale, and it keeps a file whose date or ETag has not changed."

func staleUnless(parameter string) string {
	return "Set " + parameter + " when you purge a directory. By default, " + onlyStale
}

// CDNs returns the products that purge by URL and by directory.
func CDNs() []*Product {
	return slices.DeleteFunc(slices.Clone(Products), func(p *Product) bool { return p.Purging == nil })
}
