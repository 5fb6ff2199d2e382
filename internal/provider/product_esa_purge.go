package provider

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

var (
	documentedESAMeters = []meter{urlMeter, directoryMeter, cacheTagMeter, ignoreParamsMeter, hostnameMeter, allMeter}
	esaMeters           = append(slices.Clone(documentedESAMeters),
		meter{"prefetch", "Prefetches. The call behind it is undocumented, so it is read only if `meters` or `need` names it."})
)

var esaPurge = product{
	name:        "esa_purge",
	vendor:      aliyunVendor,
	title:       "Alibaba Cloud ESA",
	description: "Reads the purge quota and usage of a site on Alibaba Cloud Edge Security Acceleration (ESA).",
	arguments: []argument{
		{name: "site_id", required: true, description: "The site's ID.", validators: []validator.String{siteIDRule}},
		{
			name: "meters", isList: true,
			description: "Meters to read besides those in `need`, from " + inCode(meterNames(esaMeters)) + ". Each costs one call. " +
				"If neither names any, all but `prefetch` are read. A meter that is not read has null figures.",
			validators: []validator.String{stringvalidator.OneOf(meterNames(esaMeters)...)},
		},
	},
	meters: esaMeters,
	read: func(ctx context.Context, s *session, args arguments) (result, error) {
		names := distinct(slices.AppendSeq(slices.Clone(args.lists["meters"]), maps.Keys(args.need)))
		if len(names) == 0 {
			names = meterNames(documentedESAMeters)
		}
		return only(s.aliyun.ESAPurge(ctx, siteID(args), names))
	},
}

var siteIDRule = stringRule{"must be an ESA site ID", func(text string) error {
	if err := notBlank.check(text); err != nil {
		return err
	}
	if id, err := strconv.ParseUint(settings.Trim(text), 10, 63); err != nil || id == 0 {
		return errors.New(`must be a site's numeric ID, such as "1234567890123456"`)
	}
	return nil
}}

// siteID drops leading zeros, so that one site is one pool however it is written.
func siteID(args arguments) string { return strings.TrimLeft(args.text["site_id"], "0") }
