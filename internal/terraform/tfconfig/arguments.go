// Package tfconfig reads the arguments of a data source or of a guard's block from Terraform's values.
package tfconfig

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
	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Parse checks all that is known of a data source or a guard block. The
// arguments are whole only if the object is fully known and there is no error.
//
// Reads call it too, and not just validation: Terraform validates an action
// only once, while its variables are still unknown.
func Parse(p *catalog.Product, isGuard bool, at path.Path, object tftypes.Value) (catalog.Arguments, diag.Diagnostics) {
	var parser Parser
	fields := Fields(object)
	args := parser.Arguments(p.ArgumentSet(), at, fields)

	if p.MetersFrom != "" && !fields[p.MetersFrom].IsFullyKnown() {
		delete(args.Lists, p.MetersFrom)
	}
	switch {
	case !isGuard || !fields["need"].IsNull():
	case len(p.NeedFrom) == 0:
		parser.Refuse(at.AtName("need"), errors.New("must not be null"))
	case !slices.ContainsFunc(p.NeedFrom, func(name string) bool { return !fields[name].IsNull() }):
		parser.Refuse(at.AtName("need"), fmt.Errorf("must be set if neither %s is set", strings.Join(p.NeedFrom, " nor ")))
	}
	meterOf := func(key string) (string, error) { return p.MeterOf(args, key) }
	args.Need = parser.Amounts(at, "need", fields["need"], meterOf)
	args.Keep = parser.Amounts(at, "keep", fields["keep"], meterOf)
	return args, parser.Diagnostics
}

// Arguments reads the arguments of the set, and no other fields.
func (p *Parser) Arguments(set catalog.ArgumentSet, at path.Path, fields map[string]tftypes.Value) catalog.Arguments {
	args := catalog.NewArguments()
	allKnown := true
	for _, a := range set.Arguments {
		value := fields[a.Name]
		allKnown = allKnown && value.IsFullyKnown()
		switch {
		case !value.IsKnown():
		case value.IsNull() && a.Required:
			p.Refuse(at.AtName(a.Name), errors.New("must not be null"))
		case value.IsNull():
		case a.Kind == catalog.TextList:
			args.Lists[a.Name] = p.list(a, at.AtName(a.Name), value)
		case a.Kind == catalog.Amount:
			args.Amounts[a.Name] = p.amount(at.AtName(a.Name), value)
		case a.Kind == catalog.Flag:
			args.Flags[a.Name] = decode[bool](value)
		default:
			args.Text[a.Name] = p.Text(a, at.AtName(a.Name), value)
		}
	}
	if set.Check != nil && allKnown && !p.HasError() {
		if name, err := set.Check(args); err != nil {
			p.AddAttributeError(at.AtName(name), "Invalid Attribute Combination", err.Error()+".")
		}
	}

	return args
}

// Parser collects the errors of one object.
type Parser struct{ diag.Diagnostics }

// Refuse makes a sentence of the attribute's name and an error such as "must not be blank".
func (p *Parser) Refuse(at path.Path, err error) {
	p.AddAttributeError(at, InvalidValue, fmt.Sprintf("Attribute %s %s.", at, err))
}

// Text returns "" for a text that is refused.
func (p *Parser) Text(a catalog.Argument, at path.Path, value tftypes.Value) string {
	text, err := a.ParseText(Text(value))
	if value.IsNull() {
		err = errors.New("must not be a null value")
	}
	if err != nil {
		p.Refuse(at, err)
		return ""
	}
	return text
}

func (p *Parser) list(a catalog.Argument, at path.Path, value tftypes.Value) []string {
	elements := Elements(value)
	var texts []string
	for i, element := range elements {
		// A list can have thousands of elements with the same mistake.
		if !element.IsKnown() || p.ErrorsCount() >= 5 {
			continue
		}
		if text := p.Text(a, at.AtListIndex(i), element); text != "" {
			texts = append(texts, text)
		}
	}
	texts = words.Distinct(texts)
	if err := a.CheckLength(len(elements), len(texts)); err != nil {
		p.Refuse(at, err)
	}
	return texts
}

func (p *Parser) amount(at path.Path, value tftypes.Value) quota.Figure {
	amount, err := quota.Amount(decode[*big.Float](value))
	if err != nil {
		p.Refuse(at, err)
	}
	return quota.Known(amount)
}

// Counts reads whole numbers for the meters that purge. A meter that is left out gets its figure from the fallback.
func (p *Parser) Counts(name string, value tftypes.Value, least int, fallback purge.Amounts) purge.Amounts {
	amounts := p.Amounts(path.Empty(), name, value, catalog.PurgeMeterOf)
	counts, err := catalog.Counts(amounts, least, fallback)
	if err != nil && value.IsFullyKnown() && !p.HasError() {
		p.Refuse(path.Root(name), err)
	}
	return counts
}

// Amounts has 0 for an amount that is not known yet.
func (p *Parser) Amounts(parent path.Path, name string, value tftypes.Value, meterOf func(key string) (string, error)) quota.ByMeter {
	written, amounts := Fields(value), quota.ByMeter{}
	spelt := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(written)) {
		at := parent.AtName(name).AtMapKey(key)
		meter, err := meterOf(key)
		if earlier, isRepeat := spelt[meter]; isRepeat {
			p.AddAttributeError(at, "Repeated key in "+name, fmt.Sprintf("%q and %q are the same meter. Remove one of them.", earlier, key))
		} else if err != nil {
			p.AddAttributeError(at, "Unknown key in "+name, fmt.Sprintf("There is %s.", err))
		}
		spelt[meter], amounts[meter] = key, decimal.Zero
		if !written[key].IsKnown() {
			continue
		}
		amounts[meter], err = quota.Amount(decode[*big.Float](written[key]))
		if err != nil {
			p.AddAttributeError(at, "Invalid amount in "+name, fmt.Sprintf("The amount for %q %s.", key, err))
		}
	}
	return amounts
}
