package quota

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

func urls(n int64) ByMeter { return ByMeter{"url": decimal.NewFromInt(n)} }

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
	unclear := Reading{Subject: "CDN", Refill: daily.Refill, Meters: map[string]Meter{"url": FromRemaining(Whole(-1), Whole(-1))}}
	shared := area("CDN", 500)
	shared.Pools = map[string][]Pool{"prefetch": {shared.OwnPool("url")}}
	both := func(url, other int64, name string) ByMeter {
		return ByMeter{"url": decimal.NewFromInt(url), name: decimal.NewFromInt(other)}
	}

	var golden strings.Builder
	for _, c := range []struct {
		name       string
		check      Check
		sufficient bool
	}{
		{"exact fit", Check{daily, urls(500), nil}, true},
		{"one more", Check{daily, urls(501), nil}, false},
		{"the whole limit", Check{daily, urls(2000), nil}, false},
		{"above the limit", Check{daily, urls(2001), nil}, false},
		{"above a capacity", Check{standing, urls(2001), nil}, false},
		{"keep fits", Check{daily, urls(400), urls(100)}, true},
		{"keep does not", Check{daily, urls(400), urls(101)}, false},
		{"keep with no need", Check{daily, urls(0), urls(501)}, true},
		{"no need", Check{daily, nil, nil}, true},
		{"zero against null", Check{ceiling, urls(0), nil}, true},
		{"zero against a negative", Check{area("CDN", -5), urls(0), nil}, true},
		{"no need, and none left", Check{area("CDN", 0), nil, nil}, true},
		{"over the limit by its keep", Check{area("CDN", 2000), urls(1980), urls(30)}, false},
		{"a ceiling is no remainder", Check{ceiling, urls(1), nil}, false},
		{"unusable with no need", Check{arrears, nil, nil}, false},
		{"one call is enough", Check{batched, urls(20), nil}, true},
		{"per_call only advises", Check{batched, urls(21), nil}, true},
		{"every shortfall is named", Check{area("CDN", 1), both(3, 2, "block"), nil}, false},
		{"meters of one pool add up", Check{shared, both(300, 201, "prefetch"), nil}, false},
		{"a window binds on a pass", Check{windowed(2000, 600), urls(1), nil}, true},
		{"a negative limit", Check{unclear, urls(1), nil}, false},
		{"a limit of 0", Check{Reading{Subject: "CDN", Meters: map[string]Meter{"url": FromRemaining(Whole(0), Whole(0))}}, urls(1), nil}, false},
		{"an overdrawn quota", Check{area("CDN", -1), urls(1), nil}, false},
		{"both windows are short", Check{windowed(100, 200), urls(500), nil}, false},
	} {
		got := Judge(c.check)
		if got.Sufficient != c.sufficient {
			t.Errorf("%s: got %v", c.name, got)
		}
		golden.WriteString("==== " + c.name + "\n" + got.Summary + "\n\n")
	}
	testkit.Golden(t, "summaries.golden", golden.String())
}

func TestSizes(t *testing.T) {
	for bytes, want := range map[int64]string{
		0: "0 bytes", 1: "1 byte", 1023: "1023 bytes", 1024: "1.0 KiB", 1<<20 - 1: "1.0 MiB", 100_000_000: "95.4 MiB", 10 << 30: "10.0 GiB", 1<<63 - 1: "8.0 EiB",
	} {
		if got := Whole(bytes).Size(); got != want {
			t.Errorf("%d: got %s, want %s", bytes, got, want)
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
