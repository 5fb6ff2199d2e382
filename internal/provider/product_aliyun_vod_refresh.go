package provider

import "context"

var aliyunVODRefresh = product{
	name:        "aliyun_vod_refresh",
	vendor:      aliyunVendor,
	title:       "Alibaba Cloud VOD",
	description: "Reads the account's daily purge and prefetch quota on Alibaba Cloud ApsaraVideo VOD.",
	meters: []meter{
		urlMeter, directoryMeter, prefetchMeter,
		{"block", "The API's `BlockQuota`. It is a daily count, not a storage capacity."},
	},
	read: func(ctx context.Context, s *session, _ arguments) (result, error) {
		return only(s.aliyun.VODRefresh(ctx))
	},
}
