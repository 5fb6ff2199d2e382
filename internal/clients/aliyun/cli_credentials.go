package aliyun

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// What the aliyun CLI and the SDKs read, and the official provider does not.
const (
	cliFile = "~/.aliyun/config.json"
	sdkFile = "~/.alibabacloud/credentials"
)

var (
	cliProfileName = settings.Variables("ALIBABACLOUD_PROFILE", "ALIBABA_CLOUD_PROFILE", "ALICLOUD_PROFILE")
	cliIgnoresFile = settings.Variables("ALIBABA_CLOUD_IGNORE_PROFILE", "ALIBABACLOUD_IGNORE_PROFILE")
	cliKeyID       = settings.Variables("ALIBABA_CLOUD_ACCESS_KEY_ID", "ALIBABACLOUD_ACCESS_KEY_ID", "ALICLOUD_ACCESS_KEY_ID", "ACCESS_KEY_ID")
	cliKeySecret   = settings.Variables("ALIBABA_CLOUD_ACCESS_KEY_SECRET", "ALIBABACLOUD_ACCESS_KEY_SECRET", "ALICLOUD_ACCESS_KEY_SECRET", "ACCESS_KEY_SECRET")
	cliToken       = settings.Variables("ALIBABA_CLOUD_SECURITY_TOKEN", "ALIBABACLOUD_SECURITY_TOKEN", "ALICLOUD_SECURITY_TOKEN", "SECURITY_TOKEN")
	cliRoleARN     = eitherSpelling("ROLE_ARN")
	cliOIDCARN     = eitherSpelling("OIDC_PROVIDER_ARN")
	cliOIDCFile    = eitherSpelling("OIDC_TOKEN_FILE")
	sdkConfigFile  = settings.Variables("ALIBABA_CLOUD_CONFIG_FILE")
)

func eitherSpelling(name string) settings.Setting {
	return settings.Variables("ALIBABACLOUD_"+name, "ALIBABA_CLOUD_"+name)
}

// unnamed finds credentials as the SDKs and the CLI do when the official provider
// finds none.
func (c *Client) unnamed(values settings.Values) (credentials.Identity, error) {
	if err := credentials.RefuseBlank(values, cliProfileName, cliKeyID, cliKeySecret, cliOIDCARN, cliOIDCFile, sdkConfigFile); err != nil {
		return credentials.Identity{}, err
	}
	if oidc := cmp.Or(values.Where(cliOIDCARN), values.Where(cliOIDCFile)); oidc != "" {
		if err := values.Require(cliOIDCARN, cliOIDCFile, cliRoleARN); err != nil {
			return credentials.Identity{}, fmt.Errorf("%s is set, but %w", oidc, err)
		}
		token := credentials.TokenFrom(values, settings.Choice{}, values.Choose(cliOIDCFile))
		identity := c.assumeRoleWithOIDC(values.Get(cliOIDCARN), token,
			role{arn: values.Get(cliRoleARN), session: values.Environment().Get(OIDCSession)})
		return c.withRole(values, identity, role{})
	}
	for _, name := range append([]string{"ALIBABA_CLOUD_CLI_PROFILE_DISABLED"}, cliIgnoresFile.Variables...) {
		if values.IsOn(name) {
			return credentials.Identity{}, fmt.Errorf("%s turns the CLI's profiles off, and no other credentials are set. Set %s and %s", name, AccessKey, SecretKey)
		}
	}

	file := cmp.Or(values.Choose(ProfileFile), values.Choose(sdkConfigFile))
	chosen, err := cliProfile(values, cmp.Or(file.Value, cliFile))
	switch {
	case settings.IsAbsent(err) && file.Value == "" && values.Get(cliProfileName) == "":
		// A file that the user named must exist; the default one need not.
	case err != nil && file.Value != "":
		return credentials.Identity{}, fmt.Errorf("%w. The file is named by %s", err, file.Source)
	case err != nil:
		return credentials.Identity{}, err
	}
	chosen, borrowed := chosen.completedBy(values)
	if i := slices.IndexFunc(borrowed, func(name string) bool { return !strings.HasPrefix(name, "ALI") }); i >= 0 {
		return credentials.Identity{}, fmt.Errorf("the aliyun CLI would use %s, but that variable could belong to another vendor. Set %s and %s", borrowed[i], AccessKey, SecretKey)
	}
	if chosen.mode() == "" {
		// Half a pair under the CLI's names is worth saying.
		_, err := credentials.KeySettings{ID: cliKeyID, Secret: cliKeySecret, Token: SecurityToken}.Find(values)
		return credentials.Identity{}, err
	}
	return c.withProfile(values, chosen)
}

// cliProfile returns the profile that the CLI would choose. It is empty if the file
// has no active one.
func cliProfile(values settings.Values, path string) (profile, error) {
	file, err := readProfiles(values, path)
	if err != nil {
		return profile{}, err
	}
	name := cmp.Or(settings.Text(values.Get(cliProfileName)), file.Current)
	chosen, err := file.find(cmp.Or(name, "default"))
	if name == "" && errors.Is(err, credentials.ErrNoProfile) {
		return profile{}, nil
	}
	return chosen, err
}

// completedBy fills the profile's empty fields from the environment, as the CLI
// does, and returns the variables that its mode then uses.
func (p profile) completedBy(values settings.Values) (_ profile, borrowed []string) {
	if p.Mode == "" && strings.EqualFold(values.Variable("ALIBABA_CLOUD_PROFILE_MODE"), modeAnonymous) {
		p.Mode, borrowed = modeAnonymous, []string{"ALIBABA_CLOUD_PROFILE_MODE"}
	}
	keyed, roles := []string{modeKeys, modeToken, modeRAMRole}, []string{modeRAMRole, modeChainable, modeOIDC}
	usedBy := map[string][]string{}
	for _, gap := range []struct {
		field   *settings.Text
		setting settings.Setting
		modes   []string
	}{
		{&p.KeyID, cliKeyID, keyed}, {&p.KeySecret, cliKeySecret, keyed}, {&p.Token, cliToken, []string{modeToken}},
		{&p.RoleARN, cliRoleARN, roles}, {&p.ExternalID, eitherSpelling("EXTERNAL_ID"), roles},
		{&p.OIDCProviderARN, cliOIDCARN, []string{modeOIDC}}, {&p.OIDCTokenFile, cliOIDCFile, []string{modeOIDC}},
		{&p.URI, settings.Variables("ALIBABA_CLOUD_CREDENTIALS_URI"), []string{modeURI}},
		{&p.BearerToken, settings.Variables("ALIBABA_CLOUD_BEARER_TOKEN"), []string{modeBearer}},
	} {
		if found := values.Choose(gap.setting); *gap.field == "" && found.Value != "" {
			*gap.field = settings.Text(found.Value)
			for _, mode := range gap.modes {
				usedBy[mode] = append(usedBy[mode], found.Source)
			}
		}
	}
	borrowed = append(borrowed, usedBy[p.mode()]...)
	p.borrowed = strings.Join(borrowed, " and ")
	return p, borrowed
}

// rivals ignores errors: a tool that cannot read its settings purges nothing.
func rivals(environment settings.Values) []credentials.Rival {
	var active profile
	if environment.Get(cliIgnoresFile) != "TRUE" {
		active, _ = cliProfile(environment, cliFile)
	}
	active, _ = active.completedBy(environment)
	return append([]credentials.Rival{
		{Tool: "the aliyun CLI", Actor: active.actor()},
		{Tool: "the Alibaba Cloud SDKs", Actor: sdkActor(environment)},
		{Tool: "the alicloud provider", Actor: officialActor(environment)},
	}, credentials.ForeignRivals(environment, "the OSS SDKs", "OSS_ACCESS_KEY_ID")...)
}

// sdkActor is nobody unless a variable sets the SDKs apart from the CLI.
func sdkActor(environment settings.Values) credentials.Actor {
	const keyID, iniFile = "ALIBABA_CLOUD_ACCESS_KEY_ID", "ALIBABA_CLOUD_CREDENTIALS_FILE"
	switch file := environment.Get(sdkConfigFile); {
	case environment.Variable(keyID) != "":
		return credentials.Holder(keyID, environment.Variable(keyID))
	case environment.Require(OIDCProviderARN, OIDCTokenFile, OIDCRoleARN) == nil:
		token := credentials.TokenFrom(environment, settings.Choice{}, environment.Choose(OIDCTokenFile))
		return token.Actor.Assuming(environment.Get(OIDCRoleARN))
	case file != "":
		chosen, _ := cliProfile(environment, file)
		return chosen.actor()
	}
	if path := environment.Variable(iniFile); path != "" {
		if _, err := readProfiles(environment, path); errors.Is(err, settings.ErrINI) {
			return credentials.Other("the INI file of "+iniFile, iniFile)
		}
	}
	return credentials.Actor{}
}

// officialActor is for a named profile whose mode the official provider does not know. That provider ignores such a mode, so it
// can act as someone else. For every other profile the result is nobody.
func officialActor(environment settings.Values) credentials.Actor {
	name := settings.Text(environment.Get(Profile))
	if name == "" || environment.Get(AccessKey) != "" {
		return credentials.Actor{}
	}
	chosen, _ := namedProfile(environment, name)
	switch uri := environment.Choose(CredentialsURI); {
	case chosen.isLeftToSDK() || chosen.Mode == modeRAMRole || chosen.Mode == modeECSRole:
		return credentials.Actor{}
	case chosen.KeyID != "":
		return credentials.Holder("the keys left in "+chosen.origin(), string(chosen.KeyID)).In(chosen.path())
	case uri.Value != "":
		return uriActor(uri)
	default:
		return credentials.Actor{}
	}
}
