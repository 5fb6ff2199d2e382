// Package batching turns the arguments of the data source cdnquota_purge_batches, or of the
// command, into the work that package purge plans. It reads the files, and calls no vendor.
package batching

import (
	"errors"
	"fmt"
	"math"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// The names of the arguments.
const (
	SourceDir = "source_dir"
	Previous  = "previous"
	URLs      = "urls"
	BaseURLs  = "base_urls"
	Excludes  = "excludes"
	CleanURLs = "clean_urls"
)

// Input describes the arguments that say what must be purged, as those of a product are described.
var Input = &catalog.Product{
	Name: "purge_batches",
	Arguments: []catalog.Argument{{
		Name: SourceDir, Verbatim: true, Parse: catalog.ParsePath,
		Description: "The folder of the new release. Set this, `urls`, or both.",
	}, {
		Name: Previous, Kind: catalog.TextList, Verbatim: true, Parse: catalog.ParsePath,
		Description: "Every release that the CDN may still hold. Each one is a folder, or a file in the format of sha256sum or md5sum. With none, every file is purged.",
	}, {
		Name: URLs, Kind: catalog.TextList, Verbatim: true, Parse: purge.ParseURL,
		Description: "A ready list of URLs. Each URL is purged once, as it is written. With `source_dir`, list the URLs that no file shows, such as the routes of a single-page app.",
	}, {
		Name: BaseURLs, Kind: catalog.TextList, Parse: purge.ParseBase,
		Description: "The addresses at which the folder is served. Nothing above a base is purged. It is required with `source_dir`.",
	}, {
		Name: Excludes, Kind: catalog.TextList, Verbatim: true, Parse: site.ParseExclude,
		Description: "Patterns for the files that you do not upload, such as `**/*.map`. They work as in Terraform's fileset function. Do not exclude files with a hash in their names: after a rollback, the CDN can hold a 404 for such a file.",
	}, {
		Name: CleanURLs, Kind: catalog.Flag,
		Description: "Set this if the site also serves `a.html` at `/a`, and `x/index.html` at `/x` and `/x/index`. Defaults to `false`.",
	}},
	Meters: []catalog.Meter{{Name: purge.URL}, {Name: purge.Directory}},
	Check:  check,
}

//nolint:staticcheck // The errors are sentences.
func check(args catalog.Arguments) (argument string, _ error) {
	_, hasList := args.Lists[URLs]
	hasFolder := args.Text[SourceDir] != ""
	switch {
	case !hasList && !hasFolder:
		return SourceDir, errors.New("Set `source_dir`, `urls`, or both")
	case hasFolder && len(args.Lists[BaseURLs]) == 0:
		return BaseURLs, errors.New("With `source_dir`, set `base_urls` to the addresses at which that folder is served")
	case hasFolder:
		return "", nil
	}
	for _, name := range []string{Previous, Excludes, CleanURLs} {
		if len(args.Lists[name]) > 0 || args.Flags[name] {
			return name, fmt.Errorf("Remove `%s`, because it works only with `source_dir`. Each of the `urls` is purged as it is written", name)
		}
	}
	return "", nil
}

// NoLimit is above every count of purges.
const NoLimit = math.MaxInt32

// Counts returns the amounts as whole numbers, with the fallback for a meter that they lack. Its error follows the name of the argument.
func Counts(amounts quota.ByMeter, least int, fallback purge.Amounts) (purge.Amounts, error) {
	counts := map[string]int{purge.URL: fallback.URL, purge.Directory: fallback.Directory}
	for _, meter := range purge.Meters {
		if amount, isGiven := amounts[meter]; isGiven {
			if counts[meter] = quota.Known(amount).UpTo(NoLimit); !amount.IsInteger() || counts[meter] < least {
				return purge.Amounts{}, fmt.Errorf("must have a whole number of at least %d for %s", least, meter)
			}
		}
	}
	return purge.Amounts{URL: counts[purge.URL], Directory: counts[purge.Directory]}, nil
}

// RequireCallSizes finds a meter that may be used, but for which the size of a call is not known.
func RequireCallSizes(p *catalog.Product, options purge.Options) error {
	for _, meter := range purge.Meters {
		if options.Max.Of(meter) > 0 && options.PerCall.Of(meter) == 0 {
			//nolint:staticcheck // It is a sentence.
			return fmt.Errorf("Give `per_call` a figure for %s, because the size of a call to %s depends on your plan. `cdnquota status %s --json` shows it", meter, p.Title, p.Name)
		}
	}
	return nil
}
