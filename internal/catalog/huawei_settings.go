package catalog

import (
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
)

func huaweiBlock() schema.SingleNestedBlock {
	agency := func(from huawei.AgencySettings, more ...Option) []Option {
		return append(more,
			TextOption(from.Name, "The agency's name."),
			TextOption(from.DomainID, "The ID of the agency's account."),
			WholeOption(from.Seconds, huawei.MinSessionSeconds, huawei.MaxSessionSeconds, "The session's length in seconds. Defaults to `3600`."),
		)
	}
	top := block("Huawei Cloud settings, named as in the official `huaweicloud` provider.",
		TextOption(huawei.AccessKey, "The access key."),
		TextOption(huawei.SecretKey, "The secret key."),
		TextOption(huawei.SecurityToken, tokenDescription),
		TextOption(huawei.Profile, "The hcloud CLI profile to use. It wins over keys."),
		TextOption(huawei.ProfileFile, "The CLI's profile file. Defaults to `~/.hcloud/config.json`."),
		TextOption(huawei.Region, "The region of the token services. One that starts with `eu-west-1` picks the European site."),
		TextOption(huawei.Cloud, "The hosts' domain. Defaults to `myhuaweicloud.com`, or to `myhuaweicloud.eu` on the European site."),
		TextOption(huawei.DomainID, "The account's ID, which is sent to CDN if it is known."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": schema.ListNestedBlock{
			MarkdownDescription: "An agency to assume with the credentials found. Several blocks form a chain. The variables act without a block too.",
			NestedObject: schema.NestedBlockObject{Attributes: Attributes(agency(huawei.Role,
				TextOption(huawei.Role.DomainName, "The name of the agency's account, if `domain_id` is not set."),
			)...)},
		},
		"assume_role_with_oidc": block("An agency to assume with an OIDC token. It wins over all other credentials. The variables act without this block too.",
			agency(huawei.OIDCRole,
				TextOption(huawei.OIDCProviderID, "The identity provider's ID."),
				TextOption(huawei.OIDCToken, "The OIDC token. It wins over `id_token_file`."),
				TextOption(huawei.OIDCTokenFile, "A file that holds the OIDC token."),
			)...),
		"endpoints": block(endpointsDescription,
			EndpointOption(huawei.CDNEndpoint, "The CDN API."),
			EndpointOption(huawei.OBSEndpoint, "OBS, without the bucket."),
			EndpointOption(huawei.IAMEndpoint, "IAM, for OIDC and for an agency with `domain_name`."),
			EndpointOption(huawei.STSEndpoint, "The token service, for an agency with `domain_id`."),
		),
	}
	return top
}
