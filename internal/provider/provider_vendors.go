package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
)

// vendor is what diagnostics need to know of a cloud.
type vendor struct {
	name, block string
	// siteAdvice says how to reach the other site's hosts.
	siteAdvice string
}

var (
	aliyunVendor = vendor{"Alibaba Cloud", "aliyun",
		"An account on the international site needs `account_type = \"International\"` in the provider's `aliyun` block, and any other must not have it."}
	tencentVendor = vendor{"Tencent Cloud", "tencent",
		"An account on the international site needs `account_type = \"International\"` in the provider's `tencent` block, and any other must not have it."}
	ucloudVendor = vendor{"UCloud", "ucloud",
		"A global account needs `base_url = \"https://api.ucloud-global.com\"` in the provider's `ucloud` block."}

	vendors = []vendor{aliyunVendor, tencentVendor, ucloudVendor}
)

const (
	tokenDescription     = "The token that comes with temporary keys."
	sessionDescription   = "The session's name. Defaults to `terraform`."
	policyDescription    = "A policy, as JSON, that narrows the role's permissions."
	externalDescription  = "The external ID that the role's trust policy asks for."
	endpointsDescription = "Hosts or URLs to call in place of the vendor's public ones. A bare host means HTTPS."
)

func aliyunBlock() schema.SingleNestedBlock {
	sessionLength := func(setting settings.Setting) option {
		return wholeOption(setting, aliyun.MinSessionSeconds, aliyun.MaxSessionSeconds, "The session's length in seconds. Defaults to `3600`.")
	}
	top := block("Alibaba Cloud settings, named as in the official `alicloud` provider.",
		textOption(aliyun.AccessKey, "The AccessKey ID."),
		textOption(aliyun.SecretKey, "The AccessKey secret."),
		textOption(aliyun.SecurityToken, tokenDescription),
		textOption(aliyun.Profile, "The Alibaba Cloud CLI profile to use."),
		textOption(aliyun.ProfileFile, "The CLI's profile file. Defaults to `~/.aliyun/config.json`."),
		accountTypeOption(aliyun.AccountType, "It picks the CDN, ESA and STS hosts."),
		textOption(aliyun.ECSRoleName, "The RAM role of the ECS instance that Terraform runs on."),
		textOption(aliyun.CredentialsURI, "A URL that hands out temporary keys."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("A RAM role to assume with the credentials found. Its variables act only if this block is written.",
			textOption(aliyun.RoleARN, "The role's ARN."),
			textOption(aliyun.RoleSession, sessionDescription),
			sessionLength(aliyun.RoleSeconds),
			textOption(aliyun.RolePolicy, policyDescription),
			textOption(aliyun.RoleExternalID, externalDescription),
		),
		"assume_role_with_oidc": block("A RAM role to assume with an OIDC token, if no keys are set. Its variables act only if this block is written.",
			textOption(aliyun.OIDCProviderARN, "The identity provider's ARN."),
			textOption(aliyun.OIDCRoleARN, "The role's ARN."),
			textOption(aliyun.OIDCToken, "The OIDC token. It wins over `oidc_token_file`."),
			textOption(aliyun.OIDCTokenFile, "A file that holds the OIDC token."),
			textOption(aliyun.OIDCSession, sessionDescription),
			sessionLength(aliyun.OIDCSeconds),
			textOption(aliyun.OIDCPolicy, policyDescription),
		),
		"endpoints": block(endpointsDescription,
			endpointOption(aliyun.CDNEndpoint, "The CDN API."),
			endpointOption(aliyun.DCDNEndpoint, "The DCDN API."),
			endpointOption(aliyun.VODEndpoint, "The ApsaraVideo VOD API."),
			endpointOption(aliyun.ESAEndpoint, "The ESA API."),
			endpointOption(aliyun.STSEndpoint, "The token service."),
		),
	}
	return top
}

func tencentBlock() schema.SingleNestedBlock {
	sessionLength := func(setting settings.Setting) option {
		return wholeOption(setting, 0, tencent.MaxSessionSeconds, "The session's length in seconds. Defaults to `7200`, as does `0`.")
	}
	top := block("Tencent Cloud settings, named as in the official `tencentcloud` provider.",
		textOption(tencent.SecretID, "The SecretId."),
		textOption(tencent.SecretKey, "The SecretKey."),
		textOption(tencent.SecurityToken, tokenDescription),
		textOption(tencent.Profile, "The tccli profile to use if no keys are set. Defaults to `default`."),
		textOption(tencent.ProfileDir, "The folder of tccli's profiles. Defaults to `~/.tccli`."),
		accountTypeOption(tencent.AccountType, "It picks the hosts of API 3.0. If it is not set, `TENCENTCLOUD_DOMAIN` is honoured."),
		textOption(tencent.CAMRoleName, "The CAM role of the CVM instance that Terraform runs on."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("A CAM role to assume with the credentials found. The variables for its ARN and session name act without this block too.",
			textOption(tencent.RoleARN, "The role's ARN."),
			textOption(tencent.RoleSession, sessionDescription),
			sessionLength(tencent.RoleSeconds),
			textOption(tencent.RolePolicy, policyDescription),
			textOption(tencent.RoleExternalID, externalDescription),
			textOption(tencent.RoleSourceIdentity, "The caller's identity, for the audit log."),
			textOption(tencent.RoleSerialNumber, "The MFA device's serial number."),
			textOption(tencent.RoleTokenCode, "The MFA code."),
		),
		"assume_role_with_web_identity": block("A CAM role to assume with an OIDC token. It wins over all other credentials.",
			textOption(tencent.WebProviderID, "The identity provider's name. Defaults to `OIDC`."),
			textOption(tencent.WebToken, "The OIDC token. It wins over `web_identity_token_file`."),
			textOption(tencent.WebTokenFile, "A file that holds the token, bare or as JSON under `web_identity_token`."),
			textOption(tencent.WebRoleARN, "The role's ARN. It wins over `role_arn_file`."),
			textOption(tencent.WebRoleARNFile, "A file that holds the ARN, bare or as JSON under `role_arn`."),
			textOption(tencent.WebSession, sessionDescription),
			sessionLength(tencent.WebSeconds),
		),
		"endpoints": block(endpointsDescription,
			endpointOption(tencent.CDNEndpoint, "The CDN API 3.0."),
			endpointOption(tencent.LegacyEndpoint, "The CDN API 2.0."),
			endpointOption(tencent.TEOEndpoint, "The EdgeOne API."),
			endpointOption(tencent.STSEndpoint, "The token service."),
		),
	}
	return top
}

func ucloudBlock() schema.SingleNestedBlock {
	top := block("UCloud settings, named as in the official `ucloud` provider.",
		textOption(ucloud.PublicKey, "The public key."),
		textOption(ucloud.PrivateKey, "The private key."),
		textOption(ucloud.SecurityToken, tokenDescription),
		textOption(ucloud.Profile, "The UCloud CLI profile to use. It wins over keys."),
		textOption(ucloud.ProfileFile, "The CLI's credential file. Defaults to `~/.ucloud/credential.json`."),
		textOption(ucloud.Region, "The region to read where a data source names none."),
		textOption(ucloud.ProjectID, "The project to read where a data source names none. Sub-accounts need one."),
		endpointOption(ucloud.BaseURL, "The API's URL. Defaults to `https://api.ucloud.cn`; global accounts use `https://api.ucloud-global.com`."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("An IAM role to assume with the credentials found.",
			textOption(ucloud.RoleURN, "The role's URN."),
			textOption(ucloud.RoleSession, sessionDescription),
			durationOption(ucloud.RoleDuration, "The session's length. Defaults to `\"900s\"`."),
			textOption(ucloud.RolePolicy, policyDescription),
		),
	}
	return top
}
