package quota

import (
	"slices"

	"github.com/shopspring/decimal"
)

// counterState is what a run knows of one counter.
type counterState struct {
	total, keep decimal.Decimal
	wantsMargin bool
	// pools holds, for each limit on the counter, the figures that the run's total must fit.
	pools   []Pool
	lagging laggingUsage
}

func (c *counterState) add(need counterNeed) {
	c.total = c.total.Add(need.amount)
	c.keep = decimal.Max(c.keep, need.keep)
	c.wantsMargin = c.wantsMargin || need.wantsMargin()
}

// note takes in a fresh reading, made when the run may have spent so much.
func (c *counterState) note(fresh Pool, spent decimal.Decimal) {
	switch i := slices.IndexFunc(c.pools, func(other Pool) bool { return other.Label == fresh.Label }); {
	case fresh.Remaining.IsNull():
	case i < 0:
		c.pools = append(c.pools, fresh)
	case fresh.Lags || replacesDailyReading(fresh, c.pools[i]):
		fresh.MustNotFill = fresh.MustNotFill || c.pools[i].MustNotFill
		c.pools[i] = fresh
	}
	if fresh.Lags && fresh.Used.isCount() {
		c.lagging.note(fresh, spent)
		for i, pool := range c.pools {
			c.pools[i].Meter = FromUsed(pool.Limit, Known(c.lagging.atStart))
		}
	}
}

// unclaimed is what remains of a fresh reading once the run's total is spent.
func (c *counterState) unclaimed(fresh Pool) Figure {
	highest := fresh.Remaining.value
	for _, kept := range c.pools {
		if kept.Label == fresh.Label {
			highest = decimal.Max(highest, kept.Remaining.value)
		}
	}
	return Known(decimal.Max(decimal.Min(fresh.Remaining.value, highest.Sub(c.total)), decimal.Zero))
}

// recount works out the total, the keep and the pools again, from the needs of the guards that are left.
func (c *counterState) recount(counter string, guards map[string][]counterNeed) {
	c.total, c.keep, c.wantsMargin = decimal.Zero, decimal.Zero, false
	mustNotFill := map[string]bool{}
	for _, needs := range guards {
		for _, need := range needs {
			if slices.Contains(need.counters(), counter) {
				c.add(need)
				for _, pool := range need.pools {
					mustNotFill[pool.Label] = mustNotFill[pool.Label] || pool.MustNotFill
				}
			}
		}
	}
	c.pools = slices.DeleteFunc(c.pools, func(pool Pool) bool {
		_, isStillSet := mustNotFill[pool.Label]
		return !isStillSet
	})
	for i, pool := range c.pools {
		c.pools[i].MustNotFill = mustNotFill[pool.Label]
	}
}

// compare holds a total, of which amount is one check's part, against the pool.
func (c *counterState) compare(pool Pool, amount, total decimal.Decimal, of spenders) comparison {
	compared := comparison{pool: pool, amount: amount, total: total, of: of, keep: c.keep, runTotal: c.total}
	// Uploads that the usage misses can already have taken this much.
	margin := pool.Limit.value.Shift(-1).Floor()
	if c.wantsMargin && c.lagging.latestGap != "" && margin.GreaterThan(c.keep) {
		compared.keep, compared.keepsMargin = margin, true
	}
	if pool.MustNotFill && compared.keep.IsZero() {
		compared.keep, compared.keepsRoom = decimal.NewFromInt(1), true
	}
	return compared
}

// weighRun holds the run's total against each pool.
func (c *counterState) weighRun(amount decimal.Decimal) (comparisons []comparison) {
	for _, pool := range c.pools {
		comparisons = append(comparisons, c.compare(pool, amount, c.total, wholeRun))
	}
	return comparisons
}

// shortfall is 0 while the run fits, or spends nothing.
func (c *counterState) shortfall() (most decimal.Decimal) {
	if c.total.IsZero() {
		return most
	}
	for _, compared := range c.weighRun(decimal.Zero) {
		most = decimal.Max(most, compared.shortfall())
	}
	return most
}
