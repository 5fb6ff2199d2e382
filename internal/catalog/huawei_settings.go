package catalog

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
)

func huaweiBlock() Block {
	agency := func(from huawei.AgencySettings, more ...Option) []Option {
		return append(more,
			textOption(from.Name, "The agency's name."),
			textOption(from.DomainID, "The ID of the agency's account."),
			wholeOption(from.Seconds, huawei.MinSessionSeconds, huawei.MaxSessionSeconds, "The session's duration in seconds. Defaults to `3600`."),
		)
	}
	top := block("huawei", "Huawei Cloud settings. They have the same names as in the official `huaweicloud` provider.",
		textOption(huawei.AccessKey, "The access key."),
		textOption(huawei.SecretKey, "The secret key."),
		textOption(huawei.SecurityToken, tokenDescription),
		textOption(huawei.Profile, "The hcloud CLI profile to use."),
		textOption(huawei.ProfileFile, "The CLI's profile file. Defaults to `~/.hcloud/config.json`."),
		textOption(huawei.Region, "The region of the token services. A region that starts with `eu-west-1` selects the European site."),
		textOption(huawei.Cloud, "The domain name of the API hosts. Defaults to `myhuaweicloud.com`, or to `myhuaweicloud.eu` on the European site."),
		textOption(huawei.DomainID, "The account's ID, which is sent to CDN and IAM. It is not checked against the credentials. To check the account, use `allowed_account_ids`."),
	)
	top.Blocks = []Block{
		{
			Name: "assume_role", Repeats: true,
			Description: "An agency to assume with the credentials that the provider finds. If you write several blocks, the agencies are assumed one after another. Its environment variables work even without a block.",
			Options:     agency(huawei.Role, textOption(huawei.Role.DomainName, "The name of the agency's account, if `domain_id` is not set.")),
		},
		block("assume_role_with_oidc", "An agency to assume with an OIDC token. It wins over all other credentials. Its environment variables work even without this block.",
			agency(huawei.OIDCRole,
				textOption(huawei.OIDCProviderID, "The identity provider's ID."),
				textOption(huawei.OIDCToken, "The OIDC token. It wins over `id_token_file`."),
				textOption(huawei.OIDCTokenFile, "A file that holds the OIDC token."),
			)...),
		block("endpoints", endpointsDescription,
			endpointOption(huawei.CDNEndpoint, "The CDN API."),
			endpointOption(huawei.OBSEndpoint, "The OBS API. Leave out the bucket's name."),
			endpointOption(huawei.IAMEndpoint, "The IAM API, which is called for OIDC and for an agency with `domain_name`."),
			endpointOption(huawei.STSEndpoint, "The token service, which is called for an agency with `domain_id` and for `allowed_account_ids`."),
		),
	}
	return top
}
