package catalog

import (
	"fmt"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// CDNRules say how a CDN takes purges.
type CDNRules struct {
	// PerCall is the smallest size of a call in the API's reference, or 0 if that gives none.
	PerCall  purge.Amounts
	Spelling purge.Spelling
	// HowToDelete is sentences on how to make a directory purge delete the files.
	HowToDelete string
	// OnlyMarksStale is set if no call can make a directory purge delete.
	OnlyMarksStale bool
	// HasQuotaByHost is set if a read gives the quota of one host, but a purge can name any host.
	HasQuotaByHost bool
	// Check, if set, is Product.Check for arguments that can read but cannot purge.
	Check func(Arguments) (argument string, err error)
}

const onlyStale = "the CDN only marks its files as stale, and it keeps a file whose date or ETag has not changed."

func staleUnless(parameter string) string {
	return "Set " + parameter + " when you purge a directory. By default, " + onlyStale
}

// CDNs returns the products that purge by URL and by directory.
func CDNs() []*Product {
	return slices.DeleteFunc(slices.Clone(Products), func(p *Product) bool { return p.CDNRules == nil })
}

// Counts returns the amounts as whole numbers below purge.NoLimit, with the fallback for a meter that they lack.
// Its error continues a sentence that starts with the name of the argument.
func Counts(amounts quota.ByMeter, least int, fallback purge.Amounts) (purge.Amounts, error) {
	counts := map[string]int{meters.URL: fallback.URL, meters.Directory: fallback.Directory}
	for _, meter := range purge.Meters {
		amount, isGiven := amounts[meter]
		if !isGiven {
			continue
		}
		counts[meter] = quota.Known(amount).UpTo(purge.NoLimit - 1)
		if !amount.IsInteger() || counts[meter] < least {
			return purge.Amounts{}, fmt.Errorf("must have a whole number of at least %d for %s", least, meter)
		}
	}
	return purge.Amounts{URL: counts[meters.URL], Directory: counts[meters.Directory]}, nil
}

// RequireCallSizes finds a meter that may be used, but for which the size of a call is not known.
func RequireCallSizes(p *Product, options purge.Options) error {
	for _, meter := range purge.Meters {
		if options.Max.Of(meter) > 0 && options.PerCall.Of(meter) == 0 {
			//nolint:staticcheck // It is a sentence.
			return fmt.Errorf("Give `per_call` a figure for %s, because the size of a call to %s depends on your plan. `cdnquota status %s --json` shows it", meter, p.Title, p.Name)
		}
	}
	return nil
}

// PurgeMeterOf is MeterOf for the two meters that batches use.
func PurgeMeterOf(key string) (string, error) { return meterAmong(purge.Meters, key) }
