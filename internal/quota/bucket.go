package quota

import (
	"slices"

	"github.com/shopspring/decimal"
)

// Storage is a bucket's one meter.
const Storage = "storage"

// Bucket is what a vendor says of a bucket, in bytes.
type Bucket struct {
	// Subject and Scope are as in a Reading.
	Subject, Scope string
	// Cap is null if it is not known, or if NoCap is set.
	Cap, Used Figure
	// Listed is the sum of the sizes in a listing of ListedPrefix, or null if none was made.
	Listed       Figure
	ListedPrefix string
	// NoCap is a clause on why there is none, if the vendor says so outright.
	NoCap string
	// Caveat is a sentence for every summary.
	Caveat string
}

// Under returns the reading with the user's own ceiling, which may be null, and
// whether anything caps the bucket. That is nil if it is not known.
func (b Bucket) Under(ceiling Figure) (reading Reading, capped *bool) {
	reading = Reading{Subject: b.Subject, Scope: b.Scope, Standing: true, Refill: "Storage does not reset: delete objects, or raise the limit."}
	vendors := Pool{Meter: FromUsed(b.Cap, b.Used), Counter: reading.OwnPool(Storage).Counter, Unlimited: b.NoCap != ""}
	pools, limit, why := []Pool{vendors}, b.Cap, ""

	switch {
	case !ceiling.IsNull():
		if vendors.Unlimited || b.Cap.known && !ceiling.Covers(b.Cap.value) {
			limit = ceiling
		}
		pools, capped = append(pools, Pool{Meter: FromUsed(ceiling, b.Used), Counter: vendors.Counter, Label: "max_bytes = " + ceiling.String()}), new(true)
	case vendors.Unlimited:
		why, capped = "Any need fits, since "+b.NoCap+" and max_bytes is not set.", new(false)
	case b.Cap.known:
		capped = new(true)
	}
	used := b.Used
	if b.Listed.known && used.isCount() {
		used, pools = Known(decimal.Max(used.value, b.Listed.value)), append(pools, b.byListing(pools)...)
	}
	reading.Meters, reading.Pools = map[string]Meter{Storage: FromUsed(limit, used)}, map[string][]Pool{Storage: pools}
	reading.Caveat = joinDistinct([]string{why, b.Caveat, "Figures are in bytes, and the vendor's count of usage lags behind uploads and deletions."})
	return reading, capped
}

// byListing holds each limit against the listing too. As pools of their own, these bind
// the whole run, whose other readings may have only the count that lags.
func (b Bucket) byListing(pools []Pool) (listed []Pool) {
	for _, pool := range pools {
		label := "the listing of /" + b.ListedPrefix
		if pool.Label != "" {
			label += " under " + pool.Label
		}
		pool.Meter, pool.Label = FromUsed(pool.Limit, b.Listed), label
		listed = append(listed, pool)
	}
	return listed
}

// WriteRefusal is a sentence on why even a write that adds nothing cannot be counted
// on, or else "".
func (r Reading) WriteRefusal(meter string) string {
	switch {
	case !slices.ContainsFunc(r.pools(meter), func(p Pool) bool { return !p.Unlimited && !p.Remaining.IsPositive() }):
		return ""
	case r.Meters[meter].Remaining.IsNull():
		return "Files are to be sent, but the vendor does not say what remains, and a full bucket refuses any write."
	default:
		return "Files are to be sent, but nothing remains of a limit of " + r.Meters[meter].Limit.String() + ", and a full bucket refuses any write. " + r.Refill
	}
}
