package catalog

import (
	"fmt"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Block is a group of settings.
type Block struct {
	Name, Description string
	Options           []Option
	Blocks            []Block
	// Repeats is set if it can be given several times, in order.
	Repeats bool
}

// AllOptions returns the block's options, and those of the blocks within it.
func (b Block) AllOptions() []Option {
	all := slices.Clone(b.Options)
	for _, inner := range b.Blocks {
		all = append(all, inner.AllOptions()...)
	}
	return all
}

// Option describes a setting that the clients read.
type Option struct {
	settings.Setting
	Kind        Kind
	Description string
	// Low and High bound a Whole.
	Low, High int64
	// Check, if set, finds fault with a Text before it is used. Its error is the end of a sentence, such as "must be a region ID".
	Check func(text string) error
	// IsAddress marks a URL, which could hold a password.
	IsAddress bool
}

func block(name, description string, options ...Option) Block {
	return Block{Name: name, Description: description, Options: options}
}

func option(kind Kind, setting settings.Setting, description string) Option {
	switch names := setting.Variables; len(names) {
	case 0:
	case 1:
		description += " Environment variable: " + InCode(names) + "."
	default:
		description += " Environment variables, in order: " + InCode(names) + "."
	}
	return Option{Setting: setting, Kind: kind, Description: description}
}

func textOption(setting settings.Setting, description string) Option {
	return option(Text, setting, description)
}

func wholeOption(setting settings.Setting, low, high int64, description string) Option {
	whole := option(Whole, setting, fmt.Sprintf("%s It must be from %d to %d.", description, low, high))
	whole.Low, whole.High = low, high
	return whole
}

func checkedOption(setting settings.Setting, description string, check func(string) error) Option {
	checked := textOption(setting, description)
	checked.Check = check
	return checked
}

func durationOption(setting settings.Setting, description string) Option {
	return checkedOption(setting, description, func(text string) error {
		_, err := settings.ParseDuration(settings.Trim(text))
		return err
	})
}

func endpointOption(setting settings.Setting, description string) Option {
	endpoint := checkedOption(setting, description, func(text string) (err error) {
		if address := settings.Trim(text); address != "" {
			_, err = transport.ParseEndpoint(address)
		}
		return err
	})
	endpoint.IsAddress = true
	return endpoint
}

func accountTypeOption(setting settings.Setting, description string) Option {
	description = fmt.Sprintf("The site on which the account is registered: `%s` (the default) or `%s`, in any letter case. %s", settings.Domestic, settings.International, description)
	return checkedOption(setting, description, func(text string) error {
		_, err := settings.ParseAccountType(text)
		return err
	})
}

// The descriptions that several vendors' options have.
const (
	tokenDescription        = "The security token that comes with temporary keys."
	sessionDescription      = "The session's name. Defaults to `terraform`."
	policyDescription       = "A policy, as JSON, that narrows the role's permissions."
	externalDescription     = "The external ID that the role's trust policy asks for."
	unusedRegionDescription = "This argument has no effect. It is accepted so that you can copy the official provider's block."
	endpointsDescription    = "Hosts or URLs to call in place of the vendor's public ones. A host name with no scheme is called over HTTPS."
)
