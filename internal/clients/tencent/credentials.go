package tencent

import (
	"fmt"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// findCredentials follows the official provider's order, so that a shell reads
// the account it is about to purge: keys or a profile, replaced by an instance
// role; then the profile's role, the environment's and the block's, each assumed
// with the keys of the one before. A web identity replaces them all.
func (c *Client) findCredentials() (credentials.Source, error) {
	if err := c.refuseUnsupportedModes(); err != nil {
		return nil, err
	}
	if c.settings.Has(WebIdentityBlock) {
		return c.webIdentity(c.settings)
	}

	environment := settings.Values{Getenv: c.settings.Getenv}
	hasBlock := c.settings.Has(AssumeRoleBlock)
	hasRoleVariables := environment.Get(RoleARN) != ""
	if hasRoleVariables && environment.Get(RoleSession) == "" {
		// The official provider ignores the ARN or completes it from a block of
		// its own, so there is no telling which account it uses.
		if !hasBlock {
			return nil, fmt.Errorf("%sARN is set, but %[1]sSESSION_NAME is not. Set both or neither, or write a `%s` block", roleVariable, AssumeRoleBlock)
		}
		hasRoleVariables = false
	}

	var source credentials.Source
	var err error
	switch {
	case hasRoleVariables && environment.Get(WebToken) != "":
		source, err = c.webIdentity(environment)
	case hasRoleVariables && (!hasBlock || c.settings.Get(RoleARN) != environment.Get(RoleARN)):
		if source, err = c.baseCredentials(); err == nil {
			source, err = c.roleFrom(environment, source)
		}
	default:
		source, err = c.baseCredentials()
	}
	if err != nil || !hasBlock {
		return source, err
	}
	return c.roleFrom(c.settings, source)
}

func (c *Client) refuseUnsupportedModes() error {
	for _, unsupported := range []struct{ mode, variable string }{
		{"SAML sign-in", roleVariable + "SAML_ASSERTION"},
		{"SAML sign-in", roleVariable + "PRINCIPAL_ARN"},
		{"MFA certification", "TENCENTCLOUD_MFA_CERTIFICATION_TOKEN_CODE"},
	} {
		if c.settings.Variable(unsupported.variable) != "" {
			return fmt.Errorf("%s is set, but %s is not supported. Unset it, and pass the temporary keys that it would yield",
				unsupported.variable, unsupported.mode)
		}
	}
	return nil
}

// baseCredentials reads a profile only if no key at all is set.
func (c *Client) baseCredentials() (credentials.Source, error) {
	keys := credentials.Keys{ID: c.settings.Get(SecretID), Secret: c.settings.Get(SecretKey), Token: c.settings.Get(SecurityToken)}
	var chosen profile
	var source credentials.Source
	var err error
	if keys.IsEmpty() {
		if chosen, err = c.chooseProfile(); err != nil {
			return nil, err
		}
	}

	switch camRole := c.settings.Get(CAMRoleName); {
	case camRole != "":
		source, err = c.instanceCredentials(camRole)
	case keys.IsPair():
		source = credentials.Static(keys)
	case !keys.IsEmpty():
		err = credentials.Incomplete(keys, SecretID, SecretKey)
	case chosen.path != "":
		source, err = chosen.keys()
	default:
		err = c.noCredentials()
	}
	if err != nil || chosen.RoleARN == "" || chosen.RoleSession == "" {
		return source, err
	}
	return c.assumeRole(source, role{RoleARN: string(chosen.RoleARN), Session: string(chosen.RoleSession), Seconds: defaultSessionSeconds}), nil
}

func (c *Client) noCredentials() error {
	err := fmt.Errorf("no Tencent Cloud credentials were found. Set %s and %s; or name %s or %s; or write a `%s` block",
		SecretID, SecretKey, Profile, CAMRoleName, WebIdentityBlock)
	if c.settings.Variable("TKE_ROLE_ARN") != "" {
		return fmt.Errorf("%w. TKE pod identity (enable_pod_oidc) is not supported: pass the pod's token and role to that block", err)
	}
	return err
}

func (c *Client) roleFrom(values settings.Values, source credentials.Source) (credentials.Source, error) {
	if err := values.Require(RoleARN); err != nil {
		return nil, err
	}
	assumed, err := newRole(values, RoleSession, RoleSeconds)
	if err != nil {
		return nil, err
	}
	assumed.RoleARN = values.Get(RoleARN)
	assumed.Policy = url.QueryEscape(values.Get(RolePolicy))
	assumed.ExternalID, assumed.SourceIdentity = values.Get(RoleExternalID), values.Get(RoleSourceIdentity)
	assumed.SerialNumber, assumed.TokenCode = values.Get(RoleSerialNumber), values.Get(RoleTokenCode)
	return c.assumeRole(source, assumed), nil
}
