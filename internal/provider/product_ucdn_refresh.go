package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
)

var ucdnRefresh = product{
	name:        "ucdn_refresh",
	vendor:      ucloudVendor,
	title:       "UCloud UCDN",
	description: "Reads the daily purge and prefetch quota of a domain on UCloud UCDN.",
	arguments: []argument{
		{name: "domain_id", required: true, description: "The domain's ID, which starts with `ucdn-`.", validators: []validator.String{notBlank}},
		projectArgument,
	},
	meters: []meter{urlMeter, directoryMeter, prefetchMeter},
	read: func(ctx context.Context, s *session, args arguments) (result, error) {
		return only(s.ucloud.UCDNRefresh(ctx, args.text["domain_id"], args.text["project_id"]))
	},
}
