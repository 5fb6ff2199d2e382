package catalog

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

var tencentVendor = newVendor(
	Vendor{
		Name: "Tencent Cloud", BlockName: "tencent", OtherNames: []string{"qcloud", "edgeone"}, Block: tencentBlock, AllowedAccounts: tencent.AllowedAccounts,
		Unsupported: map[string]string{"cos": "Tencent COS"},
		advice:      tencentAdvice, siteAdvice: tencentSiteAdvice, region: tencent.Region,
	},
	tencent.New,
	tencentPurge, edgeOnePurge,
)

func tencentAdvice(s Situation) string {
	switch {
	case s.Action == "GetFlushQuota" && (s.Kind == transport.Retired || s.Kind == transport.Rejected):
		return "Remove `api_version` to read the same quota through API 3.0."
	case s.Kind == transport.NotActivated:
		return "This account does not have Tencent Cloud CDN. If its domains are on EdgeOne, use `cdnquota_edgeone_purge`. " +
			"Otherwise activate CDN in the console, or use the account that has it. " + tencentSiteAdvice(s.Endpoint)
	case s.Code == "AuthFailure.MFAFailure":
		return "Check `tencent.assume_role.serial_number` and `tencent.assume_role.token_code`. You can use a code only once, so the plan and the apply each need a new code."
	default:
		return ""
	}
}

func tencentSiteAdvice(endpoint transport.Endpoint) string {
	if endpoint.IsCustom || strings.HasSuffix(endpoint.Host, ".qcloud.com") {
		return ""
	}
	return accountTypeAdvice(tencent.AccountType, internationalAccount, endpoint)
}

const (
	currentAPI = "3.0"
	legacyAPI  = "2.0"
)

var tencentPurge = reader[*tencent.Client]{
	Product{
		Name:            "tencent_purge",
		Title:           "Tencent Cloud CDN",
		ResetAtMidnight: []string{"url", "directory", "prefetch"},
		CDNRules: &CDNRules{
			PerCall:     purge.Amounts{URL: 1000, Directory: 500},
			Check:       refuseLegacyPurge,
			HowToDelete: "Set FlushType=delete when you purge a directory. With FlushType=flush, " + onlyStale,
		},
		Description: "Reads the account's daily purge and prefetch quota on Tencent Cloud CDN, for one area.",
		Arguments: []Argument{
			{
				Name: "area", Required: true, Parse: parseArea(tencent.Mainland, tencent.Overseas, tencent.Global),
				Each:  []string{tencent.Mainland, tencent.Overseas},
				Apart: func(a, b string) bool { return a != b && a != tencent.Global && b != tencent.Global },
				Description: "The area to read: `mainland`, `overseas` or `global`. A global domain uses the quota of both areas. For `global`, each meter " +
					"shows the area that has less remaining. The meter is null if the figure of either area is missing.",
			},
			{
				Name: "api_version", Parse: parseAPIVersion,
				Description: "The version of Tencent's API: `\"3.0\"` (the default) or `\"2.0\"`. Version 2.0 reports `overseas` only, and Tencent has announced its retirement.",
			},
		},
		Check:    checkLegacyArea,
		IsTaskID: isTencentTaskID,
		Meters:   []Meter{urlMeter, directoryMeter, prefetchMeter},
	},
	func(ctx context.Context, client *tencent.Client, args Arguments) (Result, error) {
		if args.Text["api_version"] != legacyAPI {
			return readingResult(client.Purge(ctx, args.Text["area"]))
		}
		found, err := readingResult(client.LegacyPurge(ctx))
		found.Warnings = []Notice{{"Tencent Cloud API 2.0 is being retired",
			"Tencent has announced the retirement of GetFlushQuota, which may stop answering at any time. " +
				"Remove `api_version` to read the same quota through API 3.0."}}
		return found, err
	},
	func(client *tencent.Client, args Arguments) task.CDN { return client.CDN(args.Text["area"]) },
}

var timeAndSuffix = regexp.MustCompile(`^\d{10}-([a-z0-9]{8})$`)

// isTencentTaskID rules out a time with a commit's hash, which is a common name for a release.
func isTencentTaskID(text string) bool {
	parts := timeAndSuffix.FindStringSubmatch(text)
	return parts != nil && strings.Trim(parts[1], "0123456789abcdef") != ""
}

// parseAPIVersion takes "2", which is what Terraform makes of a bare 2.0.
func parseAPIVersion(text string) (string, error) {
	if short := strings.TrimPrefix(strings.ToLower(text), "v"); short != "" {
		text = strings.TrimSuffix(short, ".0") + ".0"
	}
	return OneOf(currentAPI, legacyAPI)(text)
}

// checkLegacyArea keeps overseas figures from passing for another area's.
func checkLegacyArea(args Arguments) (string, error) {
	if area := args.Text["area"]; args.Text["api_version"] == legacyAPI && area != tencent.Overseas {
		return "api_version", fmt.Errorf(
			"API version 2.0 reports the overseas quota only, so it needs `area = \"overseas\"`. Remove `api_version` to read %q", area)
	}
	return "", nil
}

//nolint:staticcheck // The error is sentences.
func refuseLegacyPurge(args Arguments) (string, error) {
	if args.Text["api_version"] == legacyAPI {
		return "api_version", errors.New("A purge uses API 3.0 only. Remove `api_version`")
	}
	return "", nil
}

var edgeOnePurge = reader[*tencent.Client]{
	Product{
		Name:        "edgeone_purge",
		Title:       "Tencent EdgeOne",
		CDNRules:    &CDNRules{HowToDelete: staleUnless("Method=delete")},
		Description: "Reads the daily purge and prefetch quota of a zone on Tencent EdgeOne.",
		Arguments:   []Argument{{Name: "zone_id", Apart: differ, Required: true, Description: "The zone's ID."}},
		Target:      "`zone_id`",
		IsTaskID:    regexp.MustCompile(`^([A-Za-z0-9+/]{22}==$|zone-\w+#)`).MatchString,
		Meters:      []Meter{urlMeter, directoryMeter, hostnameMeter, cacheTagMeter, allMeter, prefetchMeter},
	},
	func(ctx context.Context, client *tencent.Client, args Arguments) (Result, error) {
		return readingResult(client.EdgeOnePurge(ctx, args.Text["zone_id"]))
	},
	func(client *tencent.Client, args Arguments) task.CDN { return client.EdgeOne(args.Text["zone_id"]) },
}
