package catalog

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

func ucloudBlock() Block {
	top := block("ucloud", "UCloud settings. They have the same names as in the official `ucloud` provider.",
		textOption(ucloud.PublicKey, "The public key."),
		textOption(ucloud.PrivateKey, "The private key."),
		textOption(ucloud.SecurityToken, tokenDescription),
		textOption(ucloud.Profile, "The UCloud CLI profile to use."),
		textOption(ucloud.ProfileFile, "The CLI's credential file. Defaults to `~/.ucloud/credential.json`."),
		textOption(ucloud.Region, "The region to read if a data source does not name one."),
		textOption(ucloud.ProjectID, "The project to read if a data source does not name one. A sub-account must name a project."),
		endpointOption(ucloud.BaseURL, "The API's URL. Defaults to `https://api.ucloud.cn`. A global account must use `https://api.ucloud-global.com`."),
	)
	top.Blocks = []Block{
		block("assume_role", "An IAM role to assume with the credentials that the provider finds.",
			textOption(ucloud.RoleURN, "The role's URN."),
			textOption(ucloud.RoleSession, sessionDescription),
			durationOption(ucloud.RoleDuration, "The session's duration. Defaults to `\"900s\"`."),
			textOption(ucloud.RolePolicy, policyDescription),
		),
	}
	return top
}
