package quota

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

func row(label, value, note string) words.Row {
	return words.Row{Label: label, Value: value, Note: note}
}

// format writes an amount of a meter.
type format func(decimal.Decimal) string

func (s summary) amount(value decimal.Decimal) string {
	if s.check.Reading.InBytes {
		return size(value)
	}
	return value.String()
}

func (s summary) figures(shown []finding) (all words.Rows) {
	reading := s.check.Reading
	switch {
	case len(shown) == 0 && reading.Upload != nil:
		pool := Pool{Meter: reading.Meters[Storage], Unlimited: len(reading.limits(Storage)) == 0}
		return append(s.needRows(counterNeed{}, size), remainingRow(pool, size))
	case len(shown) == 0 && reading.Unusable == "":
		return s.remainders()
	case len(shown) == 1:
		return s.findingRows(shown[0])
	}
	for _, f := range shown {
		all = append(all, row(f.name()+":", "", ""))
		for _, line := range s.findingRows(f) {
			line.Label = "  " + line.Label
			all = append(all, line)
		}
	}
	return all
}

// remainders gives the figures of a reading that nothing is asked of.
func (s summary) remainders() (all words.Rows) {
	meters := s.check.Reading.Meters
	for _, name := range slices.Sorted(maps.Keys(meters)) {
		switch m := meters[name]; {
		case m.Remaining.known:
			all = append(all, row(name, s.amount(m.Remaining.value), strings.TrimSpace("remaining "+ofLimit(m, s.amount))))
		case m.Used.known:
			all = append(all, row(name, s.amount(m.Used.value), "used"))
		case m.Limit.known:
			all = append(all, row(name, s.amount(m.Limit.value), "is the limit"))
		}
	}
	return all
}

// values quotes each value, because it is a vendor's text.
func (s summary) values() (all words.Rows) {
	values := s.check.Reading.Values
	for _, name := range slices.Sorted(maps.Keys(values)) {
		all = append(all, row(fmt.Sprintf("%s is %.200q", name, values[name]), "", ""))
	}
	return all
}

var otherSpenders = map[spenders]string{wholeRun: "Rest of this run", thisGuard: "Rest of this guard"}

func (s summary) findingRows(f finding) words.Rows {
	c, write := f.tightest(), s.amount
	// Rounded figures that look the same would seem to deny the shortfall.
	if c.isShort() && write(c.wanted()) == write(c.pool.Remaining.value) {
		write = exactSize
	}
	all := s.needRows(f.counterNeed, write)
	if len(f.comparisons) == 0 {
		return append(all, remainingRow(Pool{Unlimited: true}, write))
	}
	if others := c.total.Sub(c.amount); others.IsPositive() {
		all = append(all, row(otherSpenders[c.of], write(others), ""), row("Total", write(c.total), ""))
	}
	switch {
	case c.keep.IsZero():
	case c.keepsMargin:
		all = append(all, row("To keep", write(c.keep), "a tenth of the limit"))
	case c.keepsRoom:
		all = append(all, row("To keep", write(c.keep), "because a full bucket refuses every write"))
	case c.keep.GreaterThan(f.keep):
		all = append(all, row("To keep", write(c.keep), "set by another block in this run"))
	default:
		all = append(all, row("To keep", write(c.keep), ""))
	}
	remaining := remainingRow(c.pool, write)
	if c.remainingNow.known && !c.remainingNow.value.Equal(c.pool.Remaining.value) {
		remaining.Label = "Available to this run"
		all = append(all, remaining, row("Remaining now", write(c.remainingNow.value), ""))
	} else {
		all = append(all, remaining)
	}
	if c.fails() && c.runTotal.GreaterThan(c.total) {
		all = append(all, row("Whole run needs", write(c.runTotal), ""))
	}
	return all
}

func (s summary) needRows(c counterNeed, write format) words.Rows {
	upload := s.check.Reading.Upload
	if upload == nil {
		return words.Rows{row("Needed", write(c.amount), "")}
	}
	all := words.Rows{row("Upload adds", write(upload.Growth), "("+upload.Files+")")}
	if more := c.amount.Sub(upload.Growth); more.IsPositive() {
		all = append(all, row("Also needed", write(more), ""))
	}
	return all
}

func remainingRow(pool Pool, write format) words.Row {
	note := strings.TrimSpace(ofLimit(pool.Meter, write) + " " + cmp.Or(pool.Label, pool.Place))
	switch {
	case pool.Unlimited:
		return row("Remaining", "no limit", "")
	case pool.Remaining.IsNull():
		return row("Remaining", "unknown", note)
	default:
		return row("Remaining", write(pool.Remaining.value), note)
	}
}

func ofLimit(m Meter, write format) string {
	if m.Limit.IsNull() {
		return ""
	}
	return "of a limit of " + write(m.Limit.value)
}
