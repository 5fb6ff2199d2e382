package quota

import (
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Check is what a release asks of a fresh reading.
type Check struct {
	Reading Reading
	// Need is what it will spend, and Keep what must be left afterwards.
	Need, Keep ByMeter
}

// counterNeed is the part of a check that uses one set of pools. Meters that share a counter are in the same part.
type counterNeed struct {
	meters       []string
	amount, keep decimal.Decimal
	pools        []Pool
	// hasKeep is set even if the user asked to keep 0.
	hasKeep bool
}

// wantsMargin reports whether the need leaves it to us how much room an incomplete usage calls for.
func (c counterNeed) wantsMargin() bool { return c.amount.IsPositive() && !c.hasKeep }

func (c counterNeed) name() string { return strings.Join(c.meters, " and ") }

func (c counterNeed) counters() []string {
	counters := make([]string, len(c.pools))
	for i, pool := range c.pools {
		counters[i] = pool.Counter
	}
	slices.Sort(counters)
	return slices.Compact(counters)
}

// counterNeeds are sorted, so that summaries are the same from plan to plan.
func (check Check) counterNeeds() (needs []counterNeed) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(check.Need)), maps.Keys(check.Keep))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		pools := check.Reading.pools(name)
		i := slices.IndexFunc(needs, func(other counterNeed) bool { return other.pools[0].Counter == pools[0].Counter })
		if i < 0 {
			i = len(needs)
			needs = append(needs, counterNeed{pools: pools})
		}
		need := &needs[i]
		need.meters = append(need.meters, name)
		need.amount = need.amount.Add(check.Need[name])
		if keep, isGiven := check.Keep[name]; isGiven {
			need.keep, need.hasKeep = decimal.Max(need.keep, keep), true
		}
	}
	return needs
}

// Shares reports whether a need of the meter would draw on a counter that the check
// spends or keeps.
func (check Check) Shares(meter string) bool {
	counter := check.Reading.pools(meter)[0].Counter
	drawsOnIt := func(c counterNeed) bool { return c.pools[0].Counter == counter && c.amount.Add(c.keep).IsPositive() }
	return slices.ContainsFunc(check.counterNeeds(), drawsOnIt)
}

// IdleKeeps returns the meters that have an amount to keep, but no need above 0. Such an amount has no effect
// on a check that is judged alone. An upload is an exception, because it is normal for one to add nothing.
func (check Check) IdleKeeps() (idle []string) {
	for _, c := range check.counterNeeds() {
		if c.amount.IsZero() && c.keep.IsPositive() && check.Reading.Upload == nil {
			idle = append(idle, slices.DeleteFunc(c.meters, func(name string) bool { return check.Keep[name].IsZero() })...)
		}
	}
	return idle
}
