package quota

// Bucket is what a vendor says of a bucket, in bytes.
type Bucket struct {
	// Subject and Scope are as in a Reading.
	Subject, Scope string
	// Cap is null if it is not known, or if NoCap is set.
	Cap, Used Figure
	// NoCap is a clause on why there is none, if the vendor says so outright.
	NoCap string
	// Caveat is a sentence for every summary.
	Caveat string
}

// Under returns the reading with the user's own ceiling, which may be null, and
// whether anything caps the bucket. That is nil if it is not known.
func (b Bucket) Under(ceiling Figure) (reading Reading, capped *bool) {
	const meter = "storage"
	reading = Reading{
		Subject: b.Subject, Scope: b.Scope, Standing: true,
		Meters: map[string]Meter{meter: FromUsed(b.Cap, b.Used)},
		Refill: "Storage does not reset: delete objects, or raise the limit.",
	}
	vendors := reading.OwnPool(meter)
	vendors.Unlimited = b.NoCap != ""
	pools, why := []Pool{vendors}, ""

	switch {
	case !ceiling.IsNull():
		own := Pool{Meter: FromUsed(ceiling, b.Used), Counter: vendors.Counter, Label: "max_bytes = " + ceiling.String()}
		if vendors.Unlimited || b.Cap.known && !ceiling.Covers(b.Cap.value) {
			reading.Meters[meter] = own.Meter
		}
		pools, capped = append(pools, own), new(true)
	case vendors.Unlimited:
		why, capped = "Any need fits, since "+b.NoCap+" and max_bytes is not set.", new(false)
	case b.Cap.known:
		capped = new(true)
	}
	reading.Pools = map[string][]Pool{meter: pools}
	reading.Caveat = joinDistinct([]string{why, b.Caveat, "Figures are in bytes, and the vendor's count of usage lags behind uploads and deletions."})
	return reading, capped
}
