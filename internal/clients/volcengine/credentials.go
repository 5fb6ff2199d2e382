package volcengine

import (
	"fmt"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func (c *Client) search() credentials.Search[credentials.NoProfile] {
	b := c.brand
	return credentials.Search[credentials.NoProfile]{
		Vendor: b.name, Keys: b.keys(), File: b.own(ProfileFile), Proof: AllowedAccounts,
		Sources:       [][]settings.Setting{{b.own(Profile)}, {settings.Plain(OIDCBlock), b.own(OIDCRole.TRN)}},
		RoleBlocks:    []string{AssumeRoleBlock},
		Named:         credentials.WithoutProfile(c.named),
		Unnamed:       credentials.WithoutProfile(c.unnamed),
		Roles:         c.roles,
		OfficialRoles: b.olderProvidersRole,
		Rivals:        c.rivals,
		Selectors:     []settings.Setting{b.cliProfileName, bytePlus.cliProfileName, b.own(ProfileFile), b.own(Role.TRN), b.sdkRoleTRN()},
		Foreign:       slices.Concat(b.sdkSources, b.foreignKeyIDs()),
		ForeignFiles:  []string{b.purgeFile, b.sdkSharedFile},
	}
}

func (b brand) keys() credentials.KeySettings {
	return credentials.KeySettings{ID: b.own(AccessKey), Secret: b.own(SecretKey), Token: b.own(SessionToken)}
}

func (b brand) sdkRoleTRN() settings.Setting { return b.variable("OIDC_ROLE_TRN") }

// isSet reports whether the assume_role block is written, or its variables act without it.
func (r RoleSettings) isSet(values settings.Values) bool {
	return values.Has(AssumeRoleBlock) || values.Get(r.TRN) != ""
}

// named follows the official providers' order: keys beat a profile, and both beat OIDC.
func (c *Client) named(values settings.Values) (credentials.Identity, error) {
	b := c.brand
	identity, err := b.keys().Find(values)
	if err != nil || !identity.IsNobody() {
		return identity, err
	}
	if name := values.Get(b.own(Profile)); name != "" {
		chosen, err := b.readProfile(values, values.Get(b.own(ProfileFile)), func(settings.Text) string { return name })
		if err != nil {
			return credentials.Identity{}, err
		}
		return chosen.identity()
	}
	if !values.Has(OIDCBlock) && values.Get(b.own(OIDCRole.TRN)) == "" {
		return credentials.Identity{}, nil
	}
	if role := b.role(Role); role.isSet(values) {
		return credentials.Identity{}, fmt.Errorf("the official provider ignores %s when OIDC is also set, so it is unclear which account you mean. Remove one of them", role.TRN)
	}
	return c.assumeRoleWithOIDC(values, b.role(OIDCRole))
}

// unnamed finds credentials as the brand's CLI does when its providers find none.
func (c *Client) unnamed(values settings.Values) (credentials.Identity, error) {
	b := c.brand
	foreignKeys := settings.Variables(b.foreignKeyIDs()...)
	if err := credentials.RefuseBlank(values, b.cliProfileName, b.own(OIDCRole.TRN), b.sdkRoleTRN(), foreignKeys); err != nil {
		return credentials.Identity{}, err
	}
	for accountType, other := range map[string]brand{settings.Domestic: volcengine, settings.International: bytePlus} {
		if name := values.Environment().Where(other.own(AccessKey)); name != "" && other.name != b.name {
			return credentials.Identity{}, fmt.Errorf("%s is set, but it belongs to %s, and is read only with `%s = %q`. For %s, set %s",
				name, other.name, AccountType.Path, accountType, b.name, b.own(AccessKey))
		}
	}
	path, chainOff := values.Get(b.own(ProfileFile)), b.variable("DISABLE_DEFAULT_CREDENTIALS").Path
	chosen, err := b.cliProfile(values, path)
	switch {
	case err != nil && (!settings.IsAbsent(err) || path != ""):
		return credentials.Identity{}, err
	case chosen.origin != "":
		return chosen.identity()
	case values.Get(b.sdkRoleTRN()) == "":
		return credentials.Identity{}, nil
	case values.IsOn(chainOff):
		return credentials.Identity{}, fmt.Errorf("%s turns %s off. Write a `%s` block", chainOff, b.sdkRoleTRN(), OIDCBlock)
	}
	role := b.role(OIDCRole)
	role.TRN, role.Session = b.sdkRoleTRN(), b.variable("OIDC_ROLE_SESSION_NAME")
	return c.assumeRoleWithOIDC(values, role)
}

func (c *Client) roles(values settings.Values, caller credentials.Identity, _ credentials.NoProfile) (credentials.Identity, error) {
	role := c.brand.role(Role)
	if !role.isSet(values) {
		return caller, nil
	}
	return c.assumeRole(values, caller, role)
}
