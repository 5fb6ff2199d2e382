package catalog

import (
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

func aliyunBlock() schema.SingleNestedBlock {
	sessionLength := func(setting settings.Setting) Option {
		return WholeOption(setting, aliyun.MinSessionSeconds, aliyun.MaxSessionSeconds, "The session's length in seconds. Defaults to `3600`.")
	}
	top := block("Alibaba Cloud settings, named as in the official `alicloud` provider.",
		TextOption(aliyun.AccessKey, "The AccessKey ID."),
		TextOption(aliyun.SecretKey, "The AccessKey secret."),
		TextOption(aliyun.SecurityToken, tokenDescription),
		TextOption(aliyun.Profile, "The Alibaba Cloud CLI profile to use."),
		TextOption(aliyun.ProfileFile, "The CLI's profile file. Defaults to `~/.aliyun/config.json`."),
		accountTypeOption(aliyun.AccountType, "It picks the CDN, ESA and STS hosts. Only ESA is known to need it."),
		TextOption(aliyun.ECSRoleName, "The RAM role of the ECS instance that Terraform runs on."),
		TextOption(aliyun.CredentialsURI, "A URL that hands out temporary keys."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("A RAM role to assume with the credentials found. Its variables act only if this block is written.",
			TextOption(aliyun.RoleARN, "The role's ARN."),
			TextOption(aliyun.RoleSession, sessionDescription),
			sessionLength(aliyun.RoleSeconds),
			TextOption(aliyun.RolePolicy, policyDescription),
			TextOption(aliyun.RoleExternalID, externalDescription),
		),
		"assume_role_with_oidc": block("A RAM role to assume with an OIDC token, if no keys are set. Its variables act only if this block is written.",
			TextOption(aliyun.OIDCProviderARN, "The identity provider's ARN."),
			TextOption(aliyun.OIDCRoleARN, "The role's ARN."),
			TextOption(aliyun.OIDCToken, "The OIDC token. It wins over `oidc_token_file`."),
			TextOption(aliyun.OIDCTokenFile, "A file that holds the OIDC token."),
			TextOption(aliyun.OIDCSession, sessionDescription),
			sessionLength(aliyun.OIDCSeconds),
			TextOption(aliyun.OIDCPolicy, policyDescription),
		),
		"endpoints": block(endpointsDescription,
			EndpointOption(aliyun.CDNEndpoint, "The CDN API."),
			EndpointOption(aliyun.DCDNEndpoint, "The DCDN API."),
			EndpointOption(aliyun.VODEndpoint, "The ApsaraVideo VOD API."),
			EndpointOption(aliyun.ESAEndpoint, "The ESA API."),
			EndpointOption(aliyun.OSSEndpoint, "OSS, without the bucket."),
			EndpointOption(aliyun.STSEndpoint, "The token service."),
		),
	}
	return top
}
