package quota

import (
	"slices"
	"sync"

	"github.com/shopspring/decimal"
)

// Ledger adds up the needs of one run. The zero value is ready, and is safe for
// concurrent use.
type Ledger struct {
	mu       sync.Mutex
	accounts map[string]*account
	claims   map[string]claim
}

// account is the run's books on one counter.
type account struct {
	total, keep decimal.Decimal
	// highest holds the best reading so far of each limit on the counter. By the
	// latest, a claimant that has spent its share would count twice; by the first,
	// a reset in mid-run would go unseen.
	highest []Pool
	// refused is set once a verdict has given the counter's shortfall.
	refused bool
}

// claim is one claimant's sum for each counter, and the counters whose shortfall
// it was the one to report.
type claim struct {
	amounts  map[string]decimal.Decimal
	reported []string
}

// Claim books the demands and returns a verdict for each. A demand is sufficient
// when the claimant's own total fits the fresh reading and the run's total fits
// the highest one, each with the run's largest keep to spare.
//
// A claimant's second claim takes the place of its first, unless its name is "".
// A refused claim stays on the books, since the caller may go ahead regardless.
func (l *Ledger) Claim(claimant string, demands []Demand) []Verdict {
	l.mu.Lock()
	defer l.mu.Unlock()

	if l.accounts == nil {
		l.accounts, l.claims = map[string]*account{}, map[string]claim{}
	}
	l.withdraw(l.claims[claimant])

	own, draws := claim{amounts: map[string]decimal.Decimal{}}, make([][]draw, len(demands))
	for i, demand := range demands {
		draws[i] = demand.draws()
		for _, d := range draws[i] {
			l.book(d, own)
		}
	}
	verdicts := make([]Verdict, len(demands))
	for i, demand := range demands {
		var findings []finding
		for _, d := range draws[i] {
			if found, matters := l.weigh(d, &own); matters {
				findings = append(findings, found)
			}
		}
		verdicts[i] = summarise(demand, findings)
	}
	if claimant != "" {
		l.claims[claimant] = own
	}
	return verdicts
}

func (l *Ledger) withdraw(earlier claim) {
	for counter, amount := range earlier.amounts {
		l.accounts[counter].total = l.accounts[counter].total.Sub(amount)
	}
	for _, counter := range earlier.reported {
		l.accounts[counter].refused = false
	}
}

func (l *Ledger) book(d draw, own claim) {
	for _, counter := range d.counters() {
		if l.accounts[counter] == nil {
			l.accounts[counter] = &account{}
		}
		books := l.accounts[counter]
		books.total, books.keep = books.total.Add(d.amount), decimal.Max(books.keep, d.keep)
		own.amounts[counter] = own.amounts[counter].Add(d.amount)
	}
	for _, pool := range d.pools {
		l.accounts[pool.Counter].note(pool)
	}
}

func (a *account) note(pool Pool) {
	switch i := slices.IndexFunc(a.highest, func(other Pool) bool { return other.Label == pool.Label }); {
	case pool.Remaining.IsNull():
	case i < 0:
		a.highest = append(a.highest, pool)
	case pool.Remaining.Covers(a.highest[i].Remaining.value):
		a.highest[i] = pool
	}
}

// weigh holds a draw against each reading that bears on it.
func (l *Ledger) weigh(d draw, own *claim) (found finding, matters bool) {
	found = finding{draw: d}
	for _, pool := range d.pools {
		if d.amount.IsPositive() && !pool.Unlimited {
			found.tests = append(found.tests, l.test(pool, d.amount, d.amount, alone))
		}
	}
	for _, counter := range d.counters() {
		// A draw of nothing can still bring a keep or a ceiling that the claims before
		// it break. The run must then fail, as it would with this draw first.
		books := l.accounts[counter]
		if d.amount.IsZero() && (books.total.IsZero() || books.refused || own.amounts[counter].IsPositive()) {
			continue
		}
		for _, pool := range books.highest {
			found.tests = append(found.tests, l.test(pool, d.amount, books.total, withRun))
		}
	}
	for _, pool := range d.pools {
		if d.amount.IsPositive() && !pool.Remaining.IsNull() {
			found.tests = append(found.tests, l.test(pool, d.amount, own.amounts[pool.Counter], withBlocks))
		}
	}

	if tightest := found.tightest(); tightest.isShort() {
		books := l.accounts[tightest.pool.Counter]
		if found.repeat = books.refused; !found.repeat {
			books.refused, own.reported = true, append(own.reported, tightest.pool.Counter)
		}
	}
	return found, d.amount.IsPositive() || !found.fits()
}

func (l *Ledger) test(pool Pool, amount, total decimal.Decimal, with company) test {
	return test{pool: pool, amount: amount, total: total, keep: l.accounts[pool.Counter].keep, with: with}
}
