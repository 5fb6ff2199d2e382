package catalog

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func tencentBlock() Block {
	sessionLength := func(setting settings.Setting) Option {
		return wholeOption(setting, 0, tencent.MaxSessionSeconds, "The session's duration in seconds. Defaults to `7200`. A value of `0` also means `7200`.")
	}
	top := block("tencent", "Tencent Cloud settings. They have the same names as in the official `tencentcloud` provider.",
		textOption(tencent.SecretID, "The SecretId."),
		textOption(tencent.SecretKey, "The SecretKey."),
		textOption(tencent.SecurityToken, tokenDescription),
		textOption(tencent.Profile, "The tccli profile to use. Defaults to `default`."),
		textOption(tencent.ProfileDir, "The folder of tccli's profiles. Defaults to `~/.tccli`."),
		accountTypeOption(tencent.AccountType, "It selects the hosts of API 3.0. If it is not set, the provider uses `TENCENTCLOUD_DOMAIN`."),
		textOption(tencent.CAMRoleName, "The CAM role of the CVM instance that Terraform runs on."),
	)
	top.Blocks = []Block{
		block("assume_role", "A CAM role to assume with the credentials that the provider finds. The environment variables for its ARN and session name work even without this block.",
			textOption(tencent.RoleARN, "The role's ARN."),
			textOption(tencent.RoleSession, sessionDescription),
			sessionLength(tencent.RoleSeconds),
			textOption(tencent.RolePolicy, policyDescription),
			textOption(tencent.RoleExternalID, externalDescription),
			textOption(tencent.RoleSourceIdentity, "The caller's identity, for the audit log."),
			textOption(tencent.RoleSerialNumber, "The MFA device's serial number."),
			textOption(tencent.RoleTokenCode, "The MFA code."),
		),
		block("assume_role_with_web_identity", "A CAM role to assume with an OIDC token. It wins over all other credentials.",
			textOption(tencent.WebProviderID, "The identity provider's name. Defaults to `OIDC`."),
			textOption(tencent.WebToken, "The OIDC token. It wins over `web_identity_token_file`."),
			textOption(tencent.WebTokenFile, "A file that holds the token, either as plain text or as JSON under the key `web_identity_token`."),
			textOption(tencent.WebRoleARN, "The role's ARN. It wins over `role_arn_file`."),
			textOption(tencent.WebRoleARNFile, "A file that holds the ARN, either as plain text or as JSON under the key `role_arn`."),
			textOption(tencent.WebSession, sessionDescription),
			sessionLength(tencent.WebSeconds),
		),
		block("endpoints", endpointsDescription,
			endpointOption(tencent.CDNEndpoint, "The CDN API 3.0."),
			endpointOption(tencent.LegacyEndpoint, "The CDN API 2.0."),
			endpointOption(tencent.TEOEndpoint, "The EdgeOne API."),
			endpointOption(tencent.STSEndpoint, "The token service."),
		),
	}
	return top
}
