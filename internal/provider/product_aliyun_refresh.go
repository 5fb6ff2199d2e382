package provider

import "context"

var aliyunRefresh = product{
	name:        "aliyun_refresh",
	vendor:      aliyunVendor,
	title:       "Alibaba Cloud CDN",
	description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud CDN.",
	meters: []meter{
		urlMeter, directoryMeter,
		{"prefetch", "Prefetches to L2 nodes, counted in URLs."},
		{"prefetch_edge", "Prefetches to L1 (edge) nodes."},
		regexMeter, ignoreParamsMeter, blockMeter,
	},
	read: func(ctx context.Context, s *session, _ arguments) (result, error) {
		return only(s.aliyun.CDNRefresh(ctx))
	},
}
