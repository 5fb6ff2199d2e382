package aliyun

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// The modes of an Alibaba Cloud CLI profile that are supported.
const (
	modeKeys      = "AK"
	modeToken     = "StsToken"
	modeRAMRole   = "RamRoleArn"
	modeChainable = "ChainableRamRoleArn"
	modeECSRole   = "EcsRamRole"
	modeOIDC      = "OIDC"
	modeURI       = "CredentialsURI"
	modeCloudSSO  = "CloudSSO"
	modeOAuth     = "OAuth"
	modeExternal  = "External"
)

// profileFile is the CLI's config.json. It is only ever read.
type profileFile struct {
	path     string
	Current  settings.Text `json:"current"`
	Profiles []profile     `json:"profiles"`
}

type profile struct {
	Name settings.Text `json:"name"`
	Mode settings.Text `json:"mode"`

	KeyID      settings.Text `json:"access_key_id"`
	KeySecret  settings.Text `json:"access_key_secret"`
	Token      settings.Text `json:"sts_token"`
	KeysExpire int64         `json:"sts_expiration"`

	RoleARN     settings.Text `json:"ram_role_arn"`
	RoleSession settings.Text `json:"ram_session_name"`
	RoleSeconds float64       `json:"expired_seconds"`
	Policy      settings.Text `json:"policy"`
	ExternalID  settings.Text `json:"external_id"`
	STSRegion   settings.Text `json:"sts_region"`
	EnableVPC   bool          `json:"enable_vpc"`
	Source      settings.Text `json:"source_profile"`

	ECSRoleName     settings.Text `json:"ram_role_name"`
	OIDCProviderARN settings.Text `json:"oidc_provider_arn"`
	OIDCToken       settings.Text `json:"oidc_token"`
	OIDCTokenFile   settings.Text `json:"oidc_token_file"`
	URI             settings.Text `json:"credentials_uri"`
	Command         settings.Text `json:"process_command"`

	SSOURL          settings.Text `json:"cloud_sso_sign_in_url"`
	SSOAccountID    settings.Text `json:"cloud_sso_account_id"`
	SSOAccessConfig settings.Text `json:"cloud_sso_access_config"`
	SSOToken        settings.Text `json:"access_token"`
	SSOTokenExpires int64         `json:"cloud_sso_access_token_expire"`

	OAuthSite         settings.Text `json:"oauth_site_type"`
	OAuthToken        settings.Text `json:"oauth_access_token"`
	OAuthTokenExpires int64         `json:"oauth_access_token_expire"`
}

func (c *Client) readProfiles() (profileFile, error) {
	file := profileFile{path: cmp.Or(c.settings.Get(ProfileFile), "~/.aliyun/config.json")}
	if err := c.settings.ReadJSON(file.path, &file); err != nil {
		return file, fmt.Errorf("cannot load the Alibaba Cloud CLI profiles: %w", err)
	}
	return file, nil
}

// find takes the last profile of the name, as the official provider does.
func (f profileFile) find(name string) (profile, error) {
	for _, candidate := range slices.Backward(f.Profiles) {
		if string(candidate.Name) == name {
			return candidate, nil
		}
	}
	return profile{}, fmt.Errorf("there is no profile %.64q in %s", name, f.path)
}

func (p profile) isStatic() bool {
	return p.Mode == modeKeys || p.Mode == modeToken || p.Mode == modeRAMRole
}

// staticKeys ignores keys left over from a mode that the profile no longer has.
func (p profile) staticKeys() credentials.Keys {
	if !p.isStatic() {
		return credentials.Keys{}
	}
	keys := credentials.Keys{ID: string(p.KeyID), Secret: string(p.KeySecret)}
	if p.Mode == modeToken {
		keys.Token = string(p.Token)
	}
	return keys
}

func (p profile) lacks(fields string) error {
	return fmt.Errorf("profile %.64q, of mode %s, needs %s", p.Name, p.Mode, fields)
}

func (p profile) role() (role, error) {
	assumed := role{
		arn: string(p.RoleARN), session: string(p.RoleSession), seconds: int(p.RoleSeconds),
		policy: string(p.Policy), externalID: string(p.ExternalID),
	}
	region := string(p.STSRegion)
	switch {
	case assumed.arn == "":
		return role{}, p.lacks("ram_role_arn")
	case region == "":
	case !transport.IsDNSName(region):
		return role{}, p.lacks("a region ID as its sts_region")
	case p.EnableVPC:
		assumed.host = "sts-vpc." + region + ".aliyuncs.com"
	default:
		assumed.host = "sts." + region + ".aliyuncs.com"
	}
	return assumed, nil
}

// profileCredentials returns the profile's keys. The chain holds the profiles
// whose source_profile led here.
func (c *Client) profileCredentials(file profileFile, p profile, chain []string) (credentials.Source, error) {
	switch p.Mode {
	case modeKeys, modeToken:
		return p.staticSource()
	case modeRAMRole, modeChainable:
		return c.roleFromProfile(file, p, chain)
	case modeECSRole:
		if p.ECSRoleName == "" {
			return nil, p.lacks("ram_role_name: instance metadata is used only for a named role")
		}
		return c.ecsCredentials(string(p.ECSRoleName))
	case modeOIDC:
		return c.oidcFromProfile(p)
	case modeURI:
		return c.uriCredentials(fmt.Sprintf("the credentials_uri of profile %.64q", p.Name), string(p.URI))
	case modeCloudSSO:
		return c.cloudSSOCredentials(p), nil
	case modeOAuth:
		return c.oauthCredentials(p), nil
	case modeExternal:
		return externalCredentials(p)
	default:
		return nil, fmt.Errorf("profile %.64q in %s has mode %.32q, which is not supported", p.Name, file.path, p.Mode)
	}
}

func (p profile) staticSource() (credentials.Source, error) {
	keys := p.staticKeys()
	if !keys.IsPair() {
		return nil, p.lacks("access_key_id and access_key_secret")
	}
	return credentials.Static(keys), nil
}

func (c *Client) roleFromProfile(file profileFile, p profile, chain []string) (credentials.Source, error) {
	assumed, err := p.role()
	if err != nil {
		return nil, err
	}
	var source credentials.Source
	if p.Mode == modeChainable {
		source, err = c.sourceCredentials(file, p, chain)
	} else {
		source, err = p.staticSource()
	}
	if err != nil {
		return nil, err
	}
	return c.assumeRole(source, assumed), nil
}

func (c *Client) sourceCredentials(file profileFile, p profile, chain []string) (credentials.Source, error) {
	if p.Source == "" {
		return nil, p.lacks("source_profile")
	}
	chain = append(chain, string(p.Name))
	if slices.Contains(chain, string(p.Source)) {
		return nil, fmt.Errorf("source_profile forms a cycle in %s: %.64q leads back to %.64q", file.path, p.Name, p.Source)
	}
	parent, err := file.find(string(p.Source))
	if err != nil {
		return nil, err
	}
	return c.profileCredentials(file, parent, chain)
}

func (c *Client) oidcFromProfile(p profile) (credentials.Source, error) {
	assumed, err := p.role()
	if err != nil {
		return nil, err
	}
	if p.OIDCProviderARN == "" || p.OIDCToken == "" && p.OIDCTokenFile == "" {
		return nil, p.lacks("oidc_provider_arn and oidc_token_file")
	}
	return c.assumeRoleWithOIDC(oidcIdentity{string(p.OIDCProviderARN), string(p.OIDCToken), string(p.OIDCTokenFile)}, assumed), nil
}
