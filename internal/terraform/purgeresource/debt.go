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

// Debt is what a purge must cover. The state keeps it in `pending` after a failure.
type Debt struct {
	URLs, Directories []string
	// FormerBases are owed whole, although the configuration no longer purges a site there.
	FormerBases []string
	IsWholeSite bool
	// Since is the ID of the release at which the purge last finished, or "".
	Since string
	// Mismatched is the ID of a release whose upload may have had other files than its record, or "".
	Mismatched string
}

// NoDebt is the value of `pending` after a success.
var NoDebt = tftypes.NewValue(pendingType, nil)

// Value returns the debt as `pending` holds it.
func (d Debt) Value() tftypes.Value {
	return tftypes.NewValue(pendingType, map[string]tftypes.Value{
		catalog.URLs:        tfconfig.ListOf(d.URLs),
		catalog.Directories: tfconfig.ListOf(d.Directories),
		catalog.BaseURLs:    tfconfig.ListOf(d.FormerBases),
		catalog.WholeSite:   tftypes.NewValue(tftypes.Bool, d.IsWholeSite),
		SinceRelease:        tftypes.NewValue(tftypes.String, d.Since),
		MismatchedRelease:   tftypes.NewValue(tftypes.String, d.Mismatched),
	})
}

// HasDebt reports whether the state is that of a purge whose last update failed.
func HasDebt(state tftypes.Value) bool { return !tfconfig.Fields(state)[Pending].IsNull() }

// DebtIn returns what the state owes. The state is null for a new purge.
func DebtIn(state tftypes.Value) Debt {
	fields := tfconfig.Fields(state)
	if !HasDebt(state) {
		return Debt{Since: record.IDIn(tfconfig.Text(fields[Release]))}
	}
	pending := tfconfig.Fields(fields[Pending])
	return Debt{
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
