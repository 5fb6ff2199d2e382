package purging

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// The attributes of `pending`, beside the two lists.
const (
	wholeSite    = "whole_site"
	sinceRelease = "since_release"
)

// Debt is what a purge must cover. The state keeps it in `pending` after a failure.
type Debt struct {
	URLs, Directories []string
	IsWholeSite       bool
	// Since is the ID of the release at which the purge last finished, or "".
	Since string
}

// NoDebt is the value of `pending` after a success.
var NoDebt = tftypes.NewValue(pendingType, nil)

// Value returns the debt as `pending` holds it.
func (d Debt) Value() tftypes.Value {
	return tftypes.NewValue(pendingType, map[string]tftypes.Value{
		catalog.URLs: tfconfig.ListOf(d.URLs), catalog.Directories: tfconfig.ListOf(d.Directories),
		wholeSite: tftypes.NewValue(tftypes.Bool, d.IsWholeSite), sinceRelease: tftypes.NewValue(tftypes.String, d.Since),
	})
}

// HasDebt reports whether the state is that of a purge whose last update failed.
func HasDebt(state tftypes.Value) bool { return !tfconfig.Fields(state)[Pending].IsNull() }

func debtIn(state tftypes.Value) (debt Debt) {
	fields := tfconfig.Fields(state)
	if !HasDebt(state) {
		return Debt{Since: record.IDIn(tfconfig.Text(fields[Release]))}
	}
	pending := tfconfig.Fields(fields[Pending])
	for _, address := range tfconfig.Elements(pending[catalog.URLs]) {
		debt.URLs = append(debt.URLs, tfconfig.Text(address))
	}
	for _, address := range tfconfig.Elements(pending[catalog.Directories]) {
		debt.Directories = append(debt.Directories, tfconfig.Text(address))
	}
	debt.IsWholeSite, debt.Since = tfconfig.Flag(pending[wholeSite]), tfconfig.Text(pending[sinceRelease])
	return debt
}

func (d *Debt) add(urls, directories []string) {
	d.URLs, d.Directories = catalog.Distinct(slices.Concat(d.URLs, urls)), catalog.Distinct(slices.Concat(d.Directories, directories))
}
