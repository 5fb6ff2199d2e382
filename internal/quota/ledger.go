package quota

import (
	"fmt"
	"sync"

	"github.com/shopspring/decimal"
)

// Demand is a need together with a fresh reading of the quota it will spend.
type Demand struct {
	Reading Reading
	Need    Need
}

// pool is one counter at a vendor.
type pool struct{ scope, meter string }

// Ledger adds up the needs of one run. The zero value is ready, and is safe for
// concurrent use.
//
// Totals are held against the first reading of each pool, not the latest: by
// the latest, earlier claimants may have spent their share already, and it
// would count twice.
type Ledger struct {
	mu     sync.Mutex
	first  map[pool]Meter
	totals map[pool]decimal.Decimal
	claims map[string]map[pool]decimal.Decimal
}

// Claim records the demands under the claimant's name, in place of any it made
// before, and returns a verdict for each. A demand is sufficient when the
// claimant's own total fits the fresh reading and the run's total fits the
// first one.
//
// A refused claim stays on the books, since the caller may go ahead regardless.
func (l *Ledger) Claim(claimant string, demands []Demand) []Verdict {
	l.mu.Lock()
	defer l.mu.Unlock()

	own := l.record(claimant, demands)
	verdicts := make([]Verdict, len(demands))
	for i, demand := range demands {
		verdicts[i] = judge(demand.Reading, demand.Need, func(meter string) string {
			return l.contention(demand, meter, own)
		})
	}
	return verdicts
}

// record books the demands and returns their sum for each pool.
func (l *Ledger) record(claimant string, demands []Demand) map[pool]decimal.Decimal {
	if l.claims == nil {
		l.first = map[pool]Meter{}
		l.totals = map[pool]decimal.Decimal{}
		l.claims = map[string]map[pool]decimal.Decimal{}
	}
	for key, amount := range l.claims[claimant] {
		l.totals[key] = l.totals[key].Sub(amount)
	}
	own := map[pool]decimal.Decimal{}
	for _, demand := range demands {
		for _, part := range demand.Reading.pools() {
			for _, meter := range demand.Need.spent() {
				key := pool{part.Scope, meter}
				own[key] = own[key].Add(demand.Need[meter])
				l.totals[key] = l.totals[key].Add(demand.Need[meter])
				if l.first[key].Remaining.IsNull() {
					l.first[key] = part.Meters[meter]
				}
			}
		}
	}
	l.claims[claimant] = own
	return own
}

// contention describes the first of the demand's pools that is over-claimed, or
// returns "".
func (l *Ledger) contention(demand Demand, meter string, own map[pool]decimal.Decimal) string {
	amount := demand.Need[meter]
	for _, part := range demand.Reading.pools() {
		key := pool{part.Scope, meter}
		name := meter + " quota"
		if part.Subject != demand.Reading.Subject {
			name += " of " + part.Subject
		}
		if first, total := l.first[key], l.totals[key]; !first.Remaining.Covers(total) {
			return describeContention(name, amount, "the rest of this run takes", total, first)
		}
		if fresh := part.Meters[meter]; !fresh.Remaining.Covers(own[key]) {
			return describeContention(name, amount, "this guard's other blocks take", own[key], fresh)
		}
	}
	return ""
}

func describeContention(name string, amount decimal.Decimal, others string, total decimal.Decimal, meter Meter) string {
	return fmt.Sprintf("The %s is short by %s: %s needed here and %s %s, which makes %s against %s.",
		name, total.Sub(meter.Remaining.value), amount, others, total.Sub(amount), total, describeRemainder(meter))
}
