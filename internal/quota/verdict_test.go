package quota

import (
	"testing"

	"github.com/shopspring/decimal"
)

func count(n int64) Figure { return Known(decimal.NewFromInt(n)) }

func urls(n int64) Need { return Need{"url": decimal.NewFromInt(n)} }

func area(name string, remaining int64) Reading {
	return Reading{Subject: name, Scope: name, Meters: map[string]Meter{"url": FromRemaining(count(2000), count(remaining))}}
}

func TestJudge(t *testing.T) {
	daily := area("CDN", 500)
	daily.Reset = "It resets at midnight."
	ceiling := Reading{
		Subject: "ESA",
		Meters:  map[string]Meter{"url": {Limit: count(1000)}},
		Hints:   map[string]string{"url": "Ask elsewhere."},
	}
	arrears := area("UFile", 500)
	arrears.Unusable = "The account is in arrears."
	batched := Reading{Subject: "CDN", Meters: map[string]Meter{"url": {Remaining: count(500), PerCall: count(20)}}}

	cases := map[string]struct {
		reading Reading
		need    Need
		want    Verdict
	}{
		"exact fit": {daily, urls(500), Verdict{true,
			"CDN has enough quota. The url quota fits: 500 needed, 500 remaining of a limit of 2000."}},
		"one more": {daily, urls(501), Verdict{false,
			"CDN cannot cover the need. The url quota is short by 1: 501 needed, 500 remaining of a limit of 2000. It resets at midnight."}},
		"no need":                 {daily, nil, Verdict{true, "CDN was read, and no quota is needed."}},
		"zero against null":       {ceiling, urls(0), Verdict{true, "ESA was read, and no quota is needed."}},
		"zero against a negative": {area("CDN", -5), urls(0), Verdict{true, "CDN was read, and no quota is needed."}},
		"a ceiling is no remainder": {ceiling, urls(1), Verdict{false,
			"ESA cannot cover the need. The url quota cannot be checked: 1 needed, but the vendor does not say what remains of a limit of 1000. Ask elsewhere."}},
		"unusable with no need": {arrears, nil, Verdict{false, "UFile cannot be used. The account is in arrears."}},
		"per_call plays no part": {batched, urls(21), Verdict{true,
			"CDN has enough quota. The url quota fits: 21 needed, 500 remaining."}},
		"every shortfall is named": {area("CDN", 1), Need{"url": decimal.NewFromInt(3), "block": decimal.NewFromInt(2)}, Verdict{false,
			"CDN cannot cover the need. The block quota cannot be checked: 2 needed, but the vendor does not say what remains. " +
				"The url quota is short by 2: 3 needed, 1 remaining of a limit of 2000."}},
	}
	for name, c := range cases {
		if got := Judge(c.reading, c.need); got != c.want {
			t.Errorf("%s:\n got %v\nwant %v", name, got, c.want)
		}
	}
}

func TestAcross(t *testing.T) {
	if got := Across("global", area("mainland", 900), area("overseas", 300)).Meters["url"]; got.Used.String() != "1700" {
		t.Errorf("got %v, want the overseas meter", got)
	}
	limitOnly := Reading{Meters: map[string]Meter{"url": {Limit: count(5)}}}
	for _, lacking := range []Reading{{}, limitOnly} {
		if got := Across("global", area("mainland", 900), lacking).Meters["url"]; got != (Meter{}) {
			t.Errorf("got %v, want a null meter", got)
		}
	}
}
