package huawei

import (
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

var keySettings = credentials.KeySettings{ID: AccessKey, Secret: SecretKey, Token: SecurityToken}

const sdkKeyID = "HUAWEICLOUD_SDK_AK"

func (c *Client) search() credentials.Search {
	return credentials.Search{
		Vendor: "Huawei Cloud", Keys: keySettings, File: ProfileFile, Proof: AllowedAccounts,
		Sources:       [][]settings.Setting{{Profile, ProfileFile}, {settings.Plain(OIDCBlock), OIDCProviderID}},
		RoleBlocks:    []string{roleBlock(0)},
		Named:         c.named,
		Unnamed:       c.unnamed,
		Roles:         c.roles,
		OfficialRoles: c.officialRoles,
		Rivals:        rivals,
		Selectors:     []settings.Setting{Role.Name, Role.DomainID},
		Overriding:    []string{"HW_AUTH_TOKEN", "OS_AUTH_TOKEN", "OS_AGENCY_NAME"},
		Foreign: []string{
			"HW_USER_PASSWORD", "OS_PASSWORD", sdkKeyID, "HUAWEICLOUD_SDK_ID_TOKEN_FILE", "HUAWEICLOUD_SDK_CREDENTIALS_FILE", "OBS_ACCESS_KEY_ID",
		},
		ForeignFiles: []string{"~/.huaweicloud/credentials", "~/.obsutilconfig"},
	}
}

// named follows the official provider's order: OIDC beats a profile, which beats keys.
func (c *Client) named(values settings.Values) (_ credentials.Identity, err error) {
	c.profile = profile{}
	if name, path := values.Get(Profile), values.Get(ProfileFile); name != "" || path != "" {
		c.profile, err = readProfile(values, path, settings.Text(name))
		if err != nil {
			return credentials.Identity{}, err
		}
	}
	switch {
	case values.Has(OIDCBlock) || values.Get(OIDCProviderID) != "":
		return c.federated(values)
	case c.profile.origin != "":
		return c.profile.identity()
	default:
		return keySettings.Find(values)
	}
}

func (c *Client) unnamed(values settings.Values) (_ credentials.Identity, err error) {
	if err := credentials.RefuseBlank(values, OIDCProviderID); err != nil {
		return credentials.Identity{}, err
	}
	c.profile, err = readProfile(values, cliFile, "")
	if settings.IsAbsent(err) {
		return credentials.Identity{}, nil
	}
	if err != nil {
		return credentials.Identity{}, err
	}
	return c.profile.identity()
}

// roles assumes each agency with the keys of the one before.
func (c *Client) roles(values settings.Values, identity credentials.Identity) (credentials.Identity, error) {
	agencies, err := c.agencies(values)
	c.domainID = values.Get(DomainID)
	if c.profile.DomainID != "" && !values.Has(DomainID.Path) {
		c.domainID = string(c.profile.DomainID)
	}
	for _, next := range agencies {
		// The ID of the caller's own account would be wrong in another.
		identity, c.domainID = c.assume(identity, c.domainID, next), next.domainID
	}
	return identity, err
}

// agencies are those of the provider block, else the profile's, else the environment's.
func (c *Client) agencies(values settings.Values) ([]agency, error) {
	var written []AgencySettings
	for i := 0; values.Has(roleBlock(i)); i++ {
		written = append(written, Role.in(roleBlock(i)))
	}
	switch {
	case values.Has(OIDCBlock) && len(written) == 1:
		return nil, fmt.Errorf("the official provider ignores a lone `%s` block beside `%s`, so which account is meant is unclear. Remove one",
			AssumeRoleBlock, OIDCBlock)
	case values.Has(OIDCBlock):
		written = append([]AgencySettings{OIDCRole}, written...)
	case len(written) > 0:
	case c.profile.AgencyName != "":
		assumed, err := c.profile.agency()
		return []agency{assumed}, err
	case values.Get(Role.Name) != "":
		written = append(written, Role)
	}

	agencies := make([]agency, len(written))
	for i, from := range written {
		var err error
		agencies[i], err = from.read(values)
		if err != nil {
			return nil, err
		}
	}
	return agencies, nil
}

func (a AgencySettings) agency(values settings.Values) agency {
	return agency{name: values.Get(a.Name), domainName: values.Get(a.DomainName), domainID: values.Get(a.DomainID)}
}

func (a AgencySettings) read(values settings.Values) (agency, error) {
	if err := values.Require(a.Name); err != nil {
		return agency{}, err
	}
	// An ID in a variable would otherwise win over the account that the block names.
	if values.Has(a.DomainName.Path) {
		values = values.Hiding(a.DomainID)
	}
	found := a.agency(values)
	if found.domainName == "" && found.domainID == "" {
		return agency{}, fmt.Errorf("%s is set, but neither %s nor %s is", values.Where(a.Name), a.DomainID, a.DomainName)
	}
	var err error
	found.seconds, err = values.Int(a.Seconds, 0, MinSessionSeconds, MaxSessionSeconds)
	return found, err
}
