package quota

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Verdict says whether a need fits.
type Verdict struct {
	Sufficient bool
	// Summary is one or more whole sentences, fit for an error message.
	Summary string
}

// Judge weighs a need against a reading.
func Judge(reading Reading, need Need) Verdict {
	return judge(reading, need, func(string) string { return "" })
}

// judge asks contention about each meter that fits when taken alone. It returns
// a sentence if others leave too little of that meter.
func judge(reading Reading, need Need, contention func(meter string) string) Verdict {
	var fits, shortfalls, hints []string
	for _, name := range need.spent() {
		meter, amount := reading.Meters[name], need[name]
		shortfall := describeShortfall(name, amount, meter)
		if shortfall == "" {
			shortfall = contention(name)
		}
		if shortfall == "" {
			fits = append(fits, fmt.Sprintf("The %s quota fits: %s needed, %s.", name, amount, describeRemainder(meter)))
			continue
		}
		shortfalls = append(shortfalls, shortfall)
		hints = append(hints, reading.Hints[name])
	}
	if len(shortfalls) > 0 {
		hints = append(hints, reading.Reset)
	}

	opening, details := reading.Subject+" has enough quota.", fits
	switch {
	case reading.Unusable != "":
		opening, details = reading.Subject+" cannot be used. "+reading.Unusable, shortfalls
	case len(shortfalls) > 0:
		opening, details = reading.Subject+" cannot cover the need.", shortfalls
	case len(fits) == 0:
		opening = reading.Subject + " was read, and no quota is needed."
	}
	sentences := slices.Concat([]string{opening}, details, slices.Compact(hints), []string{reading.Caveat})
	return Verdict{
		Sufficient: reading.Unusable == "" && len(shortfalls) == 0,
		Summary:    strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " "),
	}
}

// describeShortfall returns "" if the meter covers the amount.
func describeShortfall(name string, amount decimal.Decimal, meter Meter) string {
	switch {
	case meter.Remaining.Covers(amount):
		return ""
	case meter.Remaining.IsNull():
		return fmt.Sprintf("The %s quota cannot be checked: %s needed, but the vendor does not say what remains%s.",
			name, amount, describeLimit(meter))
	default:
		return fmt.Sprintf("The %s quota is short by %s: %s needed, %s.",
			name, amount.Sub(meter.Remaining.value), amount, describeRemainder(meter))
	}
}

func describeRemainder(meter Meter) string {
	return meter.Remaining.String() + " remaining" + describeLimit(meter)
}

func describeLimit(meter Meter) string {
	if meter.Limit.IsNull() {
		return ""
	}
	return " of a limit of " + meter.Limit.String()
}
