package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// The names of the arguments that only a purge has.
const (
	WholeSite   = "whole_site"
	Directories = "directories"
	Prefetch    = "prefetch"
	Wait        = "wait"
)

// DefaultWait is six times what Alibaba Cloud says that a purge takes.
const DefaultWait = 30 * time.Minute

// PurgeArguments are those that the resource and the command have in common, beyond BatchesArguments.
var PurgeArguments = []Argument{{
	Name: WholeSite, Kind: Flag,
	Description: "Purges everything at each of `base_urls`, in every run. That takes one directory and one URL for each address.",
}, {
	Name: Directories, Kind: TextList, Verbatim: true, Parse: purge.ParseDirectory,
	Description: "Directories to purge. Each one ends with a slash. The directory's own URL is purged too, unless `max` allows no URLs.",
}, {
	Name: Prefetch, Kind: TextList, Verbatim: true, Parse: purge.ParseTarget,
	Description: "URLs to fetch into the cache after the purge has finished. If the prefetch does not fit the quota, or if it fails, you get a warning and the purge still counts.",
}, {
	Name: Wait, Parse: parseWait,
	Description: "How long the purge may take, from its first call until the CDN has finished. Defaults to `\"30m\"`. " +
		"With `\"0s\"`, a purge counts as done when the CDN accepts it, so a later failure goes unseen.",
}}

var noTime = regexp.MustCompile(`^(?i)0+ ?[smh]?$`)

func parseWait(text string) (string, error) {
	if noTime.MatchString(text) {
		return "0s", nil
	}
	wait, err := settings.ParseDuration(text)
	return wait.String(), err
}

// WaitIn returns the wait that the arguments give.
func WaitIn(args Arguments) time.Duration {
	if wait, err := time.ParseDuration(args.Text[Wait]); err == nil {
		return wait
	}
	return DefaultWait
}

// SiteIn returns the site that the arguments describe.
func SiteIn(p *Product, args Arguments) purge.Site {
	hasCleanURLs, isGiven := args.Flags[CleanURLs]
	return purge.Site{Bases: args.Lists[BaseURLs], CleanURLs: hasCleanURLs || !isGiven, Spelling: p.CDNRules.Spelling}
}

// AskedForWholeSite is the reason of a purge that has the argument WholeSite.
const AskedForWholeSite = "`whole_site` is set"

// CheckPurge weighs the arguments of a purge together. It names the one at fault.
//
//nolint:staticcheck // The errors are sentences.
func CheckPurge(p *Product, args Arguments) (argument string, _ error) {
	if len(args.Lists[Prefetch]) > 0 && WaitIn(args) == 0 {
		return Prefetch, errors.New("Remove `prefetch`, or raise `wait` above 0. A prefetch that starts before the purge has finished could keep the old files")
	}
	if !p.CDNRules.HasQuotaByHost {
		return "", nil
	}
	var first string
	for _, name := range []string{BaseURLs, URLs, Directories, Prefetch} {
		for _, address := range args.Lists[name] {
			first = cmp.Or(first, purge.HostOf(address))
			if purge.HostOf(address) != first {
				return name, fmt.Errorf("%s has a quota for each domain, so one purge can have only one host. This one has %s and %s. Use a purge for each", p.Title, first, purge.HostOf(address))
			}
		}
	}
	return "", nil
}

// CoverageIn returns what the arguments ask to purge, apart from the files.
func CoverageIn(p *Product, args Arguments) purge.Coverage {
	coverage := purge.Coverage{Site: SiteIn(p, args), URLs: args.Lists[URLs], Directories: args.Lists[Directories]}
	if args.Flags[WholeSite] {
		coverage.WhyWholeSite = AskedForWholeSite
	}
	return coverage
}

// ReleaseIn returns the files that the arguments name.
func ReleaseIn(args Arguments) site.Release {
	return site.Release{Dir: args.Text[SourceDir], Previous: args.Lists[Previous], Excludes: args.Lists[Excludes]}
}
