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
			{Name: "site_id", Description: "The ID of a site. The plan that this site belongs to is read.", Parse: parseSiteID},
			{
				Name: "quota_names", Kind: TextList, Required: true, NotEmpty: true, AtMost: aliyun.MaxQuotaNames, Parse: parseQuotaName,
				Description: fmt.Sprintf("The names of the quotas to read, as ESA spells them. You can give at most %d different names. "+
					"ESA reports usage only for %s, so `remaining` is null for every other name.", aliyun.MaxQuotaNames, InCode(aliyun.UsageNames)),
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
	nil,
}

func parseQuotaName(text string) (string, error) {
	if strings.Contains(text, ",") {
		return "", errors.New("must be one name. ESA would split it at the comma, so give each name as a separate element")
	}
	return text, nil
}

var planQuotaFields = append(slices.Clone(MeterFields),
	Field{Name: "value", Description: "The quota's value, exactly as ESA sent it."},
	Field{Name: "type", Description: "The value's type: `num`, `bool`, `value`, `range` or `custom`."},
	Field{Name: "enabled", Kind: Flag, Description: "Whether a `bool` quota is on. It is null for other types, and if `value` cannot be understood."},
	Field{Name: "values", Kind: TextList, Description: "The values that a quota of type `value` allows. It is null for other types, and if `value` cannot be understood."},
)

func readESAInstance(ctx context.Context, client *aliyun.Client, args Arguments) (Result, error) {
	names := args.Lists["quota_names"]
	instance, err := client.ESAInstance(ctx, aliyun.InstanceQuery{InstanceID: args.Text["instance_id"], SiteID: args.Text["site_id"], Names: names})
	if err != nil {
		return Result{}, err
	}

	instance.Hints, instance.Reading.Values = map[string]string{}, map[string]string{}
	quotas := map[string]Record{}
	for _, name := range names {
		quotas[name] = planQuotaRecord(instance.Meters[name], instance.Values[name])
		if raw := instance.Values[name].Raw; raw != "" && instance.Meters[name].Limit.IsNull() {
			instance.Reading.Values[name] = raw
			instance.Hints[name] = "The " + name + " quota is not an amount, so it cannot have a need. Test its value instead."
		}
		if strings.HasPrefix(name, "refresh_") || name == "preload" {
			instance.Hints[name] = "A plan reports the limit for purges and prefetches, but not their usage. Use `cdnquota_esa_purge`, which reads the usage too."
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
