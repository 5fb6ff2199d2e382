package catalog

import (
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

func ucloudBlock() schema.SingleNestedBlock {
	top := block("UCloud settings, named as in the official `ucloud` provider.",
		TextOption(ucloud.PublicKey, "The public key."),
		TextOption(ucloud.PrivateKey, "The private key."),
		TextOption(ucloud.SecurityToken, tokenDescription),
		TextOption(ucloud.Profile, "The UCloud CLI profile to use. It wins over keys."),
		TextOption(ucloud.ProfileFile, "The CLI's credential file. Defaults to `~/.ucloud/credential.json`."),
		TextOption(ucloud.Region, "The region to read where a data source names none."),
		TextOption(ucloud.ProjectID, "The project to read where a data source names none. Sub-accounts need one."),
		EndpointOption(ucloud.BaseURL, "The API's URL. Defaults to `https://api.ucloud.cn`; global accounts use `https://api.ucloud-global.com`."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("An IAM role to assume with the credentials found.",
			TextOption(ucloud.RoleURN, "The role's URN."),
			TextOption(ucloud.RoleSession, sessionDescription),
			DurationOption(ucloud.RoleDuration, "The session's length. Defaults to `\"900s\"`."),
			TextOption(ucloud.RolePolicy, policyDescription),
		),
	}
	return top
}
