package probe

import (
	"cmp"
	"maps"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// SignIn is how a test gets credentials for a vendor.
type SignIn struct {
	// Sources are settings whose variables choose a real account.
	Sources []settings.Setting
	// Role and OIDC go in the vendor's provider block, and work with the simulator.
	// OIDC is "" if the vendor has none.
	Role, OIDC string
}

// SignIns are by the name of the vendor's provider block.
var SignIns = map[string]SignIn{}

// WithRoles returns a provider block in which every vendor assumes a role.
func WithRoles() string { return providerBlock(func(s SignIn) string { return s.Role }) }

// WithOIDC is WithRoles, by OIDC for every vendor that has it.
func WithOIDC() string { return providerBlock(func(s SignIn) string { return cmp.Or(s.OIDC, s.Role) }) }

func providerBlock(body func(SignIn) string) string {
	block := "provider \"cdnquota\" {\n"
	for _, vendor := range slices.Sorted(maps.Keys(SignIns)) {
		block += vendor + " {\n" + body(SignIns[vendor]) + "\n}\n"
	}
	return block + "}\n"
}
