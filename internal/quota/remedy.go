package quota

import (
	"cmp"
	"fmt"
	"slices"
)

// remedies says what would help. It leaves out the reset if that cannot, and does not
// promise one while the total can still grow.
func (s summary) remedies(unmet []finding) []string {
	reading := s.demand.Reading
	var hints, refills, overLimit []string
	for _, f := range unmet {
		for _, name := range f.meters {
			hints = append(hints, reading.Hints[name])
		}
		short := slices.DeleteFunc(slices.Clone(f.comparisons), func(c comparison) bool { return !c.isShort() })
		if i := slices.IndexFunc(short, comparison.exceedsLimit); i >= 0 {
			overLimit = append(overLimit, s.overLimit(f.name(), short[i]))
		}
		for _, c := range short {
			refills = append(refills, cmp.Or(c.pool.Refill, reading.Refill))
		}
	}
	if len(overLimit) > 0 {
		return append(overLimit, hints...)
	}
	if len(refills) > 0 && s.moreMayFollow && !reading.Standing {
		refills = append(refills, "Waiting is enough only if the run's whole total, with any keep, is within the limit.")
	}
	return append(refills, hints...)
}

// overLimit names just what it takes to pass the limit: the need, the others' needs, and the keep.
func (s summary) overLimit(name string, c comparison) string {
	isNeed, byKeep := c.total.Equal(c.amount), c.pool.Limit.Covers(c.total)
	subject, outlook, cure := fmt.Sprintf("The run's %s total of %s", name, c.total), "no reset will help a run of this size", "spread the work over more days"
	if isNeed {
		subject, outlook = fmt.Sprintf("The %s need", name), "no reset will help"
	}
	if s.demand.Reading.Standing {
		outlook, cure = "it can never fit", "ask for less"
	}
	if byKeep {
		subject, cure = fmt.Sprintf("%s plus the %s to keep", subject, c.keep), "keep less, "+cure
	}
	return fmt.Sprintf("%s is more than the whole limit of %s, so %s: %s, or have the limit raised.", subject, c.pool.Limit, outlook, cure)
}
