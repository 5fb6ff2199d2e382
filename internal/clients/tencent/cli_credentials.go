package tencent

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// What tccli and the SDKs read, and the official provider does not.
var (
	cliProfileName = settings.Variables("TCCLI_PROFILE")
	cliToken       = settings.Variables("TENCENTCLOUD_TOKEN")
	cliRoleARN     = settings.Variables("TENCENTCLOUD_ROLE_ARN")
	cliRoleSession = settings.Variables("TENCENTCLOUD_ROLE_SESSION_NAME")
	podRoleARN     = settings.Variables("TKE_ROLE_ARN")
	sdkFile        = settings.Variables("TENCENTCLOUD_CREDENTIALS_FILE")
)

// unnamed takes the default profile, as the official provider does, and else what
// tccli would.
func (c *Client) unnamed(values settings.Values) (credentials.Identity, error) {
	if err := credentials.RefuseBlank(values, cliProfileName); err != nil {
		return credentials.Identity{}, err
	}
	if err := credentials.RefuseBlank(values.Environment(), WebToken); err != nil && values.Environment().Get(RoleARN) != "" {
		return credentials.Identity{}, err
	}
	folder, name := values.Get(ProfileDir), values.Get(cliProfileName)
	chosen, err := readProfile(values, folder, defaultProfile)
	switch {
	case err == nil:
		return c.profileIdentity(chosen, false)
	case !settings.IsAbsent(err):
		return credentials.Identity{}, err
	case values.Get(podRoleARN) != "":
		return credentials.Identity{}, errors.New("TKE_ROLE_ARN is set, but TKE pod identity (enable_pod_oidc) is not supported. " +
			"Pass the pod's token and role to a `" + WebIdentityBlock + "` block")
	case values.Get(sdkFile) != "":
		return credentials.Identity{}, fmt.Errorf("%s names the SDKs' INI file, which is not read. Set %s and %s", sdkFile, SecretID, SecretKey)
	case name == "" && folder == "":
		return credentials.Identity{}, nil
	case name == "":
		// A folder that the user named must hold the profile.
		return credentials.Identity{}, err
	}
	chosen, err = readProfile(values, folder, name)
	if err != nil {
		return credentials.Identity{}, err
	}
	return c.profileIdentity(chosen.withCLIRole(values), true)
}

// withCLIRole puts the role of tccli's variables in the place of the profile's.
func (p profile) withCLIRole(values settings.Values) profile {
	if values.Require(cliRoleARN, cliRoleSession) == nil {
		p.RoleARN, p.RoleSession = settings.Text(values.Get(cliRoleARN)), settings.Text(values.Get(cliRoleSession))
	}
	return p
}

// rivals ignores errors: a tool that cannot read its settings purges nothing.
func rivals(environment settings.Values) []credentials.Rival {
	active, _ := readProfile(environment, "", cmp.Or(environment.Get(cliProfileName), defaultProfile))
	active = active.withCLIRole(environment)

	keys, origin := keySettings.Read(environment)
	actor := credentials.Holder(origin, keys.ID)
	if !keys.IsPair() {
		actor = credentials.Holder(active.origin(), string(active.SecretID)).In(active.path)
	}
	pod := credentials.Other("the TKE pod's token", "pod").Assuming(environment.Get(podRoleARN))
	switch {
	case active.isInstanceRole() && !keys.IsPair() && environment.Require(cliRoleARN, cliRoleSession) != nil:
		// Whichever role an instance has is the one that cam_role_name must name.
		actor = credentials.Instance(settings.Choice{Value: environment.Get(CAMRoleName), Source: active.origin()})
	case active.hasRole():
		actor = actor.Assuming(string(active.RoleARN))
	case environment.Require(podRoleARN, settings.Variables("TKE_WEB_IDENTITY_TOKEN_FILE")) == nil:
		actor = pod
	}

	found := []credentials.Rival{{Tool: "tccli", Actor: actor}}
	if !keys.IsPair() {
		found = append(found, credentials.ForeignRivals(environment, "the Tencent Cloud SDKs", sdkFile.Path)...)
	}
	return found
}
