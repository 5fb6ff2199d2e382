package command

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

const sizePrefixes = "kmgtp"

var (
	// sizeForm has a number, a prefix, the "i" of a binary unit, and the "b".
	sizeForm = regexp.MustCompile(`(?i)^([\d.+-]+) ?([` + sizePrefixes + `]?)(i?)(b?)$`)
	// groupedDigits is how much of the world writes 1500.
	groupedDigits = regexp.MustCompile(`^\+?[1-9]\d{0,2}\.\d{3}$`)
)

// parseAmount returns the end of a sentence as its error. The caller puts the flag or the meter before it.
func parseAmount(text string, unit catalog.Unit) (decimal.Decimal, error) {
	text = settings.Trim(text)
	if parts := sizeForm.FindStringSubmatch(text); unit == catalog.Bytes && parts != nil && parts[1] != text {
		return parseSize(parts[1], strings.ToUpper(parts[2]), parts[3] != "", parts[4] != "")
	}
	amount, err := parseNumber(text)
	switch {
	case err != nil && unit == catalog.Bytes:
		return amount, fmt.Errorf("%w. A size can also have a unit, such as 500MB or 500MiB", err)
	case err != nil || unit.IsBalance():
		return amount, err
	case groupedDigits.MatchString(text):
		return amount, fmt.Errorf("must be a whole number, not %q. If the dot separates thousands, write %s", text, strings.Replace(text, ".", "", 1))
	case unit != catalog.Bytes && !amount.IsInteger():
		return amount, fmt.Errorf("must be a whole number, not %q", text)
	default:
		return amount, nil
	}
}

func parseNumber(text string) (decimal.Decimal, error) {
	figure, err := quota.ParseFigure(text)
	if err != nil || figure.IsNull() {
		return decimal.Zero, fmt.Errorf("must be a plain number such as 1500, not %q", text)
	}
	return quota.Amount(figure.BigFloat())
}

// parseSize rounds up to a whole byte.
func parseSize(number, prefix string, isBinary, hasB bool) (decimal.Decimal, error) {
	amount, err := parseNumber(number)
	base, power := int64(1000), int64(strings.Index(" "+strings.ToUpper(sizePrefixes), prefix))
	switch {
	case err != nil:
		return amount, err
	case prefix == "" && isBinary:
		return amount, fmt.Errorf("has no such unit. Write a size such as %sMB or %[1]sMiB", number)
	case isBinary:
		base = 1024
	case !hasB:
		return amount, fmt.Errorf("has a unit that can mean two sizes. Write %s%sB for powers of 1000, or %[1]s%[2]siB for powers of 1024", number, prefix)
	}
	return amount.Mul(decimal.NewFromInt(base).Pow(decimal.NewFromInt(power))).Ceil(), nil
}
