package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// Kind is the type of an argument.
type Kind int

// The kinds of argument.
const (
	Text Kind = iota
	TextList
	// Amount is a number that is not negative.
	Amount
)

// Argument is one of a product's own arguments.
type Argument struct {
	Name, Description string
	Kind              Kind
	Required          bool
	// Exported lets the data source fill in the argument if it is left out.
	Exported bool
	// Parse checks the text, or each text of the list, and returns its one spelling.
	// The text is trimmed and not blank. An error completes "Attribute x".
	Parse func(text string) (string, error)
	// NotEmpty and AtMost bound the different texts of a list. AtMost may be 0.
	NotEmpty bool
	AtMost   int
}

// Arguments are the values of a data source or a guard block, as their Parse
// spells them. Lists are sorted and have no repeats.
type Arguments struct {
	Text       map[string]string
	Lists      map[string][]string
	Amounts    map[string]quota.Figure
	Need, Keep quota.Need
}

// Distinct returns the texts sorted and without repeats.
func Distinct(texts []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(texts)))
}

func oneOf(choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		choice, found := settings.Spelling(choices, text)
		if !found {
			return "", fmt.Errorf("must be one of %s, not %.64q", strings.Join(choices, ", "), text)
		}
		return choice, nil
	}
}

// areaNames are the vendors' other words for an area.
var areaNames = map[string]string{
	"mainlandchina": "mainland", "chinamainland": "mainland", "chinesemainland": "mainland", "domestic": "mainland",
	"oversea": "overseas", "abroad": "overseas",
}

func parseArea(areas ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		return oneOf(areas...)(cmp.Or(areaNames[settings.Fold(text)], text))
	}
}

func exactlyOneOf(first, second string) func(Arguments) (string, error) {
	return func(args Arguments) (string, error) {
		if (args.Text[first] == "") == (args.Text[second] == "") {
			return first, errors.New("Set one (and only one) of " + first + " and " + second)
		}
		return "", nil
	}
}
