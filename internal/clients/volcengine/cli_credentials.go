package volcengine

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// olderProvidersRole returns the role that the providers from before Cloud Control would assume. They ignore a role in a
// variable unless its session has a name.
func (b brand) olderProvidersRole(values settings.Values, caller credentials.Actor, _ credentials.NoProfile) credentials.Actor {
	role := b.role(Role)
	switch {
	case !role.isSet(values):
		return caller
	case values.Has(AssumeRoleBlock) || values.Get(role.Session) != "":
		return caller.Assuming(values.Get(role.TRN))
	default:
		return caller.Noting(func() string { return " and no role, since " + role.Session.Variables[0] + " is not set" })
	}
}

// rivals adds BytePlus's tools if a variable picks a profile for them, and nothing says which brand is meant.
func (c *Client) rivals(environment settings.Values) []credentials.Rival {
	found, name := c.brand.rivals(environment), environment.Choose(bytePlus.cliProfileName)
	hasOtherSource := cmp.Or(c.settings.Get(AccountType), environment.Get(AccessKey), environment.Get(volcengine.cliProfileName)) != ""
	if name.Value == "" || hasOtherSource {
		return found
	}
	origin := fmt.Sprintf("the profile that %s names. cdnquota reads a BytePlus account only with `%s = %q`", name.Source, AccountType.Path, settings.International)
	return append(found, credentials.Rival{Tool: "BytePlus's tools", Actor: credentials.Other(origin, name.Source)})
}

// rivals ignores errors: a tool that cannot read its settings purges nothing.
func (b brand) rivals(environment settings.Values) []credentials.Rival {
	sdks := "the " + b.name + " SDKs"
	active, _ := b.cliProfile(environment, "")
	found := append(credentials.ForeignRivals(environment, sdks, b.foreignKeyIDs()...),
		credentials.Rival{Tool: "the " + b.cli + " CLI", Actor: active.actor()})
	// The SDK that purges reads that variable or this file, and never the providers' variables.
	if environment.Variable(b.purgeKeyID) == "" {
		found = append(found, credentials.FileRival(environment, sdks, b.purgeFile))
	}
	if environment.Get(b.own(AccessKey)) != "" {
		return found
	}
	// The SDKs, unlike the CLI, take a profile's variable ahead of the file's current profile.
	if name := environment.Choose(b.cliProfileName); name.Value != "" {
		named, _ := b.readProfile(environment, environment.Get(b.own(ProfileFile)), func(settings.Text) string { return name.Value })
		found = append(found, credentials.Rival{Tool: sdks, Actor: named.actor()})
	}
	for _, role := range []struct {
		tool string
		trn  settings.Setting
	}{{sdks, b.sdkRoleTRN()}, {"the " + strings.ToLower(b.name) + " provider", b.own(OIDCRole.TRN)}} {
		if trn := environment.Choose(role.trn); trn.Value != "" {
			actor := credentials.Other("OIDC by "+trn.Source, "token").Assuming(trn.Value)
			found = append(found, credentials.Rival{Tool: role.tool, Actor: actor})
		}
	}
	return found
}
