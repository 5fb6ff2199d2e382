package catalog

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
)

var aliyunVendor = newVendor(
	Vendor{
		Name: "Alibaba Cloud", BlockName: "aliyun", Block: aliyunBlock,
		siteAdvice: "An account on the international site needs `account_type = \"International\"` in the provider's `aliyun` block, and any other must not have it.",
	},
	aliyun.New,
	aliyunRefresh, aliyunVODRefresh, aliyunDCDNRefresh, esaInstance, esaPurge,
)

var aliyunRefresh = offer[*aliyun.Client]{
	Product{
		Name:        "aliyun_refresh",
		Title:       "Alibaba Cloud CDN",
		Description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud CDN.",
		Meters: []Meter{
			urlMeter, directoryMeter,
			{"prefetch", "Prefetches to L2 nodes, counted in URLs."},
			{"prefetch_edge", "Prefetches to L1 (edge) nodes."},
			regexMeter, ignoreParamsMeter, blockMeter,
		},
	},
	func(ctx context.Context, client *aliyun.Client, _ Arguments) (Result, error) {
		return only(client.CDNRefresh(ctx))
	},
}

var aliyunVODRefresh = offer[*aliyun.Client]{
	Product{
		Name:        "aliyun_vod_refresh",
		Title:       "Alibaba Cloud VOD",
		Description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud ApsaraVideo VOD.",
		Meters: []Meter{
			urlMeter, directoryMeter, prefetchMeter,
			{"block", "The API's `BlockQuota`. It is a daily count, not a storage capacity."},
		},
	},
	func(ctx context.Context, client *aliyun.Client, _ Arguments) (Result, error) {
		return only(client.VODRefresh(ctx))
	},
}

var aliyunDCDNRefresh = offer[*aliyun.Client]{
	Product{
		Name:        "aliyun_dcdn_refresh",
		Title:       "Alibaba Cloud DCDN",
		Description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud DCDN.",
		Meters:      []Meter{urlMeter, directoryMeter, prefetchMeter, regexMeter, ignoreParamsMeter, blockMeter},
	},
	func(ctx context.Context, client *aliyun.Client, _ Arguments) (Result, error) {
		return only(client.DCDNRefresh(ctx))
	},
}
