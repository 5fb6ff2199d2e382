package quota

import "github.com/shopspring/decimal"

// laggingUsage is the rule for a bucket. Its usage never resets, and the vendor's figure can miss recent uploads, so a high
// remainder proves nothing. The run's total must fit the space that was left by the highest usage known for the start of the run.
type laggingUsage struct {
	// atStart is the most that the bucket is known to have held before the run.
	atStart decimal.Decimal
	// listedAtStart is the sum of a complete listing that was made before the run could add anything.
	listedAtStart Figure
	// isReliedOn is set once a verdict has depended on this usage.
	isReliedOn bool
	// latestGap is the gap of the last verdict that did.
	latestGap string
}

// note takes in a fresh reading, made when guards had passed with so many bytes.
func (u *laggingUsage) note(fresh Pool, passed decimal.Decimal) {
	if fresh.Listing.isComplete() && passed.IsZero() {
		u.listedAtStart = Known(decimal.Max(u.listedAtStart.value, fresh.Listing.Sum.value))
	}
	u.atStart = decimal.Max(u.atStart, fresh.Used.value.Sub(u.uploaded(fresh.Listing, passed)))
}

// uploaded is how much of a fresh usage figure comes from this run. A guard that passed with 100 bytes may not have uploaded
// them yet, so if the listings show that the bucket has grown by 30, only 30 count. Without a complete listing, all 100 count.
func (u *laggingUsage) uploaded(now Listing, passed decimal.Decimal) decimal.Decimal {
	if !now.isComplete() {
		return passed
	}
	return decimal.Min(passed, decimal.Max(now.Sum.value.Sub(u.listedAtStart.value), decimal.Zero))
}

// gap is a clause on why the usage may be too low, or "".
func (u *laggingUsage) gap(now Listing) string {
	switch {
	case now.Gap != "":
		return now.Gap
	case !u.listedAtStart.IsNull():
		return ""
	case now.IsWhole:
		return notListedAtFirst
	default:
		return notListed
	}
}

// reliesOnLaggingUsage reports whether the verdict on an amount depends on a bucket's usage. For an amount of 0 it does so
// only if the check brings the first limit that the run's earlier needs must fit.
func (c *counterState) reliesOnLaggingUsage(pool Pool, amount decimal.Decimal) bool {
	return pool.Lags && len(c.pools) > 0 && !c.total.IsZero() && (!amount.IsZero() || !c.lagging.isReliedOn)
}
