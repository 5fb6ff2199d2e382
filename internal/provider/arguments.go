package provider

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// parseArguments checks all that is known of a data source or a guard block. The
// arguments are whole only if the object is fully known and there is no error.
//
// Reads call it too, and not just validation: Terraform validates an action
// only once, while its variables are still unknown.
func parseArguments(p *catalog.Product, needRequired bool, at path.Path, object tftypes.Value) (catalog.Arguments, diag.Diagnostics) {
	args := catalog.Arguments{Text: map[string]string{}, Lists: map[string][]string{}, Amounts: map[string]quota.Figure{}}
	var parser argumentParser
	fields := decode[map[string]tftypes.Value](&parser, at, object)

	allKnown := true
	for _, a := range p.Arguments {
		value := fields[a.Name]
		allKnown = allKnown && value.IsFullyKnown()
		switch {
		case !value.IsKnown():
		case value.IsNull() && a.Required:
			parser.refuse(at.AtName(a.Name), errors.New("must not be null"))
		case value.IsNull():
		case a.Kind == catalog.TextList:
			args.Lists[a.Name] = parser.list(a, at.AtName(a.Name), value)
		case a.Kind == catalog.Amount:
			args.Amounts[a.Name] = parser.amount(at.AtName(a.Name), value)
		default:
			args.Text[a.Name] = parser.text(a, at.AtName(a.Name), value)
		}
	}
	if p.Check != nil && allKnown && !parser.diags.HasError() {
		if name, err := p.Check(args); err != nil {
			parser.diags.AddAttributeError(at.AtName(name), "Invalid Attribute Combination", err.Error()+".")
		}
	}

	keys := meterKeys{names: catalog.MeterNames(p.Meters), isExact: p.MetersFrom != ""}
	if keys.isExact && fields[p.MetersFrom].IsFullyKnown() {
		keys.names = args.Lists[p.MetersFrom]
	}
	if needRequired && fields["need"].IsNull() {
		parser.refuse(at.AtName("need"), errors.New("must not be null"))
	}
	args.Need = parser.amounts(at, "need", fields["need"], keys)
	args.Keep = parser.amounts(at, "keep", fields["keep"], keys)
	return args, parser.diags
}

// argumentParser collects the errors of one object.
type argumentParser struct{ diags diag.Diagnostics }

func (p *argumentParser) refuse(at path.Path, err error) {
	p.diags.AddAttributeError(at, invalidValue, fmt.Sprintf("Attribute %s %s.", at, err))
}

// decode gives the zero value for a value that is null or unknown.
func decode[T string | *big.Float | []tftypes.Value | map[string]tftypes.Value](p *argumentParser, at path.Path, value tftypes.Value) (decoded T) {
	if value.IsKnown() {
		if err := value.As(&decoded); err != nil {
			p.refuse(at, fmt.Errorf("cannot be decoded: %w", err))
		}
	}
	return decoded
}

// text returns "" for a text that is refused.
func (p *argumentParser) text(a catalog.Argument, at path.Path, value tftypes.Value) string {
	text, err := settings.Trim(decode[string](p, at, value)), error(nil)
	switch {
	case value.IsNull():
		err = errors.New("must not be a null value")
	case text == "":
		err = errors.New("must not be blank")
	case a.Parse != nil:
		text, err = a.Parse(text)
	}
	if err != nil {
		p.refuse(at, err)
		return ""
	}
	return text
}

func (p *argumentParser) list(a catalog.Argument, at path.Path, value tftypes.Value) []string {
	elements := decode[[]tftypes.Value](p, at, value)
	var texts []string
	for i, element := range elements {
		if !element.IsKnown() {
			continue
		}
		if text := p.text(a, at.AtListIndex(i), element); text != "" {
			texts = append(texts, text)
		}
	}
	switch texts = catalog.Distinct(texts); {
	case a.NotEmpty && len(elements) == 0:
		p.refuse(at, errors.New("must have at least 1 element"))
	case a.AtMost > 0 && len(texts) > a.AtMost:
		p.refuse(at, fmt.Errorf("must have at most %d different names, and has %d", a.AtMost, len(texts)))
	}
	return texts
}

func (p *argumentParser) amount(at path.Path, value tftypes.Value) quota.Figure {
	amount, err := quota.Amount(decode[*big.Float](p, at, value))
	if err != nil {
		p.refuse(at, err)
	}
	return quota.Known(amount)
}

// meterKeys are the keys that a map of amounts may have. With no names, they cannot
// be checked yet.
type meterKeys struct {
	names []string
	// isExact is for a vendor's own names, which may differ by letter case alone.
	isExact bool
}

func (k meterKeys) meterOf(key string) (string, bool) {
	if k.isExact {
		key = settings.Trim(key)
		return key, len(k.names) == 0 || slices.Contains(k.names, key)
	}
	return settings.Spelling(k.names, key)
}

func (p *argumentParser) amounts(parent path.Path, name string, value tftypes.Value, keys meterKeys) quota.Need {
	written, amounts := decode[map[string]tftypes.Value](p, parent.AtName(name), value), quota.Need{}
	spelt := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(written)) {
		at := parent.AtName(name).AtMapKey(key)
		meter, isValid := keys.meterOf(key)
		if earlier, isRepeat := spelt[meter]; isRepeat {
			p.diags.AddAttributeError(at, "Repeated key in "+name, fmt.Sprintf("%q and %q are the same meter. Keep one.", earlier, key))
		} else if !isValid {
			p.diags.AddAttributeError(at, "Unknown key in "+name,
				fmt.Sprintf("There is no meter %q here. The valid keys are: %s.", key, strings.Join(keys.names, ", ")))
		}
		spelt[meter] = key
		if !written[key].IsKnown() {
			continue
		}
		var err error
		if amounts[meter], err = quota.Amount(decode[*big.Float](p, at, written[key])); err != nil {
			p.diags.AddAttributeError(at, "Invalid amount in "+name, fmt.Sprintf("The amount for %q %s.", key, err))
		}
	}
	return amounts
}
