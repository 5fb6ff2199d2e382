package catalog

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/baidu"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

var baiduVendor = newVendor(
	Vendor{
		Name: "Baidu AI Cloud", BlockName: "baidu", OtherNames: []string{"baiducloud", "bce"}, Block: baiduBlock,
		AllowedAccounts: baidu.AllowedAccounts, advice: baiduAdvice,
	},
	baidu.New,
	baiduPurge,
)

func baiduAdvice(s Situation) string {
	if s.Purpose.HasTargets() && s.Kind == transport.Denied {
		return "Grant a policy that allows purges, such as CdnOperateAccessPolicy, to the user or role of these keys."
	}
	if s.Purpose == transport.ForQuota && (s.Kind == transport.Denied || s.Kind == transport.NotActivated) {
		return "Check that the account has activated CDN for this `area`, because each area is a separate product. " +
			"Also check that these keys have a CDN policy, such as CdnReadAccessPolicy."
	}
	return ""
}

var baiduPurge = reader[*baidu.Client]{
	Product{
		Name:  "baidu_purge",
		Title: "Baidu AI Cloud CDN",
		CDNRules: &CDNRules{
			PerCall:     purge.Amounts{URL: 100, Directory: 100},
			HowToDelete: "Baidu AI Cloud has no parameter that chooses how a directory is purged. Its guide says that a purge deletes the files.",
		},
		Description: "Reads the account's daily purge and prefetch quota on Baidu AI Cloud CDN, for one area.",
		Arguments: []Argument{
			{
				Name: "area", Required: true, Parse: parseArea(baidu.Mainland, baidu.Overseas),
				Each: []string{baidu.Mainland, baidu.Overseas}, Apart: differ,
				Description: "The area to read: `mainland` or `overseas`.",
			},
		},
		Meters: []Meter{
			urlMeter, directoryMeter,
			{"prefetch", "Prefetches, counted in URLs. For `mainland`, prefetches and URL purges share one quota, so needs on `url` and `prefetch` add up."},
		},
	},
	func(ctx context.Context, client *baidu.Client, args Arguments) (Result, error) {
		return readingResult(client.Purge(ctx, args.Text["area"]))
	},
	func(client *baidu.Client, args Arguments) task.CDN { return client.CDN(args.Text["area"]) },
}

func baiduBlock() Block {
	top := block("baidu", "Baidu AI Cloud settings. They have the same names as in the official `baiducloud` provider.",
		textOption(baidu.AccessKey, "The access key."),
		textOption(baidu.SecretKey, "The secret key."),
		textOption(baidu.SessionToken, tokenDescription),
		textOption(baidu.Region, unusedRegionDescription),
	)
	top.Blocks = []Block{
		block("assume_role", "A role to assume with the credentials that the provider finds.",
			textOption(baidu.RoleAccountID, "The ID of the role's account."),
			textOption(baidu.RoleName, "The role's name."),
			textOption(baidu.RoleUserID, "The ID of the user that the session is for."),
			textOption(baidu.RoleACL, policyDescription),
		),
		block("endpoints", endpointsDescription,
			endpointOption(baidu.CDNEndpoint, "The mainland CDN API."),
			endpointOption(baidu.AbroadEndpoint, "The overseas CDN API."),
			endpointOption(baidu.IAMEndpoint, "The IAM API, which is called only for `allowed_account_ids`."),
			endpointOption(baidu.STSEndpoint, "The token service."),
		),
	}
	return top
}
