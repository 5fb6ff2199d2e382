package quota

import (
	"testing"

	"github.com/shopspring/decimal"
)

func urls(n int64) Need { return Need{"url": decimal.NewFromInt(n)} }

func area(name string, remaining int64) Reading {
	return Reading{Subject: name, Scope: name, Meters: map[string]Meter{"url": FromRemaining(Whole(2000), Whole(remaining))}}
}

func TestJudge(t *testing.T) {
	daily := area("CDN", 500)
	daily.Refill = "It resets at midnight."
	ceiling := Reading{
		Subject: "ESA",
		Meters:  map[string]Meter{"url": {Limit: Whole(1000)}},
		Hints:   map[string]string{"url": "Ask elsewhere."},
	}
	arrears := area("UFile", 500)
	arrears.Unusable = "The account is in arrears."
	standing := area("Bucket", 500)
	standing.Standing = true
	batched := Reading{Subject: "CDN", Meters: map[string]Meter{"url": {Remaining: Whole(500), PerCall: Whole(20)}}}
	shared := area("CDN", 500)
	shared.Pools = map[string][]Pool{"prefetch": {shared.OwnPool("url")}}
	both := func(url, other int64, name string) Need {
		return Need{"url": decimal.NewFromInt(url), name: decimal.NewFromInt(other)}
	}

	const short, enough = "CDN cannot cover the need. ", "CDN has enough quota. "
	for name, c := range map[string]struct {
		demand     Demand
		sufficient bool
		summary    string
	}{
		"exact fit": {Demand{daily, urls(500), nil}, true, enough + "The url quota fits: 500 needed, 500 remaining of a limit of 2000."},
		"one more": {Demand{daily, urls(501), nil}, false,
			short + "The url quota is short by 1: 501 needed, 500 remaining of a limit of 2000. It resets at midnight."},
		"the whole limit": {Demand{daily, urls(2000), nil}, false,
			short + "The url quota is short by 1500: 2000 needed, 500 remaining of a limit of 2000. It resets at midnight."},
		"above the limit": {Demand{daily, urls(2001), nil}, false, short + "The url quota is short by 1501: 2001 needed, 500 remaining of a limit of 2000. " +
			"The url need is more than the whole limit of 2000, so no reset will help: spread the work over more days, or have the limit raised."},
		"above a capacity": {Demand{standing, urls(2001), nil}, false, "Bucket cannot cover the need. The url quota is short by 1501: 2001 needed, " +
			"500 remaining of a limit of 2000. The url need is more than the whole limit of 2000, so it can never fit: ask for less, or have the limit raised."},
		"keep fits": {Demand{daily, urls(400), urls(100)}, true, enough + "The url quota fits: 400 needed and 100 to keep, 500 remaining of a limit of 2000."},
		"keep does not": {Demand{daily, urls(400), urls(101)}, false,
			short + "The url quota is short by 1: 400 needed and 101 to keep, 500 remaining of a limit of 2000. It resets at midnight."},
		"keep with no need":       {Demand{daily, urls(0), urls(501)}, true, "CDN was read, and no quota is needed. Now url has 500 remaining of 2000."},
		"no need":                 {Demand{daily, nil, nil}, true, "CDN was read, and no quota is needed. Now url has 500 remaining of 2000."},
		"zero against null":       {Demand{ceiling, urls(0), nil}, true, "ESA was read, and no quota is needed. Now url has a limit of 1000."},
		"zero against a negative": {Demand{area("CDN", -5), urls(0), nil}, true, "CDN was read, and no quota is needed. Now url has -5 remaining of 2000."},
		"no need, and none left":  {Demand{area("CDN", 0), nil, nil}, true, "CDN was read, and no quota is needed. Now url has 0 remaining of 2000."},
		"over the limit by its keep": {Demand{area("CDN", 2000), urls(1980), urls(30)}, false, short + "The url quota is short by 10: 1980 needed and 30 to keep, " +
			"2000 remaining of a limit of 2000. The url need plus the 30 to keep is more than the whole limit of 2000, so no reset will help: " +
			"keep less, spread the work over more days, or have the limit raised."},
		"a ceiling is no remainder": {Demand{ceiling, urls(1), nil}, false,
			"ESA cannot cover the need. The url quota cannot be checked: 1 needed, but the vendor does not say what remains of a limit of 1000. Ask elsewhere."},
		"unusable with no need": {Demand{arrears, nil, nil}, false, "UFile cannot be used. The account is in arrears."},
		"one call is enough":    {Demand{batched, urls(20), nil}, true, enough + "The url quota fits: 20 needed, 500 remaining."},
		"per_call only advises": {Demand{batched, urls(21), nil}, true,
			enough + "The url quota fits: 21 needed, 500 remaining. One call takes at most 20, so send the url need in batches of that size."},
		"every shortfall is named": {Demand{area("CDN", 1), both(3, 2, "block"), nil}, false,
			short + "The block quota cannot be checked: 2 needed, but the vendor does not say what remains. " +
				"The url quota is short by 2: 3 needed, 1 remaining of a limit of 2000."},
		"meters of one pool add up": {Demand{shared, both(300, 201, "prefetch"), nil}, false,
			short + "The prefetch and url quota is short by 1: 501 needed, 500 remaining of a limit of 2000."},
		"a window binds on a pass": {Demand{windowed(2000, 600), urls(1), nil}, true,
			"site has enough quota. The url quota fits: 1 needed, 600 remaining of a limit of 9000. The url figures are those of the month."},
		"both windows are short": {Demand{windowed(100, 200), urls(500), nil}, false,
			"site cannot cover the need. The url quota is short by 400: 500 needed, 100 remaining of a limit of 2000. Wait a day. Wait a month."},
	} {
		if got := Judge(c.demand); got.Sufficient != c.sufficient || got.Summary != c.summary {
			t.Errorf("%s:\n got %v\nwant %t %s", name, got, c.sufficient, c.summary)
		}
	}
}

func TestAcross(t *testing.T) {
	if got := Across("global", area("mainland", 900), area("overseas", 300)).Meters["url"]; got.Used.String() != "1700" {
		t.Errorf("got %v, want the overseas meter", got)
	}
	limitOnly := Reading{Meters: map[string]Meter{"url": {Limit: Whole(5)}}}
	for _, lacking := range []Reading{{}, limitOnly} {
		if got := Across("global", area("mainland", 900), lacking).Meters["url"]; got != (Meter{}) {
			t.Errorf("got %v, want a null meter", got)
		}
	}
}
