package catalog

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/volcengine"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

var volcengineVendor = newVendor(
	Vendor{
		Name: "Volcengine", BlockName: "volcengine", OtherNames: []string{"byteplus", "volc", "volcstack"},
		Block: volcengineBlock, AllowedAccounts: volcengine.AllowedAccounts,
		siteAdvice: func(endpoint transport.Endpoint) string {
			return accountTypeAdvice(volcengine.AccountType, "A BytePlus account", endpoint)
		},
	},
	volcengine.New,
	volcengineRefresh,
)

var volcengineRefresh = reader[*volcengine.Client]{
	Product{
		Name:  "volcengine_refresh",
		Title: "Volcengine CDN",
		CDNRules: &CDNRules{
			PerCall: purge.Amounts{URL: 100, Directory: 50}, Spelling: purge.RawAndEncoded,
			HowToDelete: staleUnless("Delete=true") + " The vendor may allow that parameter only after a support ticket.",
		},
		Description: "Reads the account's daily purge and prefetch quota on Volcengine CDN, or on BytePlus CDN.",
		Meters: []Meter{
			urlMeter, directoryMeter, regexMeter, prefetchMeter,
			{"block", "URLs that can be blocked."}, {"unblock", "URLs that can be unblocked."},
		},
	},
	func(ctx context.Context, client *volcengine.Client, _ Arguments) (Result, error) {
		return readingResult(client.Refresh(ctx))
	},
	func(client *volcengine.Client, _ Arguments) task.CDN { return client.CDN() },
}

func volcengineBlock() Block {
	role := func(from volcengine.RoleSettings, more ...Option) []Option {
		return append(more,
			textOption(from.TRN, "The role's TRN."),
			textOption(from.Session, sessionDescription),
			wholeOption(from.Seconds, volcengine.MinSessionSeconds, volcengine.MaxSessionSeconds, "The session's duration in seconds. Defaults to `3600`."),
			textOption(from.Policy, policyDescription),
		)
	}
	top := block("volcengine", "Volcengine and BytePlus settings. They have the same names as in the official `volcengine` and `volcenginecc` providers.",
		textOption(volcengine.AccessKey, "The access key."),
		textOption(volcengine.SecretKey, "The secret key."),
		textOption(volcengine.SessionToken, tokenDescription),
		textOption(volcengine.Profile, "The ve or bp CLI profile to use."),
		textOption(volcengine.ProfileFile, "The CLI's profile file. Defaults to `~/.volcengine/config.json`."),
		textOption(volcengine.Region, unusedRegionDescription),
		accountTypeOption(volcengine.AccountType, "`International` means BytePlus. "+
			"Its environment variables start with `BYTEPLUS_` in place of `VOLCENGINE_`, and its profiles are in `~/.byteplus`."),
	)
	top.Blocks = []Block{
		block("assume_role", "A role to assume with the credentials that the provider finds. Its environment variables work even without this block.", role(volcengine.Role)...),
		block("assume_role_with_oidc", "A role to assume with an OIDC token. Its environment variables work even without this block.",
			role(volcengine.OIDCRole,
				textOption(volcengine.OIDCToken, "The OIDC token. It wins over `oidc_token_file`."),
				textOption(volcengine.OIDCTokenFile, "A file that holds the OIDC token."),
			)...),
		block("endpoints", endpointsDescription,
			endpointOption(volcengine.CDNEndpoint, "The CDN API."),
			endpointOption(volcengine.STSEndpoint, "The token service."),
		),
	}
	return top
}
