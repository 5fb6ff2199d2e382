package quota

import (
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/shopspring/decimal"
)

func ask(reading Reading, need, keep int64) []Check {
	return []Check{{reading, urls(need), urls(keep)}}
}

func oneLine(v Verdict) string { return strings.Join(strings.Fields(v.Summary), " ") }

// windowed has a daily limit of 2000 and a monthly one of 9000.
func windowed(today, thisMonth int64) Reading {
	reading := area("site", today)
	day := reading.OwnPool("url")
	reading.Refill = "Wait a day."
	reading.Pools = map[string][]Pool{"url": {day, {
		Meter: FromRemaining(Whole(9000), Whole(thisMonth)), Counter: day.Counter, Label: "in the month", Refill: "Wait a month.",
	}}}
	return reading
}

func TestLedger(t *testing.T) {
	type claim struct {
		claimant string
		checks   []Check
		refusal  string // Empty if the claim must pass.
	}
	full := area("overseas", 2000)
	global := Across("global", area("mainland", 1500), full)
	unlimited := Reading{Pools: map[string][]Pool{"url": {{Counter: "overseas/url", Unlimited: true}}}}

	cases := map[string][]claim{
		"halves fit": {{"a", ask(full, 1000, 0), ""}, {"b", ask(full, 1000, 0), ""}},
		"one more does not": {
			{"a", ask(full, 1000, 0), ""},
			{"b", ask(full, 1001, 0), "short by at least 1. Needed 1001 Rest of this run 1000 Total 2001 Remaining 2000"},
		},
		"a purge in between counts once": {{"a", ask(full, 1000, 0), ""}, {"b", ask(area("overseas", 1000), 1000, 0), ""}},
		"someone else spends in between": {
			{"a", ask(full, 1000, 0), ""},
			{"b", ask(area("overseas", 999), 1000, 0), "Needed 1000 Remaining 999"},
		},
		"a reset in between is seen": {
			{"a", ask(area("overseas", 500), 400, 0), ""},
			{"b", ask(full, 1500, 0), ""},
			{"c", ask(area("overseas", 500), 101, 0), "Total 2001 Available to this run 2000 of a limit of 2000 Remaining now 500"},
		},
		"own blocks together must fit the fresh reading": {
			{"a", ask(full, 1, 0), ""},
			{"b", append(ask(area("overseas", 900), 500, 0), ask(area("overseas", 900), 500, 0)...),
				"Rest of this guard 500 Total 1000 Remaining 900"},
		},
		"a second claim replaces the first": {{"a", ask(full, 2000, 0), ""}, {"a", ask(full, 1500, 0), ""}, {"b", ask(full, 500, 0), ""}},
		"and its keep":                      {{"b", ask(full, 1, 50), ""}, {"a", ask(full, 1, 500), ""}, {"a", ask(full, 1949, 0), ""}, {"a", ask(full, 1950, 0), "To keep 50"}},
		"and its max_bytes":                 {{"a", listed(1, 0, whole(0), Whole(10)), ""}, {"a", listed(20, 0, whole(0), Whole(20)), ""}},
		"and gives its shortfall again":     {{"a", ask(full, 2001, 0), "short by at least 1"}, {"a", ask(full, 2002, 0), "short by at least 2"}},
		"claims without a name add up":      {{"", ask(full, 1000, 0), ""}, {"", ask(full, 1001, 0), "Total 2001"}},
		"a refused claim still counts, in the total that each refusal gives": {
			{"a", ask(full, 2001, 0), "short by at least 1"},
			{"b", ask(full, 1, 0), "Total 2002 Remaining 2000 of a limit of 2000"},
		},
		"global draws on the area that is not its tightest": {
			{"a", ask(full, 1000, 0), ""},
			{"b", ask(global, 1001, 0), "Remaining 2000 of a limit of 2000 in overseas"},
		},
		"other scopes do not add up": {{"a", ask(full, 2000, 0), ""}, {"b", ask(area("mainland", 2000), 2000, 0), ""}},
		"a null reading hides no other": {
			{"a", ask(Reading{Subject: "overseas", Scope: "overseas"}, 1, 0), "cannot be checked"},
			{"b", ask(full, 1999, 0), ""},
		},
		"the largest keep counts once": {
			{"a", ask(full, 900, 200), ""}, {"b", ask(full, 900, 150), ""},
			{"c", ask(full, 1, 0), "Total 1801 To keep 200 set by another block in this run Remaining 2000"},
		},
		"another's keep holds against the fresh reading": {
			{"a", ask(full, 1, 200), ""},
			{"b", ask(area("overseas", 1000), 801, 0), "Needed 801 To keep 200 set by another block in this run Remaining 1000"},
		},
		"a keep alone is met":             {{"a", ask(area("overseas", 1), 0, 500), ""}},
		"a keep alone binds a later need": {{"a", ask(full, 0, 500), ""}, {"b", ask(full, 1501, 0), "short by at least 1"}},
		"and an earlier one":              {{"b", ask(full, 1501, 0), ""}, {"a", ask(full, 0, 500), "short by at least 1"}},
		"a keep alone is not blamed for a shortfall that it does not add to": {
			{"a", ask(full, 1900, 200), "short by at least 100"}, {"b", ask(full, 0, 200), ""},
		},
		"but gives the total if it does": {
			{"a", ask(full, 1900, 200), "short by at least 100"},
			{"b", ask(full, 0, 300), "The url total of this run plus the amount to keep is larger than the whole limit, so waiting for a reset will not help. Spread the work over several days, lower `keep`"},
		},
		"another's keep is named as that": {{"a", ask(full, 0, 500), ""}, {"b", ask(full, 1501, 0), "To keep 500 set by another block"}},
		"the total is given where the fresh reading is what fails": {
			{"a", ask(full, 700, 0), ""}, {"b", ask(area("overseas", 5), 10, 0), "Needed 10 Remaining 5 of a limit of 2000 Whole run needs 710"},
		},
		"two windows count a need once": {{"a", ask(windowed(2000, 2000), 1000, 0), ""}, {"b", ask(windowed(2000, 2000), 1000, 0), ""}},
		"a daily reset leaves the month short": {
			{"a", ask(windowed(500, 1000), 400, 0), ""},
			{"b", ask(windowed(2000, 600), 601, 0), "in the month Whole run needs 1001 Wait a month. Use less quota, or wait. Waiting helps only if the total of the whole run is within the limit."},
		},
		"no limit":                    {{"a", ask(unlimited, 1e15, 1), ""}},
		"another's limit still binds": {{"a", ask(full, 1500, 0), ""}, {"b", ask(unlimited, 501, 0), "Total 2001 Remaining 2000"}},
	}
	for name, claims := range cases {
		t.Run(name, func(t *testing.T) {
			var ledger Ledger
			for _, c := range claims {
				verdicts := ledger.Add(c.claimant, c.checks)
				for i, got := range verdicts {
					if got.Sufficient != (c.refusal == "") || i == 0 && !strings.Contains(oneLine(got), c.refusal) {
						t.Errorf("%s: got %v, want refusal %q", c.claimant, got, c.refusal)
					}
				}
			}
		})
	}
}

func TestABlockThatOnlyKeepsLeavesTheRefusalToTheOneThatSpends(t *testing.T) {
	full := area("CDN", 2000)
	verdicts := new(Ledger).Add("a", append(ask(full, 0, 500), ask(full, 1501, 0)...))
	if !verdicts[0].Sufficient || verdicts[1].Sufficient || verdicts[1].Headline != "url at least 1501 in this run" {
		t.Errorf("got %v", verdicts)
	}
}

func TestAKeepThatBreaksTheRunIsNotHiddenByTheNextBlock(t *testing.T) {
	var ledger Ledger
	full := area("CDN", 2000)
	ledger.Add("a", ask(full, 1501, 0))
	if verdicts := ledger.Add("b", append(ask(full, 0, 500), ask(full, 0, 0)...)); verdicts[0].Sufficient {
		t.Errorf("got %v", verdicts)
	}
}

func TestMetersOfOnePoolKeepTheLargerAmount(t *testing.T) {
	shared := area("CDN", 500)
	shared.Pools = map[string][]Pool{"prefetch": {shared.OwnPool("url")}}
	if got := Judge(Check{shared, urls(401), ByMeter{"prefetch": decimal.NewFromInt(100)}}); got.Sufficient {
		t.Errorf("got %v", got)
	}
}

func TestClaimsAtTheSameTimeAllCount(t *testing.T) {
	var ledger Ledger
	var passed atomic.Int64
	var claims sync.WaitGroup
	for range 8 {
		claims.Go(func() {
			for range 500 {
				if ledger.Add("", ask(area("CDN", 2000), 1, 0))[0].Sufficient {
					passed.Add(1)
				}
			}
		})
	}
	claims.Wait()
	if passed.Load() != 2000 {
		t.Errorf("%d claims of 1 passed against 2000", passed.Load())
	}
}
