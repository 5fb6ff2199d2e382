package tencent

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// profile is a tccli credential file. It is only ever read.
type profile struct {
	// path is empty if there is no profile.
	path string

	SecretID    settings.Text `json:"secretId"`
	SecretKey   settings.Text `json:"secretKey"`
	Token       settings.Text `json:"token"`
	RoleARN     settings.Text `json:"role-arn"`
	RoleSession settings.Text `json:"role-session-name"`
	// Type and ExpiresAt are set by tccli's logins.
	Type      settings.Text `json:"type"`
	ExpiresAt float64       `json:"expiresAt"`
}

// chooseProfile returns the named profile; else "default", as the official
// provider does; else tccli's active one, unless an instance role is named.
func (c *Client) chooseProfile() (profile, error) {
	if name := c.settings.Get(Profile); name != "" {
		return c.readProfile(name)
	}
	chosen, err := c.readProfile("default")
	if !settings.IsAbsent(err) {
		return chosen, err
	}
	if c.settings.Get(CAMRoleName) != "" {
		return profile{}, nil
	}
	if err := c.settings.RefuseBlank(SecretID, SecretKey, Profile, CAMRoleName); err != nil {
		return profile{}, err
	}
	if active := c.settings.Variable("TCCLI_PROFILE"); active != "" {
		return c.readProfile(active)
	}
	// A folder that the user named must hold the profile; the default need not.
	if c.settings.Get(ProfileDir) != "" {
		return profile{}, err
	}
	return profile{}, nil
}

func (c *Client) readProfile(name string) (profile, error) {
	if strings.ContainsAny(name, `/\`) {
		return profile{}, fmt.Errorf("the tccli profile name %q must not be a path", name)
	}
	loaded := profile{path: cmp.Or(c.settings.Get(ProfileDir), "~/.tccli") + "/" + name + ".credential"}
	if err := c.settings.ReadJSON(loaded.path, &loaded); err != nil {
		return profile{}, fmt.Errorf("cannot load the tccli profile %q: %w", name, err)
	}
	return loaded, nil
}

func (p profile) keys() (credentials.Source, error) {
	keys := credentials.Keys{ID: string(p.SecretID), Secret: string(p.SecretKey), Token: string(p.Token)}
	switch {
	case !keys.IsPair() && p.Type == "cvm-role":
		return nil, fmt.Errorf("%s has type cvm-role, which is not supported without the role's name. Set %s", p.path, CAMRoleName)
	case !keys.IsPair():
		return nil, fmt.Errorf("%s needs secretId and secretKey", p.path)
	case keys.Token != "" && p.ExpiresAt > 0 && p.ExpiresAt <= float64(time.Now().Unix()):
		return nil, fmt.Errorf("the login in %s has expired. Renew it with tccli; this provider never writes to the profile", p.path)
	default:
		return credentials.Static(keys), nil
	}
}
