package quota

import (
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Demand is what a release asks of a fresh reading.
type Demand struct {
	Reading Reading
	// Need is what it will spend, and Keep what must be left afterwards.
	Need, Keep Need
}

// draw is what a demand asks of one set of pools. Meters that share their counter
// make one draw.
type draw struct {
	meters       []string
	amount, keep decimal.Decimal
	pools        []Pool
}

func (d draw) name() string { return strings.Join(d.meters, " and ") }

func (d draw) counters() []string {
	counters := make([]string, len(d.pools))
	for i, pool := range d.pools {
		counters[i] = pool.Counter
	}
	slices.Sort(counters)
	return slices.Compact(counters)
}

// draws are sorted, so that summaries are the same from plan to plan.
func (d Demand) draws() (draws []draw) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(d.Need)), maps.Keys(d.Keep))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		pools := d.Reading.pools(name)
		i := slices.IndexFunc(draws, func(other draw) bool { return other.pools[0].Counter == pools[0].Counter })
		if i < 0 {
			i, draws = len(draws), append(draws, draw{pools: pools})
		}
		draws[i].meters = append(draws[i].meters, name)
		draws[i].amount, draws[i].keep = draws[i].amount.Add(d.Need[name]), decimal.Max(draws[i].keep, d.Keep[name])
	}
	return draws
}
