package provider

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// Vendor settings are blocks and not nested attributes, because Terraform drops
// a misspelt key in a nested attribute without a word.
func providerSchema() schema.Schema {
	return schema.Schema{
		MarkdownDescription: "Reads the remaining purge, prefetch and storage quota of Alibaba Cloud, Tencent Cloud and UCloud, " +
			"so that a plan can refuse a release that would run out halfway.",
		Attributes: attributes(
			durationOption(timeoutSetting, fmt.Sprintf("How long one attempt at a call may take. Defaults to `%q`.", defaultTimeout)),
			wholeOption(maxRetriesSetting, 0, mostRetries,
				fmt.Sprintf("How many times to retry a call that was throttled or met a passing fault. Defaults to `%d`.", defaultRetries)),
			option{enforceSetting.Name(), schema.BoolAttribute{Optional: true, MarkdownDescription: describeSetting(enforceSetting,
				"Whether a `cdnquota_guard` stops the run. If `false`, its shortfalls and failed reads are warnings. "+
					"Data sources are not affected. Defaults to `true`.")}},
			endpointOption(endpointSetting, "One URL that receives every call, in place of all other endpoints. Meant for the simulator."),
		),
		Blocks: map[string]schema.Block{
			aliyunVendor.block:  aliyunBlock(),
			tencentVendor.block: tencentBlock(),
			ucloudVendor.block:  ucloudBlock(),
		},
	}
}

// option is a provider argument. The constructors take its name, its variables
// and whether it is sensitive from the setting that the clients read.
type option struct {
	name      string
	attribute schema.Attribute
}

func attributes(options ...option) map[string]schema.Attribute {
	byName := map[string]schema.Attribute{}
	for _, o := range options {
		byName[o.name] = o.attribute
	}
	return byName
}

func block(description string, options ...option) schema.SingleNestedBlock {
	return schema.SingleNestedBlock{MarkdownDescription: description, Attributes: attributes(options...)}
}

func describeSetting(setting settings.Setting, description string) string {
	if len(setting.Variables) == 0 {
		return description
	}
	return description + " Environment: `" + strings.Join(setting.Variables, "`, then `") + "`."
}

func textOption(setting settings.Setting, description string, validators ...validator.String) option {
	return option{setting.Name(), schema.StringAttribute{
		Optional: true, Sensitive: setting.IsSecret, MarkdownDescription: describeSetting(setting, description), Validators: validators,
	}}
}

func wholeOption(setting settings.Setting, low, high int64, description string) option {
	return option{setting.Name(), schema.Int64Attribute{
		Optional:            true,
		MarkdownDescription: describeSetting(setting, fmt.Sprintf("%s From %d to %d.", description, low, high)),
		Validators:          []validator.Int64{int64validator.Between(low, high)},
	}}
}

func durationOption(setting settings.Setting, description string) option {
	return textOption(setting, description, stringRule{"must be a duration", func(text string) error {
		_, err := settings.ParseDuration(settings.Trim(text))
		return err
	}})
}

func endpointOption(setting settings.Setting, description string) option {
	return textOption(setting, description, endpointRule{})
}

func accountTypeOption(setting settings.Setting, description string) option {
	return textOption(setting,
		fmt.Sprintf("`%s` (the default) or `%s`, in any letter case. %s", settings.Domestic, settings.International, description),
		stringvalidator.OneOfCaseInsensitive(settings.Domestic, settings.International))
}
