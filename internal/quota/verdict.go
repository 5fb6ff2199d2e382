package quota

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Verdict says whether a demand fits.
type Verdict struct {
	Sufficient bool
	// Summary is one or more whole sentences, fit for an error message.
	Summary string
	// Headline is a pass's figures in a few words: "url 1500 of 2000".
	Headline string
	// Repeat is set if the demand only adds to shortfalls that were already given.
	Repeat bool
}

// Judge weighs a demand that has the quota to itself.
func Judge(demand Demand) Verdict {
	return new(Ledger).Claim("", []Demand{demand})[0]
}

func summarise(demand Demand, findings []finding) Verdict {
	reading, unmet := demand.Reading, slices.DeleteFunc(slices.Clone(findings), finding.fits)
	verdict := Verdict{Sufficient: reading.Unusable == "" && len(unmet) == 0}

	opening, shown := " has enough quota.", findings
	switch {
	case reading.Unusable != "":
		opening, shown = " cannot be used. "+reading.Unusable, unmet
	case len(unmet) > 0:
		opening, shown = " cannot cover the need.", unmet
		verdict.Repeat = !slices.ContainsFunc(unmet, func(f finding) bool { return !f.repeat })
	case len(findings) == 0:
		opening = " was read, and no quota is needed."
	}

	var figures, headlines, sources []string
	for _, f := range shown {
		figures, headlines = append(figures, f.describe()), append(headlines, f.headline())
		if pool := f.tightest().pool; cmp.Or(pool.Label, pool.Place) != "" {
			sources = append(sources, fmt.Sprintf("The %s figures are those of %s.", f.name(), cmp.Or(pool.Label, pool.Place)))
		}
	}
	if verdict.Sufficient {
		verdict.Headline = strings.Join(headlines, ", ")
	}
	verdict.Summary = joinDistinct(slices.Concat(
		[]string{reading.Subject + opening}, figures, remedies(reading, unmet), sources, batchSizes(demand), []string{reading.Caveat},
	))
	return verdict
}

// remedies says what would help. It leaves out the reset if that cannot.
func remedies(reading Reading, unmet []finding) []string {
	hopeless := "so no reset will help: spread the work over more days, or have the limit raised"
	if reading.Standing {
		hopeless = "so it can never fit: ask for less, or have the limit raised"
	}
	var hints, refills, overLimit []string
	for _, f := range unmet {
		for _, name := range f.meters {
			hints = append(hints, reading.Hints[name])
		}
		short := slices.DeleteFunc(slices.Clone(f.tests), func(t test) bool { return !t.isShort() })
		if i := slices.IndexFunc(short, test.exceedsLimit); i >= 0 {
			overLimit = append(overLimit, fmt.Sprintf("The %s need is more than the whole limit of %s, %s.", f.name(), short[i].pool.Limit, hopeless))
		}
		for _, t := range short {
			refills = append(refills, cmp.Or(t.pool.Refill, reading.Refill))
		}
	}
	if len(overLimit) > 0 {
		return append(overLimit, hints...)
	}
	return append(refills, hints...)
}

func batchSizes(demand Demand) (sentences []string) {
	for _, name := range demand.Need.spent() {
		if most := demand.Reading.Meters[name].PerCall; most.IsPositive() && !most.Covers(demand.Need[name]) {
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
