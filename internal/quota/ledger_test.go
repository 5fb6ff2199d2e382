package quota

import (
	"strings"
	"testing"
)

func TestLedger(t *testing.T) {
	type claim struct {
		claimant string
		demands  []Demand
		refusal  string // Empty if the claim must pass.
	}
	full := area("overseas", 2000)
	global := Across("global", area("mainland", 1500), full)

	cases := map[string][]claim{
		"halves fit": {
			{"a", []Demand{{full, urls(1000)}}, ""},
			{"b", []Demand{{full, urls(1000)}}, ""},
		},
		"one more does not": {
			{"a", []Demand{{full, urls(1000)}}, ""},
			{"b", []Demand{{full, urls(1001)}},
				"short by 1: 1001 needed here and the rest of this run takes 1000, which makes 2001 against 2000 remaining"},
		},
		"a purge in between counts once": {
			{"a", []Demand{{full, urls(1000)}}, ""},
			{"b", []Demand{{area("overseas", 1000), urls(1000)}}, ""},
		},
		"someone else spends in between": {
			{"a", []Demand{{full, urls(1000)}}, ""},
			{"b", []Demand{{area("overseas", 999), urls(1000)}}, "1000 needed, 999 remaining"},
		},
		"own blocks together must fit the fresh reading": {
			{"a", []Demand{{full, urls(1)}}, ""},
			{"b", []Demand{{area("overseas", 900), urls(500)}, {area("overseas", 900), urls(500)}},
				"this guard's other blocks take 500, which makes 1000 against 900 remaining"},
		},
		"a second claim replaces the first": {
			{"a", []Demand{{full, urls(2000)}}, ""},
			{"a", []Demand{{full, urls(1500)}}, ""},
			{"b", []Demand{{full, urls(500)}}, ""},
		},
		"a refused claim still counts": {
			{"a", []Demand{{full, urls(2001)}}, "short by 1"},
			{"b", []Demand{{full, urls(1)}}, "the rest of this run takes 2001"},
		},
		"global draws on the area that is not its tightest": {
			{"a", []Demand{{full, urls(1000)}}, ""},
			{"b", []Demand{{global, urls(1001)}}, "The url quota of overseas is short by 1"},
		},
		"other scopes do not add up": {
			{"a", []Demand{{full, urls(2000)}}, ""},
			{"b", []Demand{{area("mainland", 2000), urls(2000)}}, ""},
		},
		"a null reading is not the first reading": {
			{"a", []Demand{{Reading{Subject: "overseas", Scope: "overseas"}, urls(1)}}, "cannot be checked"},
			{"b", []Demand{{full, urls(1999)}}, ""},
		},
	}
	for name, claims := range cases {
		t.Run(name, func(t *testing.T) {
			var ledger Ledger
			for _, c := range claims {
				for _, got := range ledger.Claim(c.claimant, c.demands) {
					if got.Sufficient != (c.refusal == "") || !strings.Contains(got.Summary, c.refusal) {
						t.Errorf("%s: got %v, want refusal %q", c.claimant, got, c.refusal)
					}
				}
			}
		})
	}
}
