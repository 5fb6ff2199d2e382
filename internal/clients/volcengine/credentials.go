package volcengine

import (
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

var keySettings = credentials.KeySettings{ID: AccessKey, Secret: SecretKey, Token: SessionToken}

// What the ve CLI and the SDKs read, and the official providers do not.
var (
	sdkRoleTRN     = settings.Variables("VOLCENGINE_OIDC_ROLE_TRN")
	cliProfileName = settings.Variables("VOLCENGINE_PROFILE", "VOLCSTACK_PROFILE")
	sdkKeyIDs      = []string{"VOLC_ACCESSKEY", "VOLCSTACK_ACCESS_KEY_ID", "VOLCSTACK_ACCESS_KEY"}
)

const bytePlusKeyID = "BYTEPLUS_ACCESS_KEY"

func (c *Client) search() credentials.Search {
	search := credentials.Search{
		Vendor: "Volcengine", Block: "volcengine", Keys: keySettings, File: ProfileFile,
		Sources:    [][]settings.Setting{{Profile}, {settings.Plain(OIDCBlock), OIDCRole.TRN}},
		RoleBlocks: []string{AssumeRoleBlock},
		Unnamed:    c.unnamed,
		Rivals:     rivals,
		Foreign: append([]string{
			"VOLCENGINE_ECS_METADATA", "VOLCSTACK_CONTAINER_CREDENTIALS_FULL_URI", "VOLCSTACK_SHARED_CREDENTIALS_FILE",
		}, sdkKeyIDs...),
		ForeignFiles: []string{"~/.volc/config", "~/.volcengine/credentials"},
	}
	role := Role
	// A mistyped account_type fails the read in any case.
	if isBytePlus, _ := c.settings.IsInternational(AccountType); isBytePlus {
		// The ve CLI and its profiles are the other brand's.
		search.Vendor, search.Unnamed, search.Rivals, search.Foreign, search.ForeignFiles = "BytePlus", nil, nil, nil, nil
		if _, hasOwn := c.settings.LookupEnv(bytePlusKeyID); hasOwn || c.settings.Environment().Get(AccessKey) == "" {
			search.Keys = credentials.KeySettings{ID: atBytePlus(AccessKey), Secret: atBytePlus(SecretKey), Token: atBytePlus(SessionToken)}
			role = RoleSettings{atBytePlus(Role.TRN), atBytePlus(Role.Session), atBytePlus(Role.Seconds), Role.Policy}
		}
	}
	search.Named = func(values settings.Values) (credentials.Identity, error) { return c.named(values, search.Keys, role) }
	search.Roles = func(values settings.Values, caller credentials.Identity) (credentials.Identity, error) {
		if !role.isSet(values) {
			return caller, nil
		}
		return c.assumeRole(values, caller, role)
	}
	return search
}

// atBytePlus gives the setting the variables of BytePlus's own provider.
func atBytePlus(setting settings.Setting) settings.Setting {
	setting.Variables = []string{strings.Replace(setting.Variables[0], "VOLCENGINE_", "BYTEPLUS_", 1)}
	return setting
}

// isSet reports whether the assume_role block is written, or its variables act without it.
func (r RoleSettings) isSet(values settings.Values) bool {
	return values.Has(AssumeRoleBlock) || values.Get(r.TRN) != ""
}

// named follows the official providers' order: keys beat a profile, and both beat OIDC.
func (c *Client) named(values settings.Values, keys credentials.KeySettings, role RoleSettings) (credentials.Identity, error) {
	if identity, err := keys.Find(values); err != nil || !identity.IsNobody() {
		return identity, err
	}
	if name := values.Get(Profile); name != "" {
		chosen, err := readProfile(values, values.Get(ProfileFile), func(settings.Text) string { return name })
		if err != nil {
			return credentials.Identity{}, err
		}
		return chosen.identity()
	}
	if !values.Has(OIDCBlock) && values.Get(OIDCRole.TRN) == "" {
		return credentials.Identity{}, nil
	}
	if role.isSet(values) {
		return credentials.Identity{}, fmt.Errorf("the official provider ignores %s beside OIDC, so which account is meant is unclear. Remove one", role.TRN)
	}
	return c.assumeRoleWithOIDC(values, OIDCRole)
}

// unnamed finds credentials as the ve CLI does when the official providers find none.
func (c *Client) unnamed(values settings.Values) (credentials.Identity, error) {
	if err := credentials.RefuseBlank(values, cliProfileName, OIDCRole.TRN, sdkRoleTRN, settings.Variables(sdkKeyIDs...)); err != nil {
		return credentials.Identity{}, err
	}
	if values.Variable(bytePlusKeyID) != "" {
		return credentials.Identity{}, fmt.Errorf("%s is set, and is read only if %s is %q", bytePlusKeyID, AccountType, settings.International)
	}
	chosen, err := cliProfile(values, values.Get(ProfileFile))
	switch {
	case err != nil && (!settings.IsAbsent(err) || values.Get(ProfileFile) != ""):
		return credentials.Identity{}, err
	case chosen.origin != "":
		return chosen.identity()
	case values.Get(sdkRoleTRN) == "":
		return credentials.Identity{}, nil
	case values.IsOn("VOLCENGINE_DISABLE_DEFAULT_CREDENTIALS"):
		return credentials.Identity{}, fmt.Errorf("VOLCENGINE_DISABLE_DEFAULT_CREDENTIALS turns %s off. Write a `%s` block", sdkRoleTRN, OIDCBlock)
	}
	role := OIDCRole
	role.TRN, role.Session = sdkRoleTRN, settings.Variables("VOLCENGINE_OIDC_ROLE_SESSION_NAME")
	return c.assumeRoleWithOIDC(values, role)
}

// rivals ignores errors: a tool that cannot read its settings purges nothing.
func rivals(environment settings.Values) []credentials.Rival {
	active, _ := cliProfile(environment, "")
	found := append(credentials.ForeignRivals(environment, "the Volcengine SDKs", sdkKeyIDs...), credentials.Rival{Tool: "the ve CLI", Actor: active.actor()})
	if environment.Get(AccessKey) != "" {
		return found
	}
	for _, role := range []struct {
		tool string
		trn  settings.Setting
	}{{"the Volcengine SDKs", sdkRoleTRN}, {"the volcengine provider", OIDCRole.TRN}} {
		if trn := environment.Choose(role.trn); trn.Value != "" {
			found = append(found, credentials.Rival{Tool: role.tool, Actor: credentials.Other("OIDC by "+trn.Source, "token").Assuming(trn.Value)})
		}
	}
	return found
}
