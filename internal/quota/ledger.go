package quota

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/shopspring/decimal"
)

// Ledger adds up the needs of one run. The zero value is ready, and is safe for
// concurrent use.
type Ledger struct {
	isSpending atomic.Bool

	mu       sync.Mutex
	counters map[string]*counterState
	// guards has the latest needs of each guard, by its name. The needs of all guards with no name are under "".
	guards map[string][]counterNeed
	// estimates has the names whose needs count only until the spending starts.
	estimates []string
}

// amounts are by counter.
type amounts map[string]decimal.Decimal

// StartSpending says that needs that have passed may be spent from now on, and so
// may show in later readings. It withdraws the estimates. A plan never calls it.
func (l *Ledger) StartSpending() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.isSpending.Store(true)
	for _, name := range l.estimates {
		l.withdraw(name)
	}
	l.estimates = nil
}

// AddEstimate is Add for a purge that will choose again before it sends. That choice goes in with no name, so nothing can withdraw what was spent.
func (l *Ledger) AddEstimate(name string, check Check) Verdict {
	verdict := l.Add(name, []Check{check})[0]
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.IsSpending() {
		l.withdraw(name)
	} else {
		l.estimates = append(l.estimates, name)
	}
	return verdict
}

// Withdraw takes back the needs that were added under the name.
func (l *Ledger) Withdraw(name string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.withdraw(name)
}

// Unclaimed returns the reading with what the run's earlier needs leave of it. A vendor's figures can lag, so those needs
// come off the run's highest reading. The largest keep of the run comes back too.
func (l *Ledger) Unclaimed(reading Reading, keep ByMeter) (Reading, ByMeter) {
	l.mu.Lock()
	defer l.mu.Unlock()
	left, keep := reading, keep.Plus(nil)
	left.Meters, left.Pools = maps.Clone(reading.Meters), map[string][]Pool{}
	for name, meter := range reading.Meters {
		left.Pools[name] = slices.Clone(reading.pools(name))
		for i, pool := range left.Pools[name] {
			state := l.counters[pool.Counter]
			if state == nil || pool.Remaining.IsNull() {
				continue
			}
			left.Pools[name][i].Remaining, keep[name] = state.unclaimed(pool), decimal.Max(keep[name], state.keep)
			meter.Remaining = Tightest(meter, left.Pools[name][i].Meter).Remaining
		}
		left.Meters[name] = meter
	}
	return left, keep
}

// IsSpending reports whether StartSpending has been called.
func (l *Ledger) IsSpending() bool { return l.isSpending.Load() }

// Add enters the checks of one guard, and returns a verdict for each. A check passes
// if the guard's own total fits the fresh reading, and the run's total fits
// what the run began with. Both must leave the run's largest keep.
//
// A second call with the same name takes the place of the first, unless the name is "".
// A need that is refused still counts, since the caller may go ahead regardless.
func (l *Ledger) Add(guard string, checks []Check) []Verdict {
	verdicts, weighings := make([]Verdict, len(checks)), l.add(guard, checks)
	for i, check := range checks {
		verdicts[i] = summary{check: check, weighing: weighings[i], moreMayFollow: true}.verdict()
	}
	return verdicts
}

// Judge weighs a check that has the quota to itself.
func Judge(check Check) Verdict {
	return summary{check: check, weighing: new(Ledger).add("", []Check{check})[0]}.verdict()
}

// add does all of the arithmetic, and none of the wording.
func (l *Ledger) add(guard string, checks []Check) []weighing {
	l.mu.Lock()
	defer l.mu.Unlock()

	if l.counters == nil {
		l.counters, l.guards = map[string]*counterState{}, map[string][]counterNeed{}
	}
	if guard != "" {
		l.withdraw(guard)
	}

	own, shortBefore := amounts{}, amounts{}
	needs := make([][]counterNeed, len(checks))
	for i, check := range checks {
		needs[i] = check.counterNeeds()
		for _, need := range needs[i] {
			l.enter(need, own, shortBefore)
		}
		l.guards[guard] = append(l.guards[guard], needs[i]...)
	}

	weighings := make([]weighing, len(checks))
	for i := range checks {
		w := &weighings[i]
		for _, need := range needs[i] {
			// Only a bucket's usage lags, and a bucket has one meter with one counter.
			if state := l.counters[need.pools[0].Counter]; state.reliesOnLaggingUsage(need.pools[0], need.amount) {
				w.gap = state.lagging.gap(need.pools[0].Listing)
				state.lagging.isReliedOn, state.lagging.latestGap = true, w.gap
			}
			if need.amount.IsPositive() {
				w.findings = append(w.findings, finding{need, l.weigh(need, own)})
			} else if broken := l.weighZero(need, own, shortBefore); len(broken) > 0 {
				w.findings = append(w.findings, finding{need, broken})
			}
		}
	}
	return weighings
}

// withdraw takes back all that a guard has asked for: its amounts, its keep and its own limits.
func (l *Ledger) withdraw(guard string) {
	withdrawn := l.guards[guard]
	delete(l.guards, guard)
	for _, need := range withdrawn {
		for _, counter := range need.counters() {
			l.counters[counter].recount(counter, l.guards)
		}
	}
}

// enter adds the need to the run's totals and to the guard's own. It notes how short each
// counter was before this guard.
func (l *Ledger) enter(need counterNeed, own, shortBefore amounts) {
	for _, counter := range need.counters() {
		if l.counters[counter] == nil {
			l.counters[counter] = &counterState{}
		}
		state := l.counters[counter]
		if _, isNoted := shortBefore[counter]; !isNoted {
			shortBefore[counter] = state.shortfall()
		}
		state.add(need)
		own[counter] = own[counter].Add(need.amount)
	}
	for _, pool := range need.pools {
		var spent decimal.Decimal
		if l.IsSpending() {
			spent = l.counters[pool.Counter].total.Sub(own[pool.Counter])
		}
		l.counters[pool.Counter].note(pool, spent)
	}
}

// weigh returns what must hold for a need above 0: the run's total fits each pool,
// and the guard's own total fits each fresh reading.
func (l *Ledger) weigh(need counterNeed, own amounts) (comparisons []comparison) {
	for _, counter := range need.counters() {
		comparisons = append(comparisons, l.weighRun(need, counter)...)
	}
	for _, pool := range need.pools {
		if !pool.Unlimited {
			comparisons = append(comparisons, l.counters[pool.Counter].compare(pool, need.amount, own[pool.Counter], thisGuard))
		}
	}
	return comparisons
}

// weighZero is for a need of 0. Such a need can come with a keep, a max_bytes or a listing under which the earlier needs no longer fit.
// The order of the guards must not matter, so this guard then fails. If it has another need on that counter, that need fails instead.
func (l *Ledger) weighZero(need counterNeed, own, shortBefore amounts) (comparisons []comparison) {
	for _, counter := range need.counters() {
		if own[counter].IsZero() && l.counters[counter].shortfall().GreaterThan(shortBefore[counter]) {
			comparisons = append(comparisons, l.weighRun(need, counter)...)
		}
	}
	return comparisons
}

// weighRun holds the run's total against each pool of one of the need's counters.
func (l *Ledger) weighRun(need counterNeed, counter string) []comparison {
	comparisons := l.counters[counter].weighRun(need.amount)
	for i, run := range comparisons {
		for _, fresh := range need.pools {
			switch {
			case fresh.Counter != counter:
			case fresh.Lags:
				comparisons[i].remainingNow = FromUsed(run.pool.Limit, fresh.Used).Remaining
			case fresh.Label == run.pool.Label:
				comparisons[i].remainingNow = fresh.Remaining
			}
		}
	}
	return comparisons
}
