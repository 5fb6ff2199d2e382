package catalog

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/baidu"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

var baiduVendor = newVendor(
	Vendor{Name: "Baidu AI Cloud", BlockName: "baidu", Block: baiduBlock, advice: baiduAdvice},
	baidu.New,
	baiduPurge,
)

func baiduAdvice(_ *Product, failure *transport.Failure) string {
	if failure.Purpose == transport.ForQuota && (failure.Kind == transport.Denied || failure.Kind == transport.NotActivated) {
		return "Check that the account has CDN for this `area`, since each is a product of its own, and that these keys have a CDN policy such as CdnReadAccessPolicy."
	}
	return ""
}

var baiduPurge = offer[*baidu.Client]{
	Product{
		Name:        "baidu_purge",
		Title:       "Baidu AI Cloud CDN",
		Description: "Reads the account's daily purge and prefetch quota on Baidu AI Cloud CDN, for one area.",
		Arguments: []Argument{
			{Name: "area", Required: true, Parse: parseArea(baidu.Mainland, baidu.Overseas), Description: "`mainland` or `overseas`."},
		},
		Meters: []Meter{
			urlMeter, directoryMeter,
			{"prefetch", "Prefetches, counted in URLs. For `mainland` it is the same quota as `url`, and needs on the two add up."},
		},
	},
	func(ctx context.Context, client *baidu.Client, args Arguments) (Result, error) {
		return only(client.Purge(ctx, args.Text["area"]))
	},
}

func baiduBlock() schema.SingleNestedBlock {
	top := block("Baidu AI Cloud settings, named as in the official `baiducloud` provider.",
		TextOption(baidu.AccessKey, "The access key."),
		TextOption(baidu.SecretKey, "The secret key."),
		TextOption(baidu.SessionToken, tokenDescription),
		TextOption(baidu.Region, unusedRegionDescription),
	)
	top.Blocks = map[string]schema.Block{
		"assume_role": block("A role to assume with the credentials found.",
			TextOption(baidu.RoleAccountID, "The ID of the role's account."),
			TextOption(baidu.RoleName, "The role's name."),
			TextOption(baidu.RoleUserID, "The ID of the user that the session is for."),
			TextOption(baidu.RoleACL, policyDescription),
		),
		"endpoints": block(endpointsDescription,
			EndpointOption(baidu.CDNEndpoint, "The mainland CDN API."),
			EndpointOption(baidu.AbroadEndpoint, "The overseas CDN API."),
			EndpointOption(baidu.STSEndpoint, "The token service."),
		),
	}
	return top
}
