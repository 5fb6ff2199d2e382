package aliyun

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

var keySettings = credentials.KeySettings{ID: AccessKey, Secret: SecretKey, Token: SecurityToken}

func (c *Client) search() credentials.Search[credentials.NoProfile] {
	return credentials.Search[credentials.NoProfile]{
		Vendor: "Alibaba Cloud", Keys: keySettings, File: ProfileFile, Proof: AllowedAccounts,
		Sources:      [][]settings.Setting{{Profile}, {ECSRoleName}, {CredentialsURI}, {settings.Plain(OIDCBlock)}},
		RoleBlocks:   []string{AssumeRoleBlock},
		Named:        credentials.WithoutProfile(c.named),
		Unnamed:      credentials.WithoutProfile(c.unnamed),
		Selectors:    []settings.Setting{cliProfileName, cliKeyID, cliRoleARN, cliOIDCFile, sdkConfigFile, ProfileFile},
		Rivals:       rivals,
		ForeignFiles: []string{sdkFile, "~/.aliyuncli/credentials", "~/.ossutilconfig"},
	}
}

// named follows the official provider's order.
func (c *Client) named(values settings.Values) (credentials.Identity, error) {
	var chosen profile
	if name := values.Get(Profile); name != "" {
		var err error
		chosen, err = namedProfile(values, settings.Text(name))
		if err != nil {
			return credentials.Identity{}, err
		}
	}
	return c.withProfile(values, chosen)
}

// namedProfile reads the profile from the SDKs' own file if the official provider would leave the search to the SDKs, or would
// find no profile itself.
func namedProfile(values settings.Values, name settings.Text) (profile, error) {
	path := values.Get(ProfileFile)
	chosen, err := readProfile(values, cmp.Or(path, cliFile), name)
	isLeft := chosen.isLeftToSDK() || settings.IsAbsent(err) || errors.Is(err, credentials.ErrNoProfile)
	if other := values.Get(sdkConfigFile); path == "" && other != "" && isLeft {
		return readProfile(values, other, name)
	}
	if errors.Is(err, settings.ErrINI) && path != "" {
		return chosen, fmt.Errorf("%w. Unset %s, or point it to the CLI's config.json", err, values.Where(ProfileFile))
	}
	return chosen, err
}

// withProfile finds the keys, and assumes any role. The profile may be empty.
func (c *Client) withProfile(values settings.Values, chosen profile) (credentials.Identity, error) {
	identity, err := c.baseIdentity(values, chosen)
	if err != nil || identity.IsNobody() {
		return identity, err
	}
	// The profile's role is assumed even if the keys come from the environment. An assume_role block changes that role, and does
	// not add a second role.
	var assumed role
	if chosen.mode() == modeRAMRole {
		assumed, err = chosen.role()
		if err != nil {
			return credentials.Identity{}, err
		}
	}
	return c.withRole(values, identity, assumed)
}

func (c *Client) baseIdentity(values settings.Values, chosen profile) (credentials.Identity, error) {
	given, origin := keySettings.Read(values)
	stored := chosen.staticKeys()
	keys := credentials.Keys{
		ID: cmp.Or(given.ID, stored.ID), Secret: cmp.Or(given.Secret, stored.Secret), Token: cmp.Or(given.Token, stored.Token),
	}
	var file string
	if given.IsEmpty() {
		origin, file = chosen.origin(), chosen.path()
	} else if keys != given {
		origin, file = origin+" with "+chosen.origin(), chosen.path()
	}
	uri, ecsRole := values.Choose(CredentialsURI), values.Choose(ECSRoleName)
	hasProfile := chosen != profile{}

	switch {
	case keys.IsPair():
		return credentials.Holding(origin, keys).In(file), nil
	case hasProfile && !chosen.isStatic() && chosen.mode() != modeECSRole:
		return c.profileIdentity(chosen, nil)
	case uri.Value != "":
		return c.uriIdentity(uri)
	case keys.ID == "" && ecsRole.Value != "":
		return c.ecsIdentity(ecsRole)
	case keys.ID == "" && chosen.mode() == modeECSRole && chosen.ECSRoleName != "":
		return c.profileIdentity(chosen, nil)
	case keys.ID == "" && values.Has(OIDCBlock):
		return c.oidcFromSettings(values)
	case hasProfile && given.IsEmpty():
		// Only for the error that says what the profile lacks.
		return c.profileIdentity(chosen, nil)
	default:
		return keySettings.Find(values)
	}
}

// withRole assumes the role, as the assume_role block amends it, if there is either.
func (c *Client) withRole(values settings.Values, identity credentials.Identity, assumed role) (credentials.Identity, error) {
	if values.Has(AssumeRoleBlock) {
		seconds, err := values.Int(RoleSeconds, assumed.seconds, MinSessionSeconds, MaxSessionSeconds)
		if err != nil {
			return credentials.Identity{}, err
		}
		assumed.arn = cmp.Or(values.Get(RoleARN), assumed.arn)
		if assumed.arn == "" {
			return credentials.Identity{}, values.Require(RoleARN)
		}
		assumed.session = cmp.Or(values.Get(RoleSession), assumed.session)
		assumed.seconds, assumed.policy, assumed.externalID = seconds, values.Get(RolePolicy), values.Get(RoleExternalID)
	}
	if assumed.arn == "" {
		return identity, nil
	}
	return c.assumeRole(identity, assumed), nil
}

func (c *Client) oidcFromSettings(values settings.Values) (credentials.Identity, error) {
	if err := values.Require(OIDCProviderARN, OIDCRoleARN); err != nil {
		return credentials.Identity{}, err
	}
	token, err := credentials.IdentityToken(values, OIDCToken, OIDCTokenFile)
	if err != nil {
		return credentials.Identity{}, err
	}
	seconds, err := values.Int(OIDCSeconds, 0, MinSessionSeconds, MaxSessionSeconds)
	if err != nil {
		return credentials.Identity{}, err
	}
	return c.assumeRoleWithOIDC(values.Get(OIDCProviderARN), token, role{
		arn: values.Get(OIDCRoleARN), session: values.Get(OIDCSession), seconds: seconds, policy: values.Get(OIDCPolicy),
	}), nil
}
