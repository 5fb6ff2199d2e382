package catalog

import (
	"context"
	"errors"
	"net/netip"
	"regexp"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

var huaweiVendor = newVendor(
	Vendor{
		Name: "Huawei Cloud", BlockName: "huawei", OtherNames: []string{"hw", "hcloud"}, Block: huaweiBlock, AllowedAccounts: huawei.AllowedAccounts,
		advice: huaweiAdvice, siteAdvice: huaweiSiteAdvice,
	},
	huawei.New,
	huaweiRefresh, obsBucket,
)

func huaweiAdvice(s Situation) string {
	const spared = " Huawei Cloud locks a key for five minutes after five failed sign-ins in a row, so this run does not send the key again."
	switch {
	case s.Purpose == transport.ForOIDC:
		return ""
	case s.Kind == transport.ClockSkew || s.IsFailedSignIn() && s.ClockAhead.Abs() >= 15*time.Minute:
		return clockAdvice(s.ClockAhead) + spared
	case s.IsFailedSignIn() && s.Code != "":
		return strings.TrimSpace(s.keyAdvice()) + spared
	case s.Kind == transport.Untrusted && strings.Contains(s.Message, "valid for *.obs."):
		return "OBS's certificate does not cover a bucket with a dot in its name. To read such a bucket, set `huawei.endpoints.obs` to your own gateway."
	case s.Product.Name == obsBucket.Name && s.Purpose == transport.ForQuota && s.Kind == transport.Denied:
		advice := bucketAdvice(s, huawei.OBSEndpoint)
		if s.Permission == huawei.ListPermission {
			advice += " If versioning is enabled or suspended on the bucket, grant " + huawei.ListVersionsPermission + " too."
		}
		return advice + " Also check `region`, because OBS can refuse a wrong region in the same way."
	case s.Product.Name == obsBucket.Name:
		return bucketAdvice(s, huawei.OBSEndpoint)
	case s.Purpose.HasTargets() && s.Kind == transport.Denied && s.Code != "CDN.0020":
		return "Grant the system policy CDN RefreshAndPreheatAccess to the user or agency of these keys."
	case s.Code == "CDN.0020" && s.SentAccountID:
		return "These keys are limited to an enterprise project. Give them access to CDN across the account."
	case s.Code == "CDN.0020" && s.SentIssuedKeys:
		return "This agency is limited to an enterprise project. Name its account by ID, or give it access to CDN across the account."
	case s.Code == "CDN.0020":
		return "These keys are limited to an enterprise project. Set `huawei.domain_id`, or give them access to CDN across the account."
	default:
		return ""
	}
}

func huaweiSiteAdvice(endpoint transport.Endpoint) string {
	switch {
	case strings.Contains(endpoint.Host, ".obs."):
		return ""
	case endpoint.SetBy != "" && !strings.HasSuffix(endpoint.Host, ".myhuaweicloud.com"):
		return pickedHostAdvice(endpoint)
	default:
		return "An account on the European site needs `huawei.region = \"eu-west-101\"`."
	}
}

var huaweiRefresh = reader[*huawei.Client]{
	Product{
		Name:  "huawei_refresh",
		Title: "Huawei Cloud CDN",
		CDNRules: &CDNRules{
			PerCall: purge.Amounts{URL: 1000, Directory: 100}, Spelling: purge.RawAndEncoded,
			HowToDelete: "Keep the default mode=all when you purge a directory. With mode=detect_modify_refresh, " + onlyStale,
		},
		Description: "Reads the account's daily purge and prefetch quota on Huawei Cloud CDN.",
		Meters:      []Meter{urlMeter, directoryMeter, prefetchMeter},
	},
	func(ctx context.Context, client *huawei.Client, _ Arguments) (Result, error) {
		return readingResult(client.CDNRefresh(ctx))
	},
	func(client *huawei.Client, _ Arguments) task.CDN { return client.CDN() },
}

var obsBucket = reader[*huawei.Client]{
	bucketProduct(
		Product{
			Name:        "obs_bucket",
			Title:       "a Huawei Cloud OBS bucket",
			Description: "Reads the storage quota and usage of a bucket on Huawei Cloud Object Storage Service (OBS).",
		},
		parseOBSName, parseBucketRegion, "cn-north-4",
	),
	bucketReader((*huawei.Client).OBSBucket, (*huawei.Client).OBSStore),
	nil,
}

var parseDottedName = bucketNameParser(regexp.MustCompile(`^[a-z0-9]+((-+|\.)[a-z0-9]+)*$`), "letters, digits, hyphens and dots")

func parseOBSName(text string) (string, error) {
	if _, err := netip.ParseAddr(text); err == nil {
		return "", errors.New("must be a bucket's name, not an IP address")
	}
	return parseDottedName(text)
}
