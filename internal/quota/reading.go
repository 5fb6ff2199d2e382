package quota

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"
)

// Reading is what a vendor said about one product and scope at one moment.
type Reading struct {
	// Subject names the product and scope for people: "Tencent Cloud CDN (global)".
	Subject string
	// Scope names the counters. Readings with equal scopes spend the same quota.
	Scope string
	// Meters holds the figures by meter name. An absent meter is null.
	Meters map[string]Meter
	// Pools holds what a meter draws on, if that is not just OwnPool.
	Pools map[string][]Pool
	// Values holds, by name, the quotas that are not amounts, such as a switch or a list.
	Values map[string]string
	// Unusable is a sentence on why nothing can be spent, whatever remains.
	Unusable string
	// Caveat is a sentence that every summary of the reading must carry.
	Caveat string
	// Incomplete is sentences on why the usage may be too low, if it may.
	Incomplete string
	// Hints holds, by meter name, a sentence to show when a need is not met.
	Hints map[string]string
	// Refill is a sentence on when or how more quota becomes free.
	Refill string
	// Standing marks a capacity or a balance, which has no reset.
	Standing bool
	// InBytes is set if its figures are sizes.
	InBytes bool
	// Upload is the one that the reading was made for, if any.
	Upload *Upload
}

// DailyRefill is the Refill of a vendor that does not say when its day ends.
const DailyRefill = "The quota resets every day, but the vendor does not say at what time."

// Pool is one limit on one counter at a vendor.
type Pool struct {
	Meter
	// Counter is the same for all needs that add up.
	Counter string
	// Label tells apart the limits on one counter: "in the 30-day window".
	Label string
	// Place tells apart the counters that one meter draws on.
	Place string
	// Unlimited is set only if the vendor says outright that there is no limit.
	Unlimited bool
	// Refill, if set, takes the place of the reading's.
	Refill string
	// Raise, if set, is how the user gets a higher limit: "raise the bucket's quota".
	Raise string
	// Lags is set if Used can be too low, and never resets. Listing is then what corrects it.
	Lags    bool
	Listing Listing
	// MustNotFill is set if something must remain after the run, however little.
	MustNotFill bool
}

// OwnPool returns the pool of a meter that has a counter to itself.
func (r Reading) OwnPool(meter string) Pool {
	return Pool{Meter: r.Meters[meter], Counter: r.Scope + "/" + meter}
}

func (r Reading) pools(meter string) []Pool {
	if pools := r.Pools[meter]; len(pools) > 0 {
		return pools
	}
	return []Pool{r.OwnPool(meter)}
}

func (r Reading) limits(meter string) []Pool {
	return slices.DeleteFunc(slices.Clone(r.pools(meter)), func(p Pool) bool { return p.Unlimited })
}

// SetPerCall fills in the documented most per call, for the meters that were read
// and whose reply had none.
func (r Reading) SetPerCall(documented map[string]int64) {
	for name, most := range documented {
		if meter := r.Meters[name]; meter != (Meter{}) && meter.PerCall.IsNull() {
			meter.PerCall = Whole(most)
			r.Meters[name] = meter
		}
	}
}

// Across returns the reading for work that spends every part at once. Each
// meter is that of the part with the least remaining, and null if any part
// lacks the figure.
func Across(subject string, parts ...Reading) Reading {
	reading := Reading{Subject: subject, Meters: map[string]Meter{}, Pools: map[string][]Pool{}}
	for _, part := range parts {
		reading.Refill = cmp.Or(reading.Refill, part.Refill)
		for name := range part.Meters {
			reading.Pools[name] = nil
		}
	}
	for name := range reading.Pools {
		var meters []Meter
		for _, part := range parts {
			pool := part.OwnPool(name)
			pool.Place = "in " + part.Subject
			reading.Pools[name], meters = append(reading.Pools[name], pool), append(meters, pool.Meter)
		}
		if tightest := Tightest(meters...); !tightest.Remaining.IsNull() {
			reading.Meters[name] = tightest
		}
	}
	return reading
}

// RefillOf returns the sentence on when the meter has quota again.
func (r Reading) RefillOf(meter string) string {
	pools := r.pools(meter)
	tightest := slices.IndexFunc(pools, func(p Pool) bool { return p.Remaining.String() == r.Meters[meter].Remaining.String() })
	return cmp.Or(pools[max(tightest, 0)].Refill, r.Refill)
}

// Spare returns the largest whole need of the meter that fits with that much to keep, and at most the ceiling.
// It is 0 if a figure is missing.
func (r Reading) Spare(meter string, keep decimal.Decimal, ceiling int) int {
	for _, pool := range r.limits(meter) {
		ceiling = Known(pool.Remaining.value.Sub(keep)).UpTo(ceiling)
	}
	return ceiling
}

// ShareAPool reports whether two meters draw on one counter.
func (r Reading) ShareAPool(a, b string) bool { return r.pools(a)[0].Counter == r.pools(b)[0].Counter }

// Below returns a pool of the meter that has less than that share of its limit left. A pool with no figure or a limit of 0 is never below.
func (r Reading) Below(meter string, share decimal.Decimal) (_ Pool, isBelow bool) {
	for _, pool := range r.limits(meter) {
		if pool.Limit.IsPositive() && pool.Remaining.known && !pool.Remaining.Covers(pool.Limit.value.Mul(share)) {
			return pool, true
		}
	}
	return Pool{}, false
}
