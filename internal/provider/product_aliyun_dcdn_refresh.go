package provider

import "context"

var aliyunDCDNRefresh = product{
	name:        "aliyun_dcdn_refresh",
	vendor:      aliyunVendor,
	title:       "Alibaba Cloud DCDN",
	description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud DCDN.",
	meters:      []meter{urlMeter, directoryMeter, prefetchMeter, regexMeter, ignoreParamsMeter, blockMeter},
	read: func(ctx context.Context, s *session, _ arguments) (result, error) {
		return only(s.aliyun.DCDNRefresh(ctx))
	},
}
