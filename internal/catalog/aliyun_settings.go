package catalog

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func aliyunBlock() Block {
	sessionLength := func(setting settings.Setting) Option {
		return wholeOption(setting, aliyun.MinSessionSeconds, aliyun.MaxSessionSeconds, "The session's duration in seconds. Defaults to `3600`.")
	}
	top := block("aliyun", "Alibaba Cloud settings. They have the same names as in the official `alicloud` provider.",
		textOption(aliyun.AccessKey, "The AccessKey ID."),
		textOption(aliyun.SecretKey, "The AccessKey secret."),
		textOption(aliyun.SecurityToken, tokenDescription),
		textOption(aliyun.Profile, "The Alibaba Cloud CLI profile to use."),
		textOption(aliyun.ProfileFile, "The CLI's profile file. Defaults to `~/.aliyun/config.json`."),
		accountTypeOption(aliyun.AccountType, "It selects the hosts for CDN, ESA and STS. Only ESA is known to need it."),
		textOption(aliyun.ECSRoleName, "The RAM role of the ECS instance that Terraform runs on."),
		textOption(aliyun.CredentialsURI, "A URL that hands out temporary keys."),
	)
	top.Blocks = []Block{
		block("assume_role", "A RAM role to assume with the credentials that the provider finds. Its environment variables have an effect only if you write this block.",
			textOption(aliyun.RoleARN, "The role's ARN."),
			textOption(aliyun.RoleSession, sessionDescription),
			sessionLength(aliyun.RoleSeconds),
			textOption(aliyun.RolePolicy, policyDescription),
			textOption(aliyun.RoleExternalID, externalDescription),
		),
		block("assume_role_with_oidc", "A RAM role to assume with an OIDC token. Its environment variables have an effect only if you write this block.",
			textOption(aliyun.OIDCProviderARN, "The identity provider's ARN."),
			textOption(aliyun.OIDCRoleARN, "The role's ARN."),
			textOption(aliyun.OIDCToken, "The OIDC token. It wins over `oidc_token_file`."),
			textOption(aliyun.OIDCTokenFile, "A file that holds the OIDC token."),
			textOption(aliyun.OIDCSession, sessionDescription),
			sessionLength(aliyun.OIDCSeconds),
			textOption(aliyun.OIDCPolicy, policyDescription),
		),
		block("endpoints", endpointsDescription,
			endpointOption(aliyun.CDNEndpoint, "The CDN API."),
			endpointOption(aliyun.DCDNEndpoint, "The DCDN API."),
			endpointOption(aliyun.VODEndpoint, "The ApsaraVideo VOD API."),
			endpointOption(aliyun.ESAEndpoint, "The ESA API."),
			endpointOption(aliyun.OSSEndpoint, "The OSS API. Leave out the bucket's name."),
			endpointOption(aliyun.STSEndpoint, "The token service."),
		),
	}
	return top
}
