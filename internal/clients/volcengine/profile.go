package volcengine

import (
	"cmp"
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// profile is an entry of the ve or bp CLI's config.json. The file is only ever read.
type profile struct {
	// origin is empty if there is no profile.
	origin, file string

	Mode      settings.Text `json:"mode"`
	AccessKey settings.Text `json:"access-key"`
	SecretKey settings.Text `json:"secret-key"`
	Token     settings.Text `json:"session-token"`
}

// readProfile returns the profile that pick names, given the file's current one.
// It is empty if pick names none. The path may be "".
func (b brand) readProfile(values settings.Values, path string, pick func(current settings.Text) string) (profile, error) {
	var file struct {
		Current  settings.Text
		Profiles map[settings.Text]profile
	}
	path = cmp.Or(path, b.cliFile)
	if err := values.ReadJSON(path, &file); err != nil {
		return profile{}, fmt.Errorf("cannot load the %s CLI profiles: %w", b.name, err)
	}
	name := settings.Text(pick(file.Current))
	if name == "" {
		return profile{}, nil
	}
	found, exists := file.Profiles[name]
	if !exists {
		return profile{}, credentials.MissingProfile(name, path, settings.CheckProfile(&file, path) != nil)
	}
	if err := cmp.Or(settings.CheckProfile(name, path), settings.CheckProfile(found, path)); err != nil {
		return profile{}, err
	}
	found.origin, found.file = credentials.InFile(name, path), path
	return found, nil
}

// cliProfile follows the CLI, in which the file's current profile beats a variable.
func (b brand) cliProfile(values settings.Values, path string) (profile, error) {
	return b.readProfile(values, path, func(current settings.Text) string { return cmp.Or(string(current), values.Get(b.cliProfileName)) })
}

func (p profile) hasOwnKeys() bool { return p.Mode == "" || settings.Fold(string(p.Mode)) == "ak" }

func (p profile) identity() (credentials.Identity, error) {
	switch keys := (credentials.Keys{ID: string(p.AccessKey), Secret: string(p.SecretKey), Token: string(p.Token)}); {
	case !p.hasOwnKeys():
		return credentials.Identity{}, fmt.Errorf("%s has mode %.32q, which is not supported. Use keys, with an `%s` block for a role, or an `%s` block",
			p.origin, p.Mode, AssumeRoleBlock, OIDCBlock)
	case !keys.IsPair():
		return credentials.Identity{}, fmt.Errorf("%s needs access-key and secret-key", p.origin)
	default:
		return credentials.Holding(p.origin, keys).In(p.file), nil
	}
}

// actor is who the CLI would act as, whether or not that is supported.
func (p profile) actor() credentials.Actor {
	if p.hasOwnKeys() {
		return credentials.Holder(p.origin, string(p.AccessKey)).In(p.file)
	}
	return credentials.Other(p.origin, p.origin).In(p.file)
}
