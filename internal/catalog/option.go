package catalog

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// Option is a provider argument. The constructors take its name, its variables
// and whether it is sensitive from the setting that the clients read.
type Option struct {
	name      string
	attribute schema.Attribute
}

// Attributes returns the options by name.
func Attributes(options ...Option) map[string]schema.Attribute {
	byName := map[string]schema.Attribute{}
	for _, o := range options {
		byName[o.name] = o.attribute
	}
	return byName
}

func block(description string, options ...Option) schema.SingleNestedBlock {
	return schema.SingleNestedBlock{MarkdownDescription: description, Attributes: Attributes(options...)}
}

func describeSetting(setting settings.Setting, description string) string {
	if len(setting.Variables) == 0 {
		return description
	}
	return description + " Environment: `" + strings.Join(setting.Variables, "`, then `") + "`."
}

// TextOption describes a string.
func TextOption(setting settings.Setting, description string, validators ...validator.String) Option {
	return Option{setting.Name(), schema.StringAttribute{
		Optional: true, Sensitive: setting.IsSecret, MarkdownDescription: describeSetting(setting, description), Validators: validators,
	}}
}

// WholeOption describes a whole number from low to high.
func WholeOption(setting settings.Setting, low, high int64, description string) Option {
	return Option{setting.Name(), schema.Int64Attribute{
		Optional:            true,
		MarkdownDescription: describeSetting(setting, fmt.Sprintf("%s From %d to %d.", description, low, high)),
		Validators:          []validator.Int64{int64validator.Between(low, high)},
	}}
}

// DurationOption describes a positive duration.
func DurationOption(setting settings.Setting, description string) Option {
	return TextOption(setting, description, stringRule{"must be a duration", func(text string) error {
		_, err := settings.ParseDuration(settings.Trim(text))
		return err
	}})
}

// EndpointOption describes a host or URL.
func EndpointOption(setting settings.Setting, description string) Option {
	return TextOption(setting, description, endpointRule{})
}

func accountTypeOption(setting settings.Setting, description string) Option {
	return TextOption(setting,
		fmt.Sprintf("`%s` (the default) or `%s`, in any letter case. %s", settings.Domestic, settings.International, description),
		stringRule{"must be an account type", func(text string) error {
			_, err := settings.ParseAccountType(text)
			return err
		}})
}

// FlagOption describes a switch.
func FlagOption(setting settings.Setting, description string) Option {
	return Option{setting.Name(), schema.BoolAttribute{Optional: true, MarkdownDescription: describeSetting(setting, description)}}
}

// The descriptions that several vendors' options have.
const (
	tokenDescription        = "The token that comes with temporary keys."
	sessionDescription      = "The session's name. Defaults to `terraform`."
	policyDescription       = "A policy, as JSON, that narrows the role's permissions."
	externalDescription     = "The external ID that the role's trust policy asks for."
	unusedRegionDescription = "Accepted so that the official provider's block can be copied. The calls do not depend on it."
	endpointsDescription    = "Hosts or URLs to call in place of the vendor's public ones. A bare host means HTTPS."
)
