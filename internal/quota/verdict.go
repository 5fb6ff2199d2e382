package quota

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Verdict says whether a demand fits.
type Verdict struct {
	Sufficient bool
	// Summary is one or more whole sentences, fit for an error message.
	Summary string
	// Headline is the figures in a few words: "url 1500 of 2000" for a pass, and
	// "url at least 2500 in this run" for a refusal. It may be empty.
	Headline string
}

// summary puts findings into words.
type summary struct {
	demand   Demand
	findings []finding
	// moreMayFollow is set for a run, whose later claims can only add to its totals.
	moreMayFollow bool
}

func (s summary) verdict() Verdict {
	reading, unmet := s.demand.Reading, slices.DeleteFunc(slices.Clone(s.findings), finding.fits)
	opening, shown := " has enough quota.", s.findings
	switch {
	case reading.Unusable != "":
		opening, shown = " cannot be used. "+reading.Unusable, unmet
	case len(unmet) > 0:
		opening, shown = " cannot cover the need.", unmet
	case len(s.findings) == 0:
		opening = " was read, and no quota is needed." + remainders(reading)
	}

	var figures, headlines, sources []string
	for _, f := range shown {
		figures, headlines = append(figures, s.describe(f)...), append(headlines, s.headline(f))
		if pool := f.tightest().pool; cmp.Or(pool.Label, pool.Place) != "" {
			sources = append(sources, fmt.Sprintf("The %s figures are those of %s.", f.name(), cmp.Or(pool.Label, pool.Place)))
		}
	}
	return Verdict{
		Sufficient: reading.Unusable == "" && len(unmet) == 0,
		Headline:   strings.Join(headlines, ", "),
		Summary: joinDistinct(slices.Concat(
			[]string{reading.Subject + opening}, figures, s.remedies(unmet), sources, s.batchSizes(), []string{reading.Caveat},
		)),
	}
}

// remainders gives the figures of a reading that nothing is asked of.
func remainders(reading Reading) string {
	var figures []string
	for _, name := range slices.Sorted(maps.Keys(reading.Meters)) {
		switch m := reading.Meters[name]; {
		case m.Remaining.known && m.Limit.known:
			figures = append(figures, fmt.Sprintf("%s has %s remaining of %s", name, m.Remaining, m.Limit))
		case m.Remaining.known:
			figures = append(figures, fmt.Sprintf("%s has %s remaining", name, m.Remaining))
		case m.Used.known:
			figures = append(figures, fmt.Sprintf("%s has %s used", name, m.Used))
		case m.Limit.known:
			figures = append(figures, fmt.Sprintf("%s has a limit of %s", name, m.Limit))
		}
	}
	if len(figures) == 0 {
		return " The vendor gives no figures."
	}
	return " Now " + strings.Join(figures, ", ") + "."
}

func (s summary) atLeast() string {
	if s.moreMayFollow {
		return "at least "
	}
	return ""
}

func (s summary) describe(f finding) (sentences []string) {
	c := f.tightest()
	switch {
	case len(f.comparisons) == 0:
		return []string{fmt.Sprintf("The %s quota fits: %s needed, and there is no limit.", f.name(), f.amount)}
	case c.pool.Remaining.IsNull():
		sentences = append(sentences, fmt.Sprintf("The %s quota cannot be checked: %s needed, but the vendor does not say what remains%s.", f.name(), f.amount, c.ofLimit()))
	case c.fails():
		sentences = append(sentences, fmt.Sprintf("The %s quota is short by %s%s: %s.", f.name(), s.atLeast(), c.shortfall(), c.figures()))
	default:
		return []string{fmt.Sprintf("The %s quota fits: %s.", f.name(), c.figures())}
	}
	if c.isShort() && c.keep.GreaterThan(f.keep) {
		sentences = append(sentences, fmt.Sprintf("The keep of %s is that of another block in this run.", c.keep))
	}
	if s.moreMayFollow {
		sentences = append(sentences, fmt.Sprintf("This run's %s total is at least %s; guards that are checked later add to it.", f.name(), c.runTotal))
	}
	return sentences
}

func (s summary) headline(f finding) string {
	switch c := f.tightest(); {
	case len(f.comparisons) == 0:
		return f.name() + " " + f.amount.String()
	case c.fails():
		return fmt.Sprintf("%s %s%s in this run", f.name(), s.atLeast(), c.runTotal)
	default:
		return fmt.Sprintf("%s %s of %s", f.name(), c.total, c.pool.Remaining)
	}
}

var otherSpenders = map[spenders]string{wholeRun: "the rest of this run takes", thisGuard: "this guard's other blocks take"}

// figures says what is asked, and what there is.
func (c comparison) figures() string {
	asked, keep, remainder := c.amount.String()+" needed", "", c.pool.Remaining.String()+" remaining"+c.ofLimit()
	if c.keep.IsPositive() {
		keep = " and " + c.keep.String() + " to keep"
	}
	if others := c.total.Sub(c.amount); others.IsPositive() {
		return fmt.Sprintf("%s here and %s %s, which makes %s%s against %s", asked, otherSpenders[c.of], others, c.total, keep, remainder)
	}
	return asked + keep + ", " + remainder
}

func (c comparison) ofLimit() string {
	if c.pool.Limit.IsNull() {
		return ""
	}
	return " of a limit of " + c.pool.Limit.String()
}

func (s summary) batchSizes() (sentences []string) {
	for _, name := range s.demand.Need.spent() {
		if most := s.demand.Reading.Meters[name].PerCall; most.IsPositive() && !most.Covers(s.demand.Need[name]) {
			sentences = append(sentences, fmt.Sprintf("One call takes at most %s, so send the %s need in batches of that size.", most, name))
		}
	}
	return sentences
}

func joinDistinct(sentences []string) string {
	var kept []string
	for _, sentence := range sentences {
		if sentence != "" && !slices.Contains(kept, sentence) {
			kept = append(kept, sentence)
		}
	}
	return strings.Join(kept, " ")
}
