package catalog

import (
	"context"
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
)

var tencentVendor = newVendor(
	Vendor{
		Name: "Tencent Cloud", BlockName: "tencent", Block: tencentBlock,
		siteAdvice: "An account on the international site needs `account_type = \"International\"` in the provider's `tencent` block, and any other must not have it.",
	},
	tencent.New,
	tencentPurge, edgeOnePurge,
)

const (
	currentAPI = "3.0"
	legacyAPI  = "2.0"
)

var tencentPurge = offer[*tencent.Client]{
	Product{
		Name:        "tencent_purge",
		Title:       "Tencent Cloud CDN",
		Description: "Reads the account's daily purge and prefetch quota on Tencent Cloud CDN, for one area.",
		Arguments: []Argument{
			{
				Name: "area", Required: true, Parse: oneOf(tencent.Mainland, tencent.Overseas, tencent.Global),
				Description: "`mainland`, `overseas` or `global`. A global domain spends both areas, so each of its meters is that of " +
					"the area with less remaining, and null if either is missing.",
			},
			{
				Name: "api_version", Parse: oneOf(currentAPI, legacyAPI),
				Description: "`\"3.0\"` (the default) or `\"2.0\"`. Version 2.0 reports `overseas` only, and Tencent has announced its retirement.",
			},
		},
		Check:  checkLegacyArea,
		Meters: []Meter{urlMeter, directoryMeter, prefetchMeter},
	},
	func(ctx context.Context, client *tencent.Client, args Arguments) (Result, error) {
		if args.Text["api_version"] != legacyAPI {
			return only(client.Purge(ctx, args.Text["area"]))
		}
		found, err := only(client.LegacyPurge(ctx))
		found.Warnings.AddWarning("Tencent Cloud API 2.0 is being retired",
			"Tencent has announced the retirement of GetFlushQuota, which may stop answering at any time. "+
				"Remove `api_version` to read the same quota through API 3.0.")
		return found, err
	},
}

// checkLegacyArea keeps overseas figures from passing for another area's.
func checkLegacyArea(args Arguments) (string, error) {
	if area := args.Text["area"]; args.Text["api_version"] == legacyAPI && area != tencent.Overseas {
		return "api_version", fmt.Errorf(
			`API version "2.0" reports the overseas quota only, so it needs area = "overseas". Remove api_version to read %q`, area)
	}
	return "", nil
}

var edgeOnePurge = offer[*tencent.Client]{
	Product{
		Name:        "edgeone_purge",
		Title:       "Tencent EdgeOne",
		Description: "Reads the daily purge and prefetch quota of a zone on Tencent EdgeOne.",
		Arguments:   []Argument{{Name: "zone_id", Required: true, Description: "The zone's ID."}},
		Meters:      []Meter{urlMeter, directoryMeter, hostnameMeter, cacheTagMeter, allMeter, prefetchMeter},
	},
	func(ctx context.Context, client *tencent.Client, args Arguments) (Result, error) {
		return only(client.EdgeOnePurge(ctx, args.Text["zone_id"]))
	},
}
