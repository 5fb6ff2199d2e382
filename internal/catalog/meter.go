package catalog

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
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

// Unit is what a meter's amounts are.
type Unit int

// The units.
const (
	// Items are whole things that a list can hold, such as URLs.
	Items Unit = iota
	// Tags are items that can look like numbers.
	Tags
	Bytes
	// Volume is an amount of data in a unit that the vendor does not document.
	Volume
	// Packs counts things in bundles, so it can have a fraction.
	Packs
)

// IsBalance reports whether a meter in the unit has only a remainder, and no limit or usage.
func (u Unit) IsBalance() bool { return u == Volume || u == Packs }

// UnitOf returns the unit of one of the product's meters.
func (p *Product) UnitOf(meter string) Unit {
	if meter == cacheTagMeter.Name {
		return Tags
	}
	return p.Units[meter]
}

func namesOf(meters []Meter) []string {
	names := make([]string, len(meters))
	for i, m := range meters {
		names[i] = m.Name
	}
	return names
}

// MeterFields describes a meter's figures.
var MeterFields = func() []Field {
	figure := func(name, description string) Field {
		return Field{Name: name, Kind: Amount, Description: description + " It is null if the vendor does not provide this figure."}
	}
	return []Field{
		figure("limit", "The size of the quota."),
		figure("used", "How much of the quota is used."),
		figure("remaining", "How much of the quota is left."),
		figure("per_call", "The largest amount that one API call accepts. It does not affect `sufficient`."),
	}
}()

// MeterRecord returns the figures by the names of MeterFields.
func MeterRecord(m quota.Meter) Record {
	return Record{"limit": {Amount: m.Limit}, "used": {Amount: m.Used}, "remaining": {Amount: m.Remaining}, "per_call": {Amount: m.PerCall}}
}

// MeterNames returns the keys that a need may have. It is empty if they come from an
// argument that is not known yet.
func (p *Product) MeterNames(args Arguments) []string {
	if p.MetersFrom != "" {
		return slices.Clone(args.Lists[p.MetersFrom])
	}
	return namesOf(p.Meters)
}

// MeterOf returns the meter that a key of a need is a way of typing.
func (p *Product) MeterOf(args Arguments, key string) (string, error) {
	names := p.MeterNames(args)
	if p.MetersFrom == "" {
		return meterAmong(names, key)
	}
	// A vendor's own names may differ by letter case alone.
	meter := settings.Trim(key)
	if len(names) > 0 && !slices.Contains(names, meter) {
		return meter, noSuchMeter(names, key)
	}
	return meter, nil
}

func meterAmong(names []string, key string) (string, error) {
	meter, isValid := settings.Spelling(names, key)
	if !isValid {
		return meter, noSuchMeter(names, key)
	}
	return meter, nil
}

func noSuchMeter(names []string, key string) error {
	return fmt.Errorf("no meter %q in this product. Its meters are: %s", key, strings.Join(names, ", "))
}

var chinaTime = time.FixedZone("UTC+8", 8*60*60)

// NextReset returns when the meter next resets, if the vendor documents that.
func (p *Product) NextReset(meter string, now time.Time) (_ time.Time, isDocumented bool) {
	year, month, day := now.In(chinaTime).Date()
	return time.Date(year, month, day+1, 0, 0, 0, 0, chinaTime), slices.Contains(p.ResetAtMidnight, meter)
}
