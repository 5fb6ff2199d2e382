package catalog

import (
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// Product is something that has quota. Its data source, its guard block and its
// commands all follow from this.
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
	// Units has the meters that do not count Items.
	Units map[string]Unit
	// MetersFrom names a list argument that gives the keys of need instead.
	MetersFrom string
	// NeedFrom names the arguments from any one of which the read works out a need of its own.
	NeedFrom []string
	// IsTaskID, if set, recognises the ID of a purge by the official provider. It must not match text that could be the name of a
	// release.
	IsTaskID func(string) bool
	// ResetAtMidnight names the meters that the vendor says reset at 00:00 UTC+8.
	ResetAtMidnight []string
	// CDNRules is set for a CDN that purges by URL and by directory.
	CDNRules *CDNRules
	// Exports are its further results.
	Exports []Field
}

// TitleAt is the title at one of the vendor's brands.
func (p *Product) TitleAt(brand string) string {
	return strings.Replace(p.Title, p.Vendor.Name, brand, 1)
}

// SourceIn returns the argument of NeedFrom that is set, or "".
func (p *Product) SourceIn(args Arguments) string {
	if i := slices.IndexFunc(p.NeedFrom, func(name string) bool { return args.Text[name] != "" }); i >= 0 {
		return p.NeedFrom[i]
	}
	return ""
}

// AreApart reports whether two reads surely use different counters. It compares only the arguments that are known in both.
func (p *Product) AreApart(a, b Arguments) bool {
	return slices.ContainsFunc(p.Arguments, func(argument Argument) bool {
		first, second := a.Text[argument.Name], b.Text[argument.Name]
		return argument.Apart != nil && first != "" && second != "" && argument.Apart(first, second)
	})
}

// Result is a product's reading, and what else it shows.
type Result struct {
	Reading quota.Reading
	// Need is the one that the read worked out. It adds to the need that was given.
	Need    quota.ByMeter
	Exports Record
	// Region is set if the read can take it from a setting, so that the arguments may not show it.
	Region string
	// Unread names the meters that the vendor was not asked for.
	Unread   []string
	Warnings []Notice
}

// Notice is a warning or an error. Its detail puts the names of settings, arguments
// and data sources in backticks, so that each front can spell them in its own way.
type Notice struct{ Title, Detail string }

// readingResult adapts a client call that gives nothing but a reading.
func readingResult(reading quota.Reading, err error) (Result, error) {
	return Result{Reading: reading}, err
}
