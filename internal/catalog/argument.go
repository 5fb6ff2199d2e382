package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Argument is one of a product's own arguments.
type Argument struct {
	Name, Description string
	Kind              Kind
	Required          bool
	// Exported lets the data source fill in the argument if it is left out.
	Exported bool
	// Parse checks the text, or each text of the list, and returns its one spelling.
	// An error is the end of a sentence about the argument, such as "must not be blank".
	Parse func(text string) (string, error)
	// Verbatim hands Parse the text as it is. Otherwise it is trimmed, and not blank.
	Verbatim bool
	// Apart, if set, reports whether reads with these two texts surely draw on different counters.
	Apart func(a, b string) bool
	// Each, if set, lists the texts that between them show all of the account's quota.
	Each []string
	// NotEmpty and AtMost bound the different texts of a list. AtMost may be 0.
	NotEmpty bool
	AtMost   int
}

// ArgumentSet is arguments that are given together.
type ArgumentSet struct {
	Arguments []Argument
	// Check is as in Product.
	Check func(Arguments) (argument string, err error)
}

// ArgumentSet returns the product's own arguments.
func (p *Product) ArgumentSet() ArgumentSet { return ArgumentSet{p.Arguments, p.Check} }

// Arguments are the values of a data source or a guard block, as their Parse
// spells them. Lists are sorted and have no repeats.
type Arguments struct {
	Text       map[string]string
	Lists      map[string][]string
	Amounts    map[string]quota.Figure
	Flags      map[string]bool
	Need, Keep quota.ByMeter
}

// NewArguments returns arguments that are ready to be filled in.
func NewArguments() Arguments {
	return Arguments{
		Text: map[string]string{}, Lists: map[string][]string{}, Amounts: map[string]quota.Figure{}, Flags: map[string]bool{},
		Need: quota.ByMeter{}, Keep: quota.ByMeter{},
	}
}

// Target is equal for arguments that differ only in need and keep.
func (a Arguments) Target() string {
	return fmt.Sprintf("%q%q%v%v", a.Text, a.Lists, a.Amounts, a.Flags)
}

// ParseText returns the one spelling of the argument's text, or of a text in its list.
func (a Argument) ParseText(text string) (string, error) {
	if !a.Verbatim {
		text = settings.Trim(text)
	}
	switch {
	case text == "" && !a.Verbatim:
		return "", errBlank
	case a.Parse == nil:
		return text, nil
	default:
		return a.Parse(text)
	}
}

var errBlank = errors.New("must not be blank")

// CheckLength finds fault with a list, by how many texts it was given and how many of them differ.
func (a Argument) CheckLength(given, different int) error {
	switch {
	case a.NotEmpty && given == 0:
		return errors.New("must have at least 1 element")
	case a.AtMost > 0 && different > a.AtMost:
		return fmt.Errorf("must have at most %d different names, and has %d", a.AtMost, different)
	default:
		return nil
	}
}

func differ(a, b string) bool { return a != b }

// OneOf returns a Parse that takes any way of typing one of the choices.
func OneOf(choices ...string) func(string) (string, error) {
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
		return OneOf(areas...)(cmp.Or(areaNames[settings.Fold(text)], text))
	}
}

func exactlyOneOf(first, second string) func(Arguments) (string, error) {
	return func(args Arguments) (string, error) {
		if (args.Text[first] == "") == (args.Text[second] == "") {
			return first, errors.New("Set exactly one of `" + first + "` and `" + second + "`")
		}
		return "", nil
	}
}
