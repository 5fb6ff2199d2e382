package quota

// Reading is what a vendor said about one product and scope at one moment.
type Reading struct {
	// Subject names the product and scope for people: "Tencent Cloud CDN (global)".
	Subject string
	// Scope names the counters. Readings with equal scopes spend the same quota.
	Scope string
	// Meters holds the figures by meter name. An absent meter is null.
	Meters map[string]Meter
	// Parts are the readings that this one spends all at once, if it has no
	// counters of its own. See Across.
	Parts []Reading
	// Unusable is a sentence on why nothing can be spent, whatever remains.
	Unusable string
	// Caveat is a sentence that every summary of the reading must carry.
	Caveat string
	// Hints holds, by meter name, a sentence to show when a need is not met.
	Hints map[string]string
	// Reset is a sentence on when the quota resets, where that is documented.
	Reset string
}

// Across returns the reading for work that spends every part at once. Each
// meter is that of the part with the least remaining, and null if any part
// lacks the figure.
func Across(subject string, parts ...Reading) Reading {
	byName := map[string][]Meter{}
	for _, part := range parts {
		for name, meter := range part.Meters {
			byName[name] = append(byName[name], meter)
		}
	}
	reading := Reading{Subject: subject, Parts: parts, Meters: map[string]Meter{}}
	for name, meters := range byName {
		if tightest := Tightest(meters...); len(meters) == len(parts) && !tightest.Remaining.IsNull() {
			reading.Meters[name] = tightest
		}
	}
	return reading
}

// pools returns the readings whose counters a need on r draws on.
func (r Reading) pools() []Reading {
	if len(r.Parts) > 0 {
		return r.Parts
	}
	return []Reading{r}
}
