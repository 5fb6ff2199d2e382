package tencent

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

const defaultProfile = "default"

// profile is a tccli credential file. It is only ever read.
type profile struct {
	// path is empty if there is no profile.
	name, folder, path string

	SecretID    settings.Text `json:"secretId"`
	SecretKey   settings.Text `json:"secretKey"`
	Token       settings.Text `json:"token"`
	RoleARN     settings.Text `json:"role-arn"`
	RoleSession settings.Text `json:"role-session-name"`
	// Type and ExpiresAt are set by tccli's logins.
	Type      settings.Text   `json:"type"`
	ExpiresAt settings.Number `json:"expiresAt"`
}

// readProfile reads from tccli's own folder if folder is "".
func readProfile(values settings.Values, folder, name string) (profile, error) {
	if strings.ContainsAny(name, `/\`) {
		return profile{}, fmt.Errorf("the tccli profile name %q must not be a path", name)
	}
	folder = cmp.Or(folder, "~/.tccli")
	loaded := profile{name: name, folder: folder, path: folder + "/" + name + ".credential"}
	err := values.ReadJSON(loaded.path, &loaded)
	err = cmp.Or(err, settings.CheckProfile(loaded, loaded.path))
	if ini := folder + "/credentials"; settings.IsAbsent(err) && values.Exists(ini) {
		err = fmt.Errorf("%w. The file %s is the SDKs' INI file, which is not read", err, ini)
	}
	if err != nil {
		return profile{}, fmt.Errorf("cannot load the tccli profile %q: %w", name, err)
	}
	return loaded, nil
}

func (p profile) origin() string { return credentials.InFile(settings.Text(p.name), p.path) }

func (p profile) hasRole() bool { return p.RoleARN != "" && p.RoleSession != "" }

func (p profile) isInstanceRole() bool { return settings.Fold(string(p.Type)) == "cvmrole" }

// profileIdentity must decide about a profile that has the type of an instance role and also has keys. The official provider
// uses those keys. tccli goes by the type, and byType imitates tccli.
func (c *Client) profileIdentity(p profile, byType bool) (credentials.Identity, error) {
	keys := credentials.Keys{ID: string(p.SecretID), Secret: string(p.SecretKey), Token: string(p.Token)}
	switch {
	case p.isInstanceRole() && (byType || !keys.IsPair()):
		return credentials.Identity{}, fmt.Errorf("%s has type cvm-role, which is not supported without the role's name. Set %s", p.origin(), CAMRoleName)
	case !keys.IsPair():
		return credentials.Identity{}, fmt.Errorf("%s needs secretId and secretKey", p.origin())
	case keys.Token != "" && p.ExpiresAt > 0 && int64(p.ExpiresAt) <= time.Now().Unix():
		return credentials.Identity{}, fmt.Errorf("the login of %s has expired. Renew it with tccli, because cdnquota never writes to the profile", p.origin())
	default:
		return c.withProfileRole(credentials.Holding(p.origin(), keys).In(p.folder), p), nil
	}
}

func (c *Client) withProfileRole(identity credentials.Identity, p profile) credentials.Identity {
	if !p.hasRole() {
		return identity
	}
	return c.assumeRole(identity, role{RoleARN: string(p.RoleARN), Session: string(p.RoleSession), Seconds: defaultSessionSeconds})
}
