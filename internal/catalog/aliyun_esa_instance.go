package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var esaInstance = reader[*aliyun.Client]{
	Product{
		Name:        "esa_instance",
		Title:       "an Alibaba Cloud ESA plan",
		Description: "Reads the limits and features of an Alibaba Cloud Edge Security Acceleration (ESA) plan, with usage where ESA reports it.",
		Arguments: []Argument{
			{Name: "instance_id", Exported: true, Description: "The plan's ID. Set exactly one of `instance_id` and `site_id`."},
			{Name: "site_id", Description: "The ID of a site, whose plan is read.", Parse: parseSiteID},
			{
				Name: "quota_names", Kind: TextList, Required: true, NotEmpty: true, AtMost: aliyun.MaxQuotaNames, Parse: parseQuotaName,
				Description: fmt.Sprintf("ESA's names for the quotas to read, at most %d. Spaces around a name and repeats are ignored. "+
					"Usage, and so `remaining`, exists only for %s.", aliyun.MaxQuotaNames, InCode(aliyun.UsageNames)),
			},
		},
		Target:     "`instance_id` or `site_id`",
		Check:      exactlyOneOf("instance_id", "site_id"),
		MetersFrom: "quota_names",
		Exports: []Field{
			{Name: "status", Description: "The plan's status: `online`, `offline` (expired) or `disable` (released). `sufficient` is false unless it is `online`."},
			{Name: "quotas", Kind: Table, Description: "An entry for each of `quota_names`.", Columns: planQuotaFields},
		},
	},
	readESAInstance,
}

func parseQuotaName(text string) (string, error) {
	if strings.Contains(text, ",") {
		return "", errors.New("must be one name. ESA would split it at the comma, so make each name an element of its own")
	}
	return text, nil
}

var planQuotaFields = append(slices.Clone(MeterFields),
	Field{Name: "value", Description: "The quota's value, as ESA's raw text."},
	Field{Name: "type", Description: "The value's type: `num`, `bool`, `value`, `range` or `custom`."},
	Field{Name: "enabled", Kind: Flag, Description: "Whether a `bool` quota is on. Null for other types, and if `value` does not parse."},
	Field{Name: "values", Kind: TextList, Description: "What a `value` quota allows. Null for other types, and if `value` does not parse."},
)

func readESAInstance(ctx context.Context, client *aliyun.Client, args Arguments) (Result, error) {
	names := args.Lists["quota_names"]
	instance, err := client.ESAInstance(ctx, aliyun.InstanceQuery{InstanceID: args.Text["instance_id"], SiteID: args.Text["site_id"], Names: names})
	if err != nil {
		return Result{}, err
	}

	instance.Hints = map[string]string{}
	quotas := map[string]Record{}
	for _, name := range names {
		quotas[name] = planQuotaRecord(instance.Meters[name], instance.Values[name])
		if strings.HasPrefix(name, "refresh_") || name == "preload" {
			instance.Hints[name] = "A plan's purge and prefetch limits are ceilings, not remainders. Use cdnquota_esa_purge, which reads the usage."
		}
	}
	return Result{Reading: instance.Reading, Exports: Record{
		"instance_id": {Text: instance.ID}, "status": {Text: instance.Status}, "quotas": {Table: quotas},
	}}, nil
}

func planQuotaRecord(m quota.Meter, value aliyun.QuotaValue) Record {
	record := MeterRecord(m)
	record["value"], record["type"] = Value{Text: value.Raw}, Value{Text: value.Type}
	record["enabled"], record["values"] = Value{Flag: value.Enabled()}, Value{List: value.Values()}
	return record
}
