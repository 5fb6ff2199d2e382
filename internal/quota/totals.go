package quota

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"
)

// Total is what several checks ask of one counter, beside its pool with the least to spare.
type Total struct {
	// Check is the index of the first check that uses the counter.
	Check int
	// Subject and Meter name the counter for people.
	Subject, Meter string
	Need, Keep     decimal.Decimal
	Pool           Pool
	Fits           bool
}

// JudgeTogether weighs checks that are all of a run. It returns a verdict for each, and a total for each counter that they spend.
func JudgeTogether(checks []Check) (verdicts []Verdict, totals []Total) {
	var ledger Ledger
	isListed := map[string]bool{}
	for i, weighed := range ledger.add("", checks) {
		verdicts = append(verdicts, summary{check: checks[i], weighing: weighed}.verdict())
		for _, f := range weighed.findings {
			for _, pool := range f.pools {
				if isListed[pool.Counter] {
					continue
				}
				isListed[pool.Counter] = true
				state, ofCounter := ledger.counters[pool.Counter], f.only(pool.Counter)
				subject := cmp.Or(strings.TrimPrefix(pool.Place, "in "), checks[i].Reading.Subject)
				total := Total{i, subject, f.name(), state.total, state.keep, pool, ofCounter.fits()}
				if len(ofCounter.comparisons) > 0 {
					total.Pool, total.Keep = ofCounter.tightest().pool, ofCounter.tightest().keep
				}
				total.Fits = total.Fits && checks[i].Reading.Unusable == ""
				totals = append(totals, total)
			}
		}
	}
	return verdicts, totals
}

func (f finding) only(counter string) (some finding) {
	for _, c := range f.comparisons {
		if c.pool.Counter == counter {
			some.comparisons = append(some.comparisons, c)
		}
	}
	return some
}
