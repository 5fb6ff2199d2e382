package quota

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"
)

// company names the others whose needs a test counts.
type company string

const (
	alone      company = ""
	withRun    company = "the rest of this run takes"
	withBlocks company = "this guard's other blocks take"
)

// test holds a total, of which amount is the draw's part, against one reading.
type test struct {
	pool                Pool
	amount, total, keep decimal.Decimal
	with                company
}

func (t test) wanted() decimal.Decimal { return t.total.Add(t.keep) }

func (t test) fails() bool { return !t.pool.Remaining.Covers(t.wanted()) }

func (t test) isShort() bool { return t.fails() && !t.pool.Remaining.IsNull() }

func (t test) shortfall() decimal.Decimal { return t.wanted().Sub(t.pool.Remaining.value) }

func (t test) exceedsLimit() bool { return t.pool.Limit.isCount() && !t.pool.Limit.Covers(t.wanted()) }

// figures says what is asked, and what there is.
func (t test) figures() string {
	asked, keep := t.amount.String()+" needed", ""
	if t.keep.IsPositive() {
		keep = " and " + t.keep.String() + " to keep"
	}
	if others := t.total.Sub(t.amount); others.IsPositive() {
		return fmt.Sprintf("%s here and %s %s, which makes %s%s against %s", asked, t.with, others, t.total, keep, t.remainder())
	}
	return asked + keep + ", " + t.remainder()
}

func (t test) remainder() string { return t.pool.Remaining.String() + " remaining" + t.ofLimit() }

func (t test) ofLimit() string {
	if t.pool.Limit.IsNull() {
		return ""
	}
	return " of a limit of " + t.pool.Limit.String()
}

// finding is how one draw fared. With no tests, nothing limits it.
type finding struct {
	draw
	tests []test
	// repeat is set if an earlier verdict of the run gave this shortfall.
	repeat bool
}

func (f finding) fits() bool { return !slices.ContainsFunc(f.tests, test.fails) }

// tightest returns the test with the least to spare, the earliest on a tie. One
// with no remainder wins, since it could be the lowest.
func (f finding) tightest() (tightest test) {
	for i, t := range f.tests {
		if t.pool.Remaining.IsNull() {
			return t
		}
		if i == 0 || t.shortfall().GreaterThan(tightest.shortfall()) {
			tightest = t
		}
	}
	return tightest
}

// describe gives the finding and its figures as a sentence.
func (f finding) describe() string {
	switch t := f.tightest(); {
	case len(f.tests) == 0:
		return fmt.Sprintf("The %s quota fits: %s needed, and there is no limit.", f.name(), f.amount)
	case t.pool.Remaining.IsNull():
		return fmt.Sprintf("The %s quota cannot be checked: %s needed, but the vendor does not say what remains%s.", f.name(), f.amount, t.ofLimit())
	case f.repeat:
		return fmt.Sprintf("Another refusal in this run gives the shortfall of the %s quota, and this adds to it: %s needed, %s.",
			f.name(), f.amount, t.remainder())
	case t.fails():
		return fmt.Sprintf("The %s quota is short by %s: %s.", f.name(), t.shortfall(), t.figures())
	default:
		return fmt.Sprintf("The %s quota fits: %s.", f.name(), t.figures())
	}
}

// headline is the finding in a few words.
func (f finding) headline() string {
	if t := f.tightest(); len(f.tests) > 0 {
		return fmt.Sprintf("%s %s of %s", f.name(), t.total, t.pool.Remaining)
	}
	return f.name() + " " + f.amount.String()
}
