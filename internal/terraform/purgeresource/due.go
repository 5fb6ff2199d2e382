package purgeresource

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Due is what a change of a purge must send. If a value is not known yet, it is the most that the change could send.
type Due struct {
	// Owed is what the state must keep if the purge fails.
	Owed PendingWork
	// IsNothing is set if the change sends nothing, and so makes no API call.
	IsNothing bool
	// IsInDoubt is set if the answer depends on a value that is not known yet.
	IsInDoubt bool
	// HasOldTargets is set if a failed update has left targets that the configuration no longer has.
	HasOldTargets bool
	// LacksUpload is set if the release has changed, and no trigger shows that an upload follows it.
	LacksUpload bool
	// Record is nil if there is no release, or if it is not known yet.
	Record *record.Record

	config Config
	scope  scope
}

// Due compares a whole configuration with the prior state, which is null for a new purge.
func (c Config) Due(state tftypes.Value) (Due, diag.Diagnostics) {
	release, diags := c.parseRecord()
	if diags.HasError() {
		return Due{}, diags
	}
	// A state that an earlier version wrote can fail today's checks. It then differs, which can only purge more.
	var prior Config
	if !state.IsNull() {
		prior, _ = Parse(state)
	}
	due := Due{Owed: PendingWorkIn(state), Record: release, config: c}
	due.scope = c.scopeSince(prior, due.Owed, release)
	due.Owed.IsWholeSite = due.scope.whyWholeSite != ""
	if release == nil || release.ID() != due.Owed.Mismatched {
		due.Owed.Mismatched = ""
	}
	if HasPendingWork(state) {
		due.Owed.FormerBases = without(union(due.Owed.FormerBases, prior.siteBases()), c.siteBases())
	}
	urls, directories := c.args.Lists[catalog.URLs], c.args.Lists[catalog.Directories]
	due.Owed.URLs = union(due.Owed.URLs, urls)
	due.Owed.Directories = union(due.Owed.Directories, directories)
	due.HasOldTargets = len(due.Owed.URLs) > len(urls) || len(due.Owed.Directories) > len(directories) || len(due.Owed.FormerBases) > 0
	if due.HasOldTargets && prior.Product != c.Product {
		diags.AddAttributeError(c.Path, "The purge cannot move to another CDN yet", owedToAnotherCDN)
	}

	hasSameTriggers := c.triggers.Equal(prior.triggers)
	hasSameRelease := c.release.IsKnown() && c.ReleaseID() == prior.ReleaseID()
	isSame := !HasPendingWork(state) && hasSameRelease && c.hasSameSite(prior) && c.hasSameLists(prior)
	due.IsNothing = isSame && hasSameTriggers
	due.IsInDoubt = due.scope.isInDoubt || !c.release.IsKnown() || isSame && !c.triggers.IsFullyKnown()
	due.LacksUpload = !prior.release.IsNull() && !c.release.IsNull() && !hasSameRelease && hasSameTriggers
	return due, diags
}

const owedToAnotherCDN = "An earlier purge did not finish, and the configuration no longer has all of its targets. " +
	"Those targets belong to the old CDN, so they are not sent to the new CDN.\n\n" +
	"Apply once more with the old block. To give up those targets instead, run `terraform taint` on this resource."

// parseRecord returns nil if there is no release, or if it is not known yet.
func (c Config) parseRecord() (*record.Record, diag.Diagnostics) {
	var parser tfconfig.Parser
	switch {
	case c.release.IsNull():
		return nil, nil
	case !c.release.IsKnown():
		if name, err := c.checkSite(Release, len(c.args.Lists[catalog.BaseURLs]) == 0); err != nil {
			parser.AddAttributeError(path.Root(name), invalidCombination, err.Error()+".")
		}
		return nil, parser.Diagnostics
	}
	parsed, err := record.Parse(tfconfig.Text(c.release))
	if err != nil {
		const advice = "Set it to the `record` of a `cdnquota_release`, such as `cdnquota_release.site.record`"
		parser.Refuse(path.Root(Release), fmt.Errorf("%w. %s", err, advice))
	}
	return &parsed, parser.Diagnostics
}

// ReleaseID is "" if there is no release, or if it is not known yet.
func (c Config) ReleaseID() string { return record.IDIn(tfconfig.Text(c.release)) }

// siteBases are the addresses of the site that the purge keeps fresh. With lists alone, `base_urls` only limits the directories.
func (c Config) siteBases() []string {
	if c.release.IsNull() && !c.args.Flags[catalog.WholeSite] {
		return nil
	}
	return c.args.Lists[catalog.BaseURLs]
}

// hasSameSite reports whether both purge the same addresses on the same CDN.
func (c Config) hasSameSite(other Config) bool {
	if c.Product != other.Product || !maps.Equal(c.place(), other.place()) {
		return false
	}
	site, otherSite := c.site(), other.site()
	hasSameURLs := c.siteBases() == nil || site.CleanURLs == otherSite.CleanURLs
	hasSameScope := c.args.Flags[catalog.WholeSite] == other.args.Flags[catalog.WholeSite]
	return slices.Equal(site.Bases, otherSite.Bases) && hasSameURLs && hasSameScope
}

// place has the block's arguments that say where a purge goes.
func (c Config) place() map[string]string {
	place := maps.Clone(c.Block.Text)
	delete(place, "api_version")
	return place
}

func (c Config) hasSameLists(other Config) bool {
	return !slices.ContainsFunc([]string{catalog.URLs, catalog.Directories, catalog.Prefetch}, func(name string) bool {
		return !slices.Equal(c.args.Lists[name], other.args.Lists[name])
	})
}

// Purge returns the work. Its error is a whole sentence, without a full stop.
func (d Due) Purge() (session.PurgeRequest, error) {
	c := d.config
	formerURLs, formerDirectories := purge.Site{Bases: d.Owed.FormerBases, CleanURLs: c.site().CleanURLs}.WholeSite()
	tree, err := purge.Coverage{
		Site: c.site(), Changes: d.scope.changes, WhyWholeSite: d.scope.whyWholeSite, SkipsDirectoryURLs: c.most.URL == 0,
		URLs: append(formerURLs, d.Owed.URLs...), Directories: append(formerDirectories, d.Owed.Directories...),
	}.Tree()
	configured := slices.Concat(c.siteBases(), c.args.Lists[catalog.URLs], c.args.Lists[catalog.Directories])
	return session.PurgeRequest{
		Request: session.Request{Product: c.Product, Arguments: c.Block},
		Tree:    tree, Prefetch: c.args.Lists[catalog.Prefetch], Max: c.most, PerCall: c.perCall, Wait: catalog.WaitIn(c.args),
		FormerHosts: without(hostsOf(d.Owed.FormerBases), hostsOf(configured)),
	}, err
}

func hostsOf(urls []string) (hosts []string) {
	for _, address := range urls {
		hosts = append(hosts, purge.HostOf(address))
	}
	return words.Distinct(hosts)
}

// HasFileAmong reports whether the purge is of changed files, and one of the targets may stand for such a file.
func (d Due) HasFileAmong(targets []string) bool {
	hosts := hostsOf(d.config.siteBases())
	return d.scope.changes != nil && slices.ContainsFunc(hostsOf(targets), func(host string) bool { return slices.Contains(hosts, host) })
}
