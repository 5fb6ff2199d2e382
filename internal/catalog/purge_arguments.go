package catalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// The names of the arguments that only a purge has.
const (
	Directories = "directories"
	Prefetch    = "prefetch"
	Wait        = "wait"
)

// DefaultWait is six times what Alibaba Cloud says that a purge takes.
const DefaultWait = 30 * time.Minute

// PurgeArguments are those that the resource and the command have in common, beyond BatchesArguments.
var PurgeArguments = []Argument{{
	Name: Directories, Kind: TextList, Verbatim: true, Parse: purge.ParseDirectory,
	Description: "Directories to purge. Each one ends with a slash. A directory covers every URL below it, but not its own URL.",
}, {
	Name: Prefetch, Kind: TextList, Verbatim: true, Parse: purge.ParseTarget,
	Description: "URLs to fetch into the cache after the purge has finished. They must fit the quota too. If a prefetch fails, that is only a warning.",
}, {
	Name: Wait, Parse: parseWait,
	Description: "How long to wait until the CDN has finished. Defaults to `\"30m\"`. With `\"0s\"`, a purge counts as done when the CDN accepts it, so a later failure goes unseen.",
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
	return purge.Site{Bases: args.Lists[BaseURLs], CleanURLs: args.Flags[CleanURLs], Spelling: p.Purging.Spelling}
}

// CheckPurge weighs the arguments of a purge together. It names the one at fault.
//
//nolint:staticcheck // The errors are sentences.
func CheckPurge(p *Product, args Arguments) (argument string, _ error) {
	if len(args.Lists[Prefetch]) > 0 && WaitIn(args) == 0 {
		return Prefetch, errors.New("Remove `prefetch`, or raise `wait` above 0. A prefetch that starts before the purge has finished could keep the old files")
	}
	if !p.Purging.HasQuotaByHost {
		return "", nil
	}
	var first string
	for _, name := range []string{BaseURLs, URLs, Directories, Prefetch} {
		for _, address := range args.Lists[name] {
			if first = cmp.Or(first, purge.HostOf(address)); purge.HostOf(address) != first {
				return name, fmt.Errorf("%s has a quota for each domain, so one purge can have only one host. This one has %s and %s. Use a purge for each", p.Title, first, purge.HostOf(address))
			}
		}
	}
	return "", nil
}

// LoadPurge is LoadBatches for a purge that cdnquota sends. If no previous release says what the CDN holds, that covers the whole site.
func LoadPurge(ctx context.Context, p *Product, args Arguments) (_ *purge.URLTree, notices []Notice, _ error) {
	job := purge.Job{Site: SiteIn(p, args), URLs: args.Lists[URLs], Directories: args.Lists[Directories]}
	if args.Text[SourceDir] != "" {
		changes, strangers, err := LoadChanges(ctx, args)
		if err != nil {
			return nil, nil, err
		}
		if job.Changes, job.IsWholeSite = &changes, len(args.Lists[Previous]) == 0 || len(strangers) > 0; len(strangers) > 0 {
			notices = []Notice{{strangers[0].Title, "The names probably start in different folders, so the whole site is purged. Make the file with `cdnquota checksums FOLDER`."}}
		}
	}
	tree, err := job.Tree()
	return tree, notices, err
}
