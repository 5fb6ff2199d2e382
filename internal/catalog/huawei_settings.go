package catalog

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
)

func huaweiBlock() Block {
	agency := func(from huawei.AgencySettings, more ...Option) []Option {
		return append(more,
			textOption(from.Name, "The agency's name."),
			textOption(from.DomainID, "The ID of the agency's account."),
			wholeOption(from.Seconds, huawei.MinSessionSeconds, huawei.MaxSessionSeconds, "The session's length in seconds. Defaults to `3600`."),
		)
	}
	top := block("huawei", "Huawei Cloud settings, named as in the official `huaweicloud` provider.",
		textOption(huawei.AccessKey, "The access key."),
		textOption(huawei.SecretKey, "The secret key."),
		textOption(huawei.SecurityToken, tokenDescription),
		textOption(huawei.Profile, "The hcloud CLI profile to use. It wins over keys."),
		textOption(huawei.ProfileFile, "The CLI's profile file. Defaults to `~/.hcloud/config.json`."),
		textOption(huawei.Region, "The region of the token services. One that starts with `eu-west-1` picks the European site."),
		textOption(huawei.Cloud, "The hosts' domain. Defaults to `myhuaweicloud.com`, or to `myhuaweicloud.eu` on the European site."),
		textOption(huawei.DomainID, "The account's ID, which is sent to CDN and IAM if it is known. It is no check: `allowed_account_ids` is."),
	)
	top.Blocks = []Block{
		{
			Name: "assume_role", Repeats: true,
			Description: "An agency to assume with the credentials found. Several blocks form a chain. The variables act without a block too.",
			Options:     agency(huawei.Role, textOption(huawei.Role.DomainName, "The name of the agency's account, if `domain_id` is not set.")),
		},
		block("assume_role_with_oidc", "An agency to assume with an OIDC token. It wins over all other credentials. The variables act without this block too.",
			agency(huawei.OIDCRole,
				textOption(huawei.OIDCProviderID, "The identity provider's ID."),
				textOption(huawei.OIDCToken, "The OIDC token. It wins over `id_token_file`."),
				textOption(huawei.OIDCTokenFile, "A file that holds the OIDC token."),
			)...),
		block("endpoints", endpointsDescription,
			endpointOption(huawei.CDNEndpoint, "The CDN API."),
			endpointOption(huawei.OBSEndpoint, "OBS, without the bucket."),
			endpointOption(huawei.IAMEndpoint, "IAM, for OIDC and for an agency with `domain_name`."),
			endpointOption(huawei.STSEndpoint, "The token service, for an agency with `domain_id` and for `allowed_account_ids`."),
		),
	}
	return top
}
