package ucloud

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// profile is an entry of the CLI's credential.json or config.json, or the two
// merged. The files are only ever read.
type profile struct {
	Name settings.Text `json:"profile"`

	PublicKey  settings.Text `json:"public_key"`
	PrivateKey settings.Text `json:"private_key"`
	AuthMode   settings.Text `json:"auth_mode"`

	Active    bool          `json:"active"`
	Region    settings.Text `json:"region"`
	ProjectID settings.Text `json:"project_id"`
	BaseURL   settings.Text `json:"base_url"`
}

// readProfile returns the named profile, or the CLI's active one for "".
func (c *Client) readProfile(name string) (profile, error) {
	credentialPath := cmp.Or(c.settings.Get(ProfileFile), "~/.ucloud/credential.json")
	configPath := cmp.Or(c.settings.Variable("UCLOUD_SHARED_CONFIG_FILE"), filepath.Join(filepath.Dir(credentialPath), "config.json"))

	var configs []profile
	if err := c.settings.ReadJSON(configPath, &configs); err != nil && !settings.IsAbsent(err) {
		return profile{}, fmt.Errorf("cannot load the UCloud CLI profiles: %w", err)
	}
	config := last(configs, func(p profile) bool { return name == "" && p.Active || name != "" && string(p.Name) == name })
	if name = cmp.Or(name, string(config.Name)); name == "" {
		return profile{}, fmt.Errorf("no UCloud credentials were found. Set %s and %s; or name %s", PublicKey, PrivateKey, Profile)
	}

	var stored []profile
	if err := c.settings.ReadJSON(credentialPath, &stored); err != nil {
		return profile{}, fmt.Errorf("cannot load the UCloud CLI profile %.64q: %w", name, err)
	}
	found := last(stored, func(p profile) bool { return string(p.Name) == name })
	mode := cmp.Or(found.AuthMode, config.AuthMode)
	switch {
	case found.Name == "":
		return profile{}, fmt.Errorf("there is no profile %.64q in %s", name, credentialPath)
	case found.PublicKey != "" && found.PrivateKey != "":
		config.PublicKey, config.PrivateKey = found.PublicKey, found.PrivateKey
		return config, nil
	case strings.EqualFold(string(mode), "oauth"):
		return profile{}, fmt.Errorf("profile %.64q in %s is an OAuth login, which is not supported. Give it a key pair", name, credentialPath)
	default:
		return profile{}, fmt.Errorf("profile %.64q in %s needs public_key and private_key", name, credentialPath)
	}
}

func last(profiles []profile, matches func(profile) bool) profile {
	for _, candidate := range slices.Backward(profiles) {
		if matches(candidate) {
			return candidate
		}
	}
	return profile{}
}
