package quota

import (
	"cmp"
	"fmt"
	"slices"
)

// remedies says what would help. It leaves out the reset if that cannot, and does not
// promise one while the total can still grow.
func (s summary) remedies(unmet []finding) []string {
	reading := s.check.Reading
	var hints, refills, overLimit []string
	for _, f := range unmet {
		for _, name := range f.meters {
			hints = append(hints, reading.Hints[name])
		}
		if f.tightest().hasNegativeLimit() {
			hints = append(hints, "Look up the quota in the vendor's console, and please report what it shows.")
		}
		if f.tightest().keepsMargin {
			hints = append(hints, "The check keeps a tenth of the limit free, because the usage may be incomplete. "+
				"Any `keep` replaces this margin, even `keep = { storage = 0 }`.")
		}
		short := slices.DeleteFunc(slices.Clone(f.comparisons), func(c comparison) bool { return !c.isShort() })
		if i := slices.IndexFunc(short, comparison.exceedsLimit); i >= 0 {
			overLimit = append(overLimit, s.overLimit(f.name(), short[i]))
		}
		for _, c := range short {
			refills = append(refills, cmp.Or(c.pool.Refill, reading.Refill))
		}
	}
	if len(unmet) > 0 && reading.Upload != nil {
		hints = append(hints, reading.Upload.Advice()...)
	}
	if len(overLimit) > 0 {
		return append(overLimit, hints...)
	}
	switch {
	case len(refills) == 0 || reading.Standing:
	case s.moreMayFollow:
		refills = append(refills, "Use less quota, or wait. Waiting helps only if the total of the whole run is within the limit.")
	default:
		refills = append(refills, "Use less quota, or wait.")
	}
	return append(refills, hints...)
}

// overLimit names just what it takes to pass the limit: the need, the others' needs, and the keep.
func (s summary) overLimit(name string, c comparison) string {
	reading := s.check.Reading
	if c.pool.Limit.IsZero() && !reading.Standing {
		return "The " + name + " limit is 0, so the account does not have this kind of purge or request. Waiting will not help. Ask the vendor to enable it."
	}
	subject, outlook, cure := "The "+name+" need", ", so waiting for a reset will not help", "Spread the work over several days"
	switch {
	case !c.total.Equal(c.amount):
		subject = "The " + name + " total of this run"
	case reading.Upload != nil && reading.Upload.Growth.Equal(c.amount):
		subject = "This upload"
	}
	switch {
	case reading.InBytes:
		outlook, cure = "", "Upload less"
	case reading.Standing:
		outlook, cure = "", "Ask for less"
	}
	if c.pool.Limit.Covers(c.total) {
		subject += " plus the amount to keep"
		if !c.keepsRoom && !c.keepsMargin {
			cure += ", lower `keep`"
		}
	}
	return fmt.Sprintf("%s is larger than the whole limit%s. %s, or %s.", subject, outlook, cure, cmp.Or(c.pool.Raise, "ask the vendor to raise the limit"))
}
