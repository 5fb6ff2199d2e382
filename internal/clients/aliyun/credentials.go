package aliyun

import (
	"cmp"
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// findCredentials follows the official provider's order, so that a shell reads
// the account it is about to purge.
func (c *Client) findCredentials() (credentials.Source, error) {
	written := credentials.Keys{ID: c.settings.Get(AccessKey), Secret: c.settings.Get(SecretKey), Token: c.settings.Get(SecurityToken)}
	profiles, chosen, err := c.chooseProfile(written)
	if err != nil {
		return nil, err
	}
	source, err := c.baseCredentials(written, profiles, chosen)
	if err != nil {
		return nil, err
	}

	// The profile's role applies even to keys from the environment, and the
	// block amends that role rather than adding a second.
	var assumed role
	if chosen.Mode == modeRAMRole {
		if assumed, err = chosen.role(); err != nil {
			return nil, err
		}
	}
	if c.settings.Has(AssumeRoleBlock) {
		if assumed, err = c.amendRole(assumed); err != nil {
			return nil, err
		}
	}
	if assumed.arn == "" {
		return source, nil
	}
	return c.assumeRole(source, assumed), nil
}

// chooseProfile returns the named profile, or the CLI's active one if no other
// credential is set at all. Otherwise the profile is empty.
func (c *Client) chooseProfile(written credentials.Keys) (profileFile, profile, error) {
	if name := c.settings.Get(Profile); name != "" {
		file, err := c.readProfiles()
		if err != nil {
			return file, profile{}, err
		}
		chosen, err := file.find(name)
		return file, chosen, err
	}
	if !written.IsEmpty() || c.settings.Get(CredentialsURI) != "" || c.settings.Get(ECSRoleName) != "" || c.settings.Has(OIDCBlock) {
		return profileFile{}, profile{}, nil
	}
	return c.activeProfile()
}

func (c *Client) activeProfile() (profileFile, profile, error) {
	if err := c.settings.RefuseBlank(AccessKey, SecretKey, Profile, CredentialsURI, ECSRoleName); err != nil {
		return profileFile{}, profile{}, err
	}
	file, err := c.readProfiles()
	// A file that the user named must exist; the default one need not.
	if settings.IsAbsent(err) && c.settings.Get(ProfileFile) == "" {
		return file, profile{}, nil
	}
	if err != nil || file.Current == "" {
		return file, profile{}, err
	}
	chosen, err := file.find(string(file.Current))
	return file, chosen, err
}

func (c *Client) baseCredentials(written credentials.Keys, profiles profileFile, chosen profile) (credentials.Source, error) {
	stored := chosen.staticKeys()
	keys := credentials.Keys{
		ID: cmp.Or(written.ID, stored.ID), Secret: cmp.Or(written.Secret, stored.Secret), Token: cmp.Or(written.Token, stored.Token),
	}
	uri, ecsRole := c.settings.Get(CredentialsURI), c.settings.Get(ECSRoleName)
	if chosen.Mode == modeECSRole {
		ecsRole = cmp.Or(ecsRole, string(chosen.ECSRoleName))
	}

	switch {
	case keys.IsPair():
		return credentials.Static(keys), nil
	case chosen.Name != "" && !chosen.isStatic() && chosen.Mode != modeECSRole:
		return c.profileCredentials(profiles, chosen, nil)
	case uri != "":
		return c.uriCredentials(CredentialsURI.String(), uri)
	case keys.ID == "" && ecsRole != "":
		return c.ecsCredentials(ecsRole)
	case keys.ID == "" && c.settings.Has(OIDCBlock):
		return c.oidcFromBlock()
	case chosen.Name != "" && written.IsEmpty():
		// Only for the error that says what the profile lacks.
		return c.profileCredentials(profiles, chosen, nil)
	case !keys.IsEmpty():
		return nil, credentials.Incomplete(keys, AccessKey, SecretKey)
	default:
		return nil, fmt.Errorf("no Alibaba Cloud credentials were found. Set %s and %s; or name %s or %s; or write an `%s` block",
			AccessKey, SecretKey, Profile, ECSRoleName, OIDCBlock)
	}
}

func (c *Client) amendRole(assumed role) (role, error) {
	seconds, err := c.settings.Int(RoleSeconds, assumed.seconds, MinSessionSeconds, MaxSessionSeconds)
	if err != nil {
		return assumed, err
	}
	assumed.arn = cmp.Or(c.settings.Get(RoleARN), assumed.arn)
	assumed.session = cmp.Or(c.settings.Get(RoleSession), assumed.session)
	assumed.seconds, assumed.policy, assumed.externalID = seconds, c.settings.Get(RolePolicy), c.settings.Get(RoleExternalID)
	if assumed.arn == "" {
		return assumed, c.settings.Require(RoleARN)
	}
	return assumed, nil
}

func (c *Client) oidcFromBlock() (credentials.Source, error) {
	if err := c.settings.Require(OIDCProviderARN, OIDCRoleARN); err != nil {
		return nil, err
	}
	identity := oidcIdentity{
		providerARN: c.settings.Get(OIDCProviderARN), token: c.settings.Get(OIDCToken), tokenFile: c.settings.Get(OIDCTokenFile),
	}
	if identity.token == "" && identity.tokenFile == "" {
		return nil, fmt.Errorf("neither %s nor %s is set", OIDCToken, OIDCTokenFile)
	}
	seconds, err := c.settings.Int(OIDCSeconds, 0, MinSessionSeconds, MaxSessionSeconds)
	if err != nil {
		return nil, err
	}
	return c.assumeRoleWithOIDC(identity, role{
		arn: c.settings.Get(OIDCRoleARN), session: c.settings.Get(OIDCSession), seconds: seconds, policy: c.settings.Get(OIDCPolicy),
	}), nil
}
