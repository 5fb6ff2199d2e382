package purgeresource

import (
	"maps"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// scope is how much of a site a purge covers: the changed files, the whole site, or nothing if the purge has only lists.
type scope struct {
	changes *purge.Changes
	// whyWholeSite completes "because".
	whyWholeSite string
	// isInDoubt is set if a value that is not known yet can alter the scope or its reason.
	isInDoubt bool
}

// scopeSince decides between the changed files and the whole site. The reasons that no unknown trigger can alter come first.
// The release is nil if it is not known yet.
func (c Config) scopeSince(prior Config, owed PendingWork, release *record.Record) scope {
	switch {
	case c.args.Flags[catalog.WholeSite]:
		return scope{whyWholeSite: catalog.AskedForWholeSite}
	case c.release.IsNull():
		return scope{}
	case prior.Product == nil:
		return scope{whyWholeSite: "this purge is new"}
	case prior.release.IsNull():
		return scope{whyWholeSite: "this purge had no `release` before"}
	case !c.hasSameSite(prior):
		return scope{whyWholeSite: "the CDN, `base_urls` or `clean_urls` changed"}
	case owed.IsWholeSite:
		return scope{whyWholeSite: "an earlier purge did not finish, and the changed files might not be enough"}
	case release == nil:
		return scope{whyWholeSite: "the record is not known yet", isInDoubt: true}
	}

	changes, reachesBack := release.ChangesSince(owed.Since)
	triggers := c.triggersChangedSince(prior)
	isInDoubt := !c.triggers.IsFullyKnown()
	switch {
	case !reachesBack:
		return scope{whyWholeSite: "the record does not reach back to the last purge that finished"}
	case c.site().HidesRoutes(changes):
		return scope{whyWholeSite: purge.SinglePageApp}
	case !c.triggers.IsKnown():
		return scope{whyWholeSite: "`triggers` is not known yet", isInDoubt: true}
	case len(triggers) > 0 && c.ReleaseID() == prior.ReleaseID():
		return scope{whyWholeSite: "`triggers` changed but the release did not, so the record does not say what was uploaded", isInDoubt: isInDoubt}
	case len(triggers) > 1:
		return scope{isInDoubt: isInDoubt, whyWholeSite: "the triggers " + words.List(words.Quoted(triggers)) + " changed, " +
			"and a release explains only one trigger. If they all belong to the upload, join them into one trigger"}
	default:
		return scope{changes: &changes}
	}
}

// triggersChangedSince counts a value that is not known yet as changed.
func (c Config) triggersChangedSince(prior Config) []string {
	now, before := tfconfig.Fields(c.triggers), tfconfig.Fields(prior.triggers)
	names := union(slices.Collect(maps.Keys(now)), slices.Collect(maps.Keys(before)))
	return slices.DeleteFunc(names, func(name string) bool {
		return now[name].IsNull() && before[name].IsNull() || now[name].Equal(before[name])
	})
}
