package catalog

import (
	"context"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

var aliyunVendor = newVendor(
	Vendor{
		Name: "Alibaba Cloud", BlockName: "aliyun", OtherNames: []string{"alicloud", "alibaba", "ali"}, Block: aliyunBlock, AllowedAccounts: aliyun.AllowedAccounts,
		advice: aliyunAdvice, siteAdvice: aliyunSiteAdvice,
	},
	aliyun.New,
	aliyunRefresh, aliyunVODRefresh, aliyunDCDNRefresh, esaInstance, esaPurge, ossBucket,
)

func aliyunAdvice(s Situation) string {
	switch {
	case s.Kind == transport.NotInPlan:
		return "Check the spelling of each name in `quota_names`, and that the plan is active."
	case s.Product.Name == ossBucket.Name:
		return bucketAdvice(s, aliyun.OSSEndpoint)
	default:
		return ""
	}
}

// Only ESA keeps the two sites' accounts apart.
func aliyunSiteAdvice(endpoint transport.Endpoint) string {
	if !strings.HasPrefix(endpoint.Host, "esa.") {
		return ""
	}
	return accountTypeAdvice(aliyun.AccountType, internationalAccount, endpoint)
}

var aliyunCDNRules = &CDNRules{PerCall: purge.Amounts{URL: 1000, Directory: 100}, HowToDelete: staleUnless("Force=true")}

var aliyunRefresh = reader[*aliyun.Client]{
	Product{
		Name:            "aliyun_refresh",
		Title:           "Alibaba Cloud CDN",
		ResetAtMidnight: []string{"url", "directory", "prefetch"},
		CDNRules:        aliyunCDNRules,
		Description:     "Reads the account's daily purge and prefetch quota on Alibaba Cloud CDN.",
		Meters: []Meter{
			urlMeter, directoryMeter,
			{"prefetch", "Prefetches to L2 nodes, counted in URLs."},
			{"prefetch_edge", "Prefetches to L1 (edge) nodes."},
			regexMeter, ignoreParamsMeter, blockMeter,
		},
	},
	func(ctx context.Context, client *aliyun.Client, _ Arguments) (Result, error) {
		return readingResult(client.CDNRefresh(ctx))
	},
	func(client *aliyun.Client, _ Arguments) task.CDN { return client.CDN() },
}

var aliyunVODRefresh = reader[*aliyun.Client]{
	Product{
		Name:        "aliyun_vod_refresh",
		Title:       "Alibaba Cloud VOD",
		CDNRules:    aliyunCDNRules,
		Description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud ApsaraVideo VOD.",
		Meters: []Meter{
			urlMeter, directoryMeter, prefetchMeter,
			{"block", "The figure that the API calls `BlockQuota`. It is a daily count, not a storage size."},
		},
	},
	func(ctx context.Context, client *aliyun.Client, _ Arguments) (Result, error) {
		return readingResult(client.VODRefresh(ctx))
	},
	func(client *aliyun.Client, _ Arguments) task.CDN { return client.VOD() },
}

var aliyunDCDNRefresh = reader[*aliyun.Client]{
	Product{
		Name:        "aliyun_dcdn_refresh",
		Title:       "Alibaba Cloud DCDN",
		CDNRules:    aliyunCDNRules,
		Description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud DCDN.",
		Meters:      []Meter{urlMeter, directoryMeter, prefetchMeter, regexMeter, ignoreParamsMeter, blockMeter},
	},
	func(ctx context.Context, client *aliyun.Client, _ Arguments) (Result, error) {
		return readingResult(client.DCDNRefresh(ctx))
	},
	func(client *aliyun.Client, _ Arguments) task.CDN { return client.DCDN() },
}
