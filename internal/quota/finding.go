package quota

import (
	"slices"

	"github.com/shopspring/decimal"
)

// spenders says whose needs are in a total.
type spenders int

const (
	wholeRun spenders = iota
	thisGuard
)

// comparison holds a total, of which amount is one check's part, against one reading.
type comparison struct {
	pool                Pool
	amount, total, keep decimal.Decimal
	of                  spenders
	// runTotal is all that the run has asked of the counter so far.
	runTotal decimal.Decimal
	// remainingNow is from the latest reading. The pool of a whole run can be from an earlier one.
	remainingNow Figure
	// keepsRoom is set if the user asked to keep nothing, and keep is 1 only because a full bucket refuses every write.
	keepsRoom bool
	// keepsMargin is set if keep is a tenth of the limit, because the usage is incomplete.
	keepsMargin bool
}

func (c comparison) wanted() decimal.Decimal { return c.total.Add(c.keep) }

func (c comparison) fails() bool { return !c.pool.Remaining.Covers(c.wanted()) }

func (c comparison) isShort() bool { return c.fails() && !c.pool.Remaining.IsNull() }

// hasNegativeLimit finds a limit such as -1, whose meaning no vendor documents.
func (c comparison) hasNegativeLimit() bool { return c.pool.Limit.known && !c.pool.Limit.isCount() }

func (c comparison) shortfall() decimal.Decimal { return c.wanted().Sub(c.pool.Remaining.value) }

func (c comparison) exceedsLimit() bool {
	return c.pool.Limit.isCount() && !c.pool.Limit.Covers(c.wanted())
}

// isTighterThan reports whether less is to spare. On a tie the smaller total wins, because its summary needs fewer rows.
func (c comparison) isTighterThan(other comparison) bool {
	return c.shortfall().GreaterThan(other.shortfall()) || c.shortfall().Equal(other.shortfall()) && c.total.LessThan(other.total)
}

// weighing is how one check fared.
type weighing struct {
	findings []finding
	// gap is a clause on why the usage that it was weighed against may be too low, or "".
	gap string
}

// finding is how one part of a check fared. With no comparisons, nothing limits it.
type finding struct {
	counterNeed
	comparisons []comparison
}

func (f finding) fits() bool { return !slices.ContainsFunc(f.comparisons, comparison.fails) }

// tightest returns the comparison with the least to spare. One with no remainder wins,
// since it could be the lowest.
func (f finding) tightest() (tightest comparison) {
	for i, c := range f.comparisons {
		if c.pool.Remaining.IsNull() {
			return c
		}
		if i == 0 || c.isTighterThan(tightest) {
			tightest = c
		}
	}
	return tightest
}
