package purging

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
	Debt
	// IsNothing is set if the change sends nothing, and so makes no API call.
	IsNothing bool
	// IsInDoubt is set if the answer depends on a value that is not known yet.
	IsInDoubt bool
	// HasOldLists is set if a failed update has left targets that the configuration no longer lists.
	HasOldLists bool
	// Record is nil if there is no release, or if it is not known yet.
	Record *record.Record

	config Config
	// whyWholeSite completes "because".
	whyWholeSite string
	changes      *purge.Changes
}

// Due compares a whole configuration with the prior state, which is null for a new purge.
func (c Config) Due(state tftypes.Value) (Due, diag.Diagnostics) {
	var parser tfconfig.Parser
	due, hasRelease := Due{Debt: debtIn(state), config: c}, !c.release.IsNull()
	if !c.release.IsKnown() {
		if name, err := c.checkRelease(len(c.args.Lists[catalog.BaseURLs]) == 0); err != nil {
			parser.AddAttributeError(path.Root(name), invalidCombination, err.Error()+".")
		}
	} else if hasRelease {
		parsed, err := record.Parse(tfconfig.Text(c.release))
		if due.Record = &parsed; err != nil {
			parser.Refuse(path.Root(Release), fmt.Errorf("%w. Set it to the `record` of a `cdnquota_release`, such as `cdnquota_release.site.record`", err))
		}
	}
	if parser.HasError() {
		return Due{}, parser.Diagnostics
	}

	// A state that an earlier version wrote may not pass today's checks. It then differs, which can only purge more.
	var prior Config
	if !state.IsNull() {
		prior, _ = Parse(state)
	}
	if hasRelease {
		due.findFiles(prior)
	} else {
		// Without the record, only the whole site surely covers the files that are still owed.
		if HasDebt(state) && !prior.release.IsNull() && prior.Product != nil {
			due.add(prior.site().WholeSite())
		}
		due.IsWholeSite, due.Since = false, ""
	}
	urls, directories := c.args.Lists[catalog.URLs], c.args.Lists[catalog.Directories]
	due.add(urls, directories)
	due.HasOldLists = len(due.URLs)+len(due.Directories) > len(urls)+len(directories)

	isSame := !HasDebt(state) && c.hasSameSite(prior) && c.hasSameLists(prior) && c.releaseID() == prior.releaseID() && c.release.IsKnown()
	due.IsNothing = isSame && c.triggers.Equal(prior.triggers)
	due.IsInDoubt = due.IsInDoubt || isSame && !c.triggers.IsFullyKnown()
	return due, nil
}

// findFiles decides between the changed files and the whole site. The reasons that no unknown value can alter come first.
func (d *Due) findFiles(prior Config) {
	c := d.config
	var changes purge.Changes
	var reachesBack bool
	if d.Record != nil {
		changes, reachesBack = d.Record.ChangesSince(d.Since)
	}
	switch {
	case prior.Product == nil:
		d.whyWholeSite = "this purge is new"
	case !c.hasSameSite(prior):
		d.whyWholeSite = "the CDN, `base_urls` or `clean_urls` changed"
	case d.IsWholeSite:
		d.whyWholeSite = "an earlier purge of the whole site did not finish"
	case d.Record == nil:
		d.whyWholeSite, d.IsInDoubt = "the record is not known yet", true
	case !reachesBack:
		d.whyWholeSite = "the record does not reach back to the last purge that finished"
	case c.releaseID() == prior.releaseID() && !c.triggers.Equal(prior.triggers):
		d.whyWholeSite, d.IsInDoubt = "`triggers` changed but the release did not, so the record does not say what was uploaded", !c.triggers.IsFullyKnown()
	default:
		d.changes = &changes
	}
	d.IsWholeSite = d.changes == nil
}

func (c Config) releaseID() string { return record.IDIn(tfconfig.Text(c.release)) }

// hasSameSite reports whether both purge the same addresses on the same CDN.
func (c Config) hasSameSite(other Config) bool {
	return c.Product == other.Product && maps.Equal(c.place(), other.place()) &&
		slices.Equal(c.args.Lists[catalog.BaseURLs], other.args.Lists[catalog.BaseURLs]) && c.args.Flags[catalog.CleanURLs] == other.args.Flags[catalog.CleanURLs]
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
func (d Due) Purge() (session.Purge, error) {
	c := d.config
	tree, err := purge.Job{Site: c.site(), Changes: d.changes, IsWholeSite: d.IsWholeSite, URLs: d.URLs, Directories: d.Directories}.Tree()
	return session.Purge{
		Request: session.Request{Product: c.Product, Arguments: c.Block},
		Tree:    tree, Prefetch: c.args.Lists[catalog.Prefetch], Max: c.most, PerCall: c.perCall, Wait: catalog.WaitIn(c.args),
	}, err
}

// Changes tells a reviewer what the purge covers. It does not depend on the quota.
func (d Due) Changes() string {
	var parts []string
	count := func(n int, one, many string) {
		if n > 0 {
			parts = append(parts, words.Count(n, one, many))
		}
	}
	if d.changes != nil {
		count(len(d.changes.Changed), "new or changed file", "new or changed files")
		count(len(d.changes.Deleted), "deleted file", "deleted files")
	}
	count(len(d.URLs), "listed URL", "listed URLs")
	count(len(d.Directories), "listed directory", "listed directories")
	switch {
	case d.IsNothing || !d.IsWholeSite && len(parts) == 0:
		return "Nothing needs a purge."
	case !d.IsWholeSite:
		return "The purge covers " + words.List(parts) + "."
	case len(parts) == 0:
		return "The purge covers the whole site, because " + d.whyWholeSite + "."
	default:
		return "The purge covers the whole site, because " + d.whyWholeSite + ". It also covers " + words.List(parts) + "."
	}
}
