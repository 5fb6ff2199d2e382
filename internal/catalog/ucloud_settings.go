package catalog

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

func ucloudBlock() Block {
	top := block("ucloud", "UCloud settings, named as in the official `ucloud` provider.",
		textOption(ucloud.PublicKey, "The public key."),
		textOption(ucloud.PrivateKey, "The private key."),
		textOption(ucloud.SecurityToken, tokenDescription),
		textOption(ucloud.Profile, "The UCloud CLI profile to use. It wins over keys."),
		textOption(ucloud.ProfileFile, "The CLI's credential file. Defaults to `~/.ucloud/credential.json`."),
		textOption(ucloud.Region, "The region to read where a data source names none."),
		textOption(ucloud.ProjectID, "The project to read where a data source names none. Sub-accounts need one."),
		endpointOption(ucloud.BaseURL, "The API's URL. Defaults to `https://api.ucloud.cn`; global accounts use `https://api.ucloud-global.com`."),
	)
	top.Blocks = []Block{
		block("assume_role", "An IAM role to assume with the credentials found.",
			textOption(ucloud.RoleURN, "The role's URN."),
			textOption(ucloud.RoleSession, sessionDescription),
			durationOption(ucloud.RoleDuration, "The session's length. Defaults to `\"900s\"`."),
			textOption(ucloud.RolePolicy, policyDescription),
		),
	}
	return top
}
