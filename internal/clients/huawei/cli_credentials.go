package huawei

import (
	"cmp"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// rivals ignores errors: a tool that cannot read its settings purges nothing.
func rivals(environment settings.Values) []credentials.Rival {
	const sdks = "the Huawei Cloud SDKs"
	active, _ := readProfile(environment, cliFile, "")
	found := slices.Concat(
		credentials.ForeignRivals(environment, sdks, sdkKeyID, "HUAWEICLOUD_SDK_ID_TOKEN_FILE", "HUAWEICLOUD_SDK_CREDENTIALS_FILE"),
		credentials.ForeignRivals(environment, "the OBS SDKs", "OBS_ACCESS_KEY_ID"),
		credentials.ForeignRivals(environment, "Huawei Cloud's GitHub actions", "HUAWEI_CLOUD_ACCESS_KEY_ID"),
		[]credentials.Rival{{Tool: "the hcloud CLI", Actor: active.actor().In(active.file)}},
	)
	if environment.Variable(sdkKeyID) == "" {
		found = append(found, credentials.FileRival(environment, sdks, "~/.huaweicloud/credentials"))
	}
	return found
}

// officialRoles follows the official provider, which keeps one agency and overwrites its fields from three sources in turn: a
// single block or the variables, then OIDC, then the profile. If there are several blocks, it assumes those after that agency.
func officialRoles(values settings.Values, caller credentials.Actor, p profile) credentials.Actor {
	var blocks int
	for values.Has(roleBlock(blocks)) {
		blocks++
	}
	last := Role.in(roleBlock(max(blocks-1, 0))).agency(values)
	if blocks > 1 {
		return caller.Assuming(last.String())
	}
	if values.Has(OIDCBlock) || values.Get(OIDCProviderID) != "" {
		last.name, last.domainID = values.Get(OIDCRole.Name), values.Get(OIDCRole.DomainID)
	}
	last.name, last.domainName = cmp.Or(string(p.AgencyName), last.name), cmp.Or(string(p.AgencyDomainName), last.domainName)
	switch {
	case last.name == "":
		return caller
	case last.domainName == "" && last.domainID == "":
		return credentials.Actor{}
	default:
		return caller.Assuming(last.String())
	}
}
