package catalog

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

var ucloudVendor = newVendor(
	Vendor{
		Name: "UCloud", BlockName: "ucloud", Block: ucloudBlock,
		advice: ucloudAdvice, siteAdvice: ucloudSiteAdvice, region: ucloud.Region,
	},
	ucloud.New,
	ufile, ucdnRefresh,
)

func ucloudAdvice(s Situation) string {
	switch s.Code {
	case "161":
		return "This host does not know the call. Check `ucloud.base_url`, or upgrade cdnquota."
	case "170":
		return "The call was signed, so a proxy or gateway probably dropped its body. Check `ucloud.base_url` and any proxy."
	case "174":
		if !s.SentToken {
			return "No token was sent. Temporary keys need a token. An account on a dedicated channel needs the right channel_key in its profile."
		}
	case "292":
		return "Check the project ID, which comes from `project_id`, `ucloud.project_id` or the profile. The project must belong to this account. A sub-account must name a project."
	case "293":
		return "The account is not allowed to use this region. Check `region`, or ask UCloud to open it."
	case "295":
		return "The account's security lock is on. Turn it off in the console."
	}
	return ""
}

func ucloudSiteAdvice(endpoint transport.Endpoint) string {
	if endpoint.Host == ucloud.GlobalHost {
		return "This host, which " + endpoint.SetBy + " picked, is for global accounts only."
	}
	return "A global account needs `ucloud.base_url = \"https://" + ucloud.GlobalHost + "\"`."
}

var projectArgument = Argument{Name: "project_id", Description: "The project's ID. Defaults to `ucloud.project_id`."}

var ucdnRefresh = reader[*ucloud.Client]{
	Product{
		Name:  "ucdn_refresh",
		Title: "UCloud UCDN",
		CDNRules: &CDNRules{
			PerCall: purge.Amounts{URL: 100, Directory: 100}, Spelling: purge.Raw, OnlyMarksStale: true, HasQuotaByHost: true,
			HowToDelete: "When you purge a directory, " + onlyStale + " UCloud has no parameter that deletes the files, so ask its support, or allow no directories.",
		},
		Description: "Reads the daily purge and prefetch quota of a domain on UCloud UCDN.",
		Arguments: []Argument{
			{Name: "domain_id", Apart: differ, Required: true, Description: "The domain's ID, which starts with `ucdn-`."},
			projectArgument,
		},
		Target: "`domain_id`",
		Meters: []Meter{urlMeter, directoryMeter, prefetchMeter},
	},
	func(ctx context.Context, client *ucloud.Client, args Arguments) (Result, error) {
		return readingResult(client.UCDNRefresh(ctx, args.Text["domain_id"], args.Text["project_id"]))
	},
	func(client *ucloud.Client, args Arguments) task.CDN { return client.UCDN(args.Text["project_id"]) },
}

// ufileTypes maps a meter to the quota type that reads it.
var ufileTypes = map[string]string{
	"storage": ucloud.StorageVolume, "download": ucloud.DownloadTraffic, "requests": ucloud.RequestCount,
}

var allUFileTypes = slices.Sorted(maps.Values(ufileTypes))

var ufile = reader[*ucloud.Client]{
	Product{
		Name:        "ufile",
		Title:       "UCloud UFile",
		Description: "Reads what is left of the account's prepaid UCloud UFile (US3) packs. These figures are balances, not limits. UCloud does not document their units.",
		Arguments: []Argument{
			{Name: "region", Description: "The region, such as `cn-bj2`. Defaults to `ucloud.region`."},
			projectArgument,
			{
				Name: "quota_types", Kind: TextList, NotEmpty: true, Parse: OneOf(allUFileTypes...),
				Description: "The balances to read, from " + InCode(allUFileTypes) + ". Defaults to all three.",
			},
		},
		Meters: []Meter{
			{"storage", "The storage balance. Only `remaining` is known, and it can be negative."},
			{"download", "The download traffic balance. Only `remaining` is known, and it can be negative."},
			{"requests", "The request balance. Only `remaining` is known, and it can be negative."},
		},
		Units: map[string]Unit{"storage": Volume, "download": Volume, "requests": Packs},
		Exports: []Field{
			{Name: "in_arrears", Kind: Flag, Description: "Whether the account owes money, which makes `sufficient` false. Null if UCloud does not say."},
		},
	},
	readUFile,
	nil,
}

func readUFile(ctx context.Context, client *ucloud.Client, args Arguments) (Result, error) {
	quotaTypes := args.Lists["quota_types"]
	if len(quotaTypes) == 0 {
		quotaTypes = allUFileTypes
	}
	balances, err := client.UFile(ctx, ucloud.UFileQuery{Region: args.Text["region"], ProjectID: args.Text["project_id"], Types: quotaTypes})
	if err != nil {
		return Result{}, err
	}
	balances.Hints = map[string]string{}
	var unread []string
	for name, quotaType := range ufileTypes {
		if !slices.Contains(quotaTypes, quotaType) {
			// What UCloud sends for a balance that was not asked for may be filler.
			delete(balances.Meters, name)
			unread = append(unread, name)
			balances.Hints[name] = fmt.Sprintf("Add %q to `quota_types`.", quotaType)
		}
	}
	exports := Record{"in_arrears": {Flag: balances.InArrears}}
	return Result{Reading: balances.Reading, Region: balances.Region, Unread: unread, Exports: exports}, nil
}
