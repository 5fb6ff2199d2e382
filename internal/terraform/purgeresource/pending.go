package purgeresource

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// The attributes of `pending` that are not named after an argument.
const (
	SinceRelease      = "since_release"
	MismatchedRelease = "mismatched_release"
)

// PendingWork is what a purge must cover. The state keeps it in `pending` after a failure.
type PendingWork struct {
	URLs, Directories []string
	// FormerBases are owed whole, although the configuration no longer purges a site there.
	FormerBases []string
	IsWholeSite bool
	// Since is the ID of the release at which the purge last finished, or "".
	Since string
	// Mismatched is the ID of a release whose upload may have had other files than its record, or "".
	Mismatched string
}

// NothingPending is the value of `pending` after a success.
var NothingPending = tftypes.NewValue(pendingType, nil)

// Value returns the work as `pending` holds it.
func (d PendingWork) Value() tftypes.Value {
	return tftypes.NewValue(pendingType, map[string]tftypes.Value{
		catalog.URLs:        tfconfig.ListOf(d.URLs),
		catalog.Directories: tfconfig.ListOf(d.Directories),
		catalog.BaseURLs:    tfconfig.ListOf(d.FormerBases),
		catalog.WholeSite:   tftypes.NewValue(tftypes.Bool, d.IsWholeSite),
		SinceRelease:        tftypes.NewValue(tftypes.String, d.Since),
		MismatchedRelease:   tftypes.NewValue(tftypes.String, d.Mismatched),
	})
}

// HasPendingWork reports whether the state is that of a purge whose last update failed.
func HasPendingWork(state tftypes.Value) bool { return !tfconfig.Fields(state)[Pending].IsNull() }

// PendingWorkIn returns what the state owes. The state is null for a new purge.
func PendingWorkIn(state tftypes.Value) PendingWork {
	fields := tfconfig.Fields(state)
	if !HasPendingWork(state) {
		return PendingWork{Since: record.IDIn(tfconfig.Text(fields[Release]))}
	}
	pending := tfconfig.Fields(fields[Pending])
	return PendingWork{
		URLs:        tfconfig.Texts(pending[catalog.URLs]),
		Directories: tfconfig.Texts(pending[catalog.Directories]),
		FormerBases: tfconfig.Texts(pending[catalog.BaseURLs]),
		IsWholeSite: tfconfig.Flag(pending[catalog.WholeSite]),
		Since:       tfconfig.Text(pending[SinceRelease]),
		Mismatched:  tfconfig.Text(pending[MismatchedRelease]),
	}
}

func union(a, b []string) []string { return words.Distinct(slices.Concat(a, b)) }

func without(texts, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return slices.Contains(unwanted, text) })
}
