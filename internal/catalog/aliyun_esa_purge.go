package catalog

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

var (
	documentedESAMeters = []Meter{urlMeter, directoryMeter, cacheTagMeter, ignoreParamsMeter, hostnameMeter, allMeter}
	esaMeters           = append(slices.Clone(documentedESAMeters),
		Meter{"prefetch", "Prefetches. The API call for this meter is not documented, so the meter is read only if `meters`, `need` or `keep` names it."})
)

var esaPurge = reader[*aliyun.Client]{
	Product{
		Name:        "esa_purge",
		Title:       "Alibaba Cloud ESA",
		CDNRules:    aliyunCDNRules,
		Description: "Reads the purge quota and usage of a site on Alibaba Cloud Edge Security Acceleration (ESA).",
		Arguments: []Argument{
			{Name: "site_id", Apart: differ, Required: true, Description: "The site's ID.", Parse: parseSiteID},
			{
				Name: "meters", Kind: TextList, Parse: OneOf(namesOf(esaMeters)...),
				Description: "More meters to read, in addition to those in `need` and `keep`. Choose from " + InCode(namesOf(esaMeters)) + ". Each meter takes one API call. " +
					"If neither this list nor `need` names a meter, every meter except `prefetch` is read. A meter that is not read has null figures.",
			},
		},
		Target: "`site_id`",
		Meters: esaMeters,
	},
	func(ctx context.Context, client *aliyun.Client, args Arguments) (Result, error) {
		names := words.Distinct(slices.AppendSeq(slices.Clone(args.Lists["meters"]), maps.Keys(args.Need)))
		if len(names) == 0 {
			names = namesOf(documentedESAMeters)
		}
		names = words.Distinct(slices.AppendSeq(names, maps.Keys(args.Keep)))
		found, err := readingResult(client.ESAPurge(ctx, args.Text["site_id"], names))
		found.Unread = slices.DeleteFunc(namesOf(esaMeters), func(name string) bool { return slices.Contains(names, name) })
		return found, err
	},
	func(client *aliyun.Client, args Arguments) task.CDN { return client.ESA(args.Text["site_id"]) },
}

// parseSiteID drops leading zeros, so that one site is one pool however it is written.
func parseSiteID(text string) (string, error) {
	id, err := strconv.ParseUint(text, 10, 63)
	if err != nil || id == 0 {
		return "", errors.New(`must be a site's numeric ID, such as "1234567890123456"`)
	}
	return strconv.FormatUint(id, 10), nil
}
