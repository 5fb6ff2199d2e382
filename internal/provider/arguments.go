package provider

import (
	"errors"
	"math/big"
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// arguments are the known values of a data source or a guard block. Text is
// trimmed, and lists are sorted and have no repeats.
type arguments struct {
	text  map[string]string
	lists map[string][]string
	need  quota.Need
}

// parseArguments reads an object that is fully known.
func (p *product) parseArguments(object tftypes.Value) (arguments, error) {
	args := arguments{text: map[string]string{}, lists: map[string][]string{}, need: quota.Need{}}
	var fields, amounts map[string]tftypes.Value
	if err := object.As(&fields); err != nil {
		return args, err
	}

	var problems []error
	for _, a := range p.arguments {
		var err error
		if a.isList {
			args.lists[a.name], err = parseList(fields[a.name])
		} else {
			args.text[a.name], err = parseText(fields[a.name])
		}
		problems = append(problems, err)
	}

	problems = append(problems, fields["need"].As(&amounts))
	for name, value := range amounts {
		var number *big.Float
		err := value.As(&number)
		if err == nil {
			args.need[name], err = quota.Amount(number)
		}
		problems = append(problems, err)
	}
	return args, errors.Join(problems...)
}

func parseText(value tftypes.Value) (string, error) {
	var text string
	err := value.As(&text)
	return settings.Trim(text), err
}

func parseList(value tftypes.Value) ([]string, error) {
	var elements []tftypes.Value
	if err := value.As(&elements); err != nil {
		return nil, err
	}
	texts := make([]string, len(elements))
	for i, element := range elements {
		var err error
		if texts[i], err = parseText(element); err != nil {
			return nil, err
		}
	}
	return distinct(texts), nil
}

func distinct(texts []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(texts)))
}
