package catalog

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/volcengine"
)

var volcengineVendor = newVendor(
	Vendor{
		Name: "Volcengine", BlockName: "volcengine", Block: volcengineBlock,
		siteAdvice: func(endpoint transport.Endpoint) string { return accountTypeAdvice("volcengine", endpoint) },
	},
	volcengine.New,
	volcengineRefresh,
)

var volcengineRefresh = offer[*volcengine.Client]{
	Product{
		Name:        "volcengine_refresh",
		Title:       "Volcengine CDN",
		Description: "Reads the account's daily purge and prefetch quota on Volcengine CDN, or on BytePlus CDN.",
		Meters: []Meter{
			urlMeter, directoryMeter, regexMeter, prefetchMeter,
			{"block", "URLs that can be blocked."}, {"unblock", "URLs that can be unblocked."},
		},
	},
	func(ctx context.Context, client *volcengine.Client, _ Arguments) (Result, error) {
		return only(client.Refresh(ctx))
	},
}

func volcengineBlock() schema.SingleNestedBlock {
	role := func(from volcengine.RoleSettings, more ...Option) []Option {
		return append(more,
			TextOption(from.TRN, "The role's TRN."),
			TextOption(from.Session, sessionDescription),
			WholeOption(from.Seconds, volcengine.MinSessionSeconds, volcengine.MaxSessionSeconds, "The session's length in seconds. Defaults to `3600`."),
			TextOption(from.Policy, policyDescription),
		)
	}
	top := block("Volcengine and BytePlus settings, named as in the official `volcengine` and `volcenginecc` providers.",
		TextOption(volcengine.AccessKey, "The access key."),
		TextOption(volcengine.SecretKey, "The secret key."),
		TextOption(volcengine.SessionToken, tokenDescription),
		TextOption(volcengine.Profile, "The ve CLI profile to use if no keys are set."),
		TextOption(volcengine.ProfileFile, "The CLI's profile file. Defaults to `~/.volcengine/config.json`."),
		TextOption(volcengine.Region, unusedRegionDescription),
		accountTypeOption(volcengine.AccountType, "The second is BytePlus, whose variables for keys and a role start with `BYTEPLUS_`."),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("A role to assume with the credentials found. The variables act without this block too.", role(volcengine.Role)...),
		"assume_role_with_oidc": block("A role to assume with an OIDC token, if no keys are set. The variables act without this block too.",
			role(volcengine.OIDCRole,
				TextOption(volcengine.OIDCToken, "The OIDC token. It wins over `oidc_token_file`."),
				TextOption(volcengine.OIDCTokenFile, "A file that holds the OIDC token."),
			)...),
		"endpoints": block(endpointsDescription,
			EndpointOption(volcengine.CDNEndpoint, "The CDN API."),
			EndpointOption(volcengine.STSEndpoint, "The token service."),
		),
	}
	return top
}
