package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
)

var edgeOnePurge = product{
	name:        "edgeone_purge",
	vendor:      tencentVendor,
	title:       "Tencent EdgeOne",
	description: "Reads the daily purge and prefetch quota of a zone on Tencent EdgeOne.",
	arguments: []argument{
		{name: "zone_id", required: true, description: "The zone's ID.", validators: []validator.String{notBlank}},
	},
	meters: []meter{urlMeter, directoryMeter, hostnameMeter, cacheTagMeter, allMeter, prefetchMeter},
	read: func(ctx context.Context, s *session, args arguments) (result, error) {
		return only(s.tencent.EdgeOnePurge(ctx, args.text["zone_id"]))
	},
}
