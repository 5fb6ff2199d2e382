package catalog

import (
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
)

func tencentBlock() schema.SingleNestedBlock {
	sessionLength := func(setting settings.Setting) Option {
		return WholeOption(setting, 0, tencent.MaxSessionSeconds, "The session's length in seconds. Defaults to `7200`, as does `0`.")
	}
	top := block("Tencent Cloud settings, named as in the official `tencentcloud` provider.",
		TextOption(tencent.SecretID, "The SecretId."),
		TextOption(tencent.SecretKey, "The SecretKey."),
		TextOption(tencent.SecurityToken, tokenDescription),
		TextOption(tencent.Profile, "The tccli profile to use if no keys are set. Defaults to `default`."),
		TextOption(tencent.ProfileDir, "The folder of tccli's profiles. Defaults to `~/.tccli`."),
		accountTypeOption(tencent.AccountType, "It picks the hosts of API 3.0. If it is not set, `TENCENTCLOUD_DOMAIN` is honoured."),
		TextOption(tencent.CAMRoleName, "The CAM role of the CVM instance that Terraform runs on."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("A CAM role to assume with the credentials found. The variables for its ARN and session name act without this block too.",
			TextOption(tencent.RoleARN, "The role's ARN."),
			TextOption(tencent.RoleSession, sessionDescription),
			sessionLength(tencent.RoleSeconds),
			TextOption(tencent.RolePolicy, policyDescription),
			TextOption(tencent.RoleExternalID, externalDescription),
			TextOption(tencent.RoleSourceIdentity, "The caller's identity, for the audit log."),
			TextOption(tencent.RoleSerialNumber, "The MFA device's serial number."),
			TextOption(tencent.RoleTokenCode, "The MFA code."),
		),
		"assume_role_with_web_identity": block("A CAM role to assume with an OIDC token. It wins over all other credentials.",
			TextOption(tencent.WebProviderID, "The identity provider's name. Defaults to `OIDC`."),
			TextOption(tencent.WebToken, "The OIDC token. It wins over `web_identity_token_file`."),
			TextOption(tencent.WebTokenFile, "A file that holds the token, bare or as JSON under `web_identity_token`."),
			TextOption(tencent.WebRoleARN, "The role's ARN. It wins over `role_arn_file`."),
			TextOption(tencent.WebRoleARNFile, "A file that holds the ARN, bare or as JSON under `role_arn`."),
			TextOption(tencent.WebSession, sessionDescription),
			sessionLength(tencent.WebSeconds),
		),
		"endpoints": block(endpointsDescription,
			EndpointOption(tencent.CDNEndpoint, "The CDN API 3.0."),
			EndpointOption(tencent.LegacyEndpoint, "The CDN API 2.0."),
			EndpointOption(tencent.TEOEndpoint, "The EdgeOne API."),
			EndpointOption(tencent.STSEndpoint, "The token service."),
		),
	}
	return top
}
