package quota

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

func storage(amount string) Need { return Need{"storage": decimal.RequireFromString(amount)} }

func TestBucket(t *testing.T) {
	const most = "9223372036854775807"
	for name, c := range map[string]struct {
		cap, used, noCap, ceiling string
		// fits is the most that does, or "any", or "" for nothing.
		meter, capped, fits string
	}{
		"the vendor's cap":     {cap: "100", used: "30", meter: "{100 30 70 null}", capped: "true", fits: "70"},
		"a lower ceiling":      {cap: "100", used: "30", ceiling: "50", meter: "{50 30 20 null}", capped: "true", fits: "20"},
		"a higher ceiling":     {cap: "100", used: "30", ceiling: "500", meter: "{100 30 70 null}", capped: "true", fits: "70"},
		"over both":            {cap: "100", used: "300", ceiling: "50", meter: "{50 300 0 null}", capped: "true"},
		"only a ceiling":       {noCap: "none", used: "30", ceiling: "50", meter: "{50 30 20 null}", capped: "true", fits: "20"},
		"no cap":               {noCap: "none", used: "30", meter: "{null 30 null null}", capped: "false", fits: "any"},
		"an unknown cap":       {used: "30", meter: "{null 30 null null}", capped: "null"},
		"it could be lower":    {used: "30", ceiling: "50", meter: "{null 30 null null}", capped: "true"},
		"unknown usage":        {cap: "100", meter: "{100 null null null}", capped: "true"},
		"ceiling, no usage":    {noCap: "none", ceiling: "50", meter: "{50 null null null}", capped: "true"},
		"the largest is exact": {cap: most, used: "1", meter: "{" + most + " 1 9223372036854775806 null}", capped: "true", fits: "9223372036854775806"},
	} {
		reading, isCapped := Bucket{Cap: figure(t, c.cap), Used: figure(t, c.used), NoCap: c.noCap}.Under(figure(t, c.ceiling))
		capped := "null"
		if isCapped != nil {
			capped = fmt.Sprint(*isCapped)
		}
		fits := func(need Need) bool { return Judge(Demand{Reading: reading, Need: need}).Sufficient }
		var isRight bool
		switch c.fits {
		case "":
			isRight = !fits(storage("1"))
		case "any":
			isRight = fits(storage("1e30")) && strings.Contains(reading.Caveat, "Any need fits, since none")
		default:
			isRight = fits(storage(c.fits)) && !fits(Need{"storage": storage(c.fits)["storage"].Add(decimal.NewFromInt(1))})
		}
		if got := fmt.Sprint(reading.Meters["storage"]); got != c.meter || capped != c.capped || !isRight || !strings.Contains(reading.Caveat, "lags") {
			t.Errorf("%s: got %s, capped %s, right verdicts %t", name, got, capped, isRight)
		}
	}
}

func TestOneGuardsCeilingBindsAnothersNeedInEitherOrder(t *testing.T) {
	bucket := Bucket{Cap: Whole(1000), Used: Whole(0)}
	limited, _ := bucket.Under(Whole(100))
	open, _ := bucket.Under(Figure{})
	for _, order := range [][]Reading{{limited, open}, {open, limited}} {
		var ledger Ledger
		first := ledger.Claim("a", []Demand{{Reading: order[0], Need: storage("60")}})[0]
		second := ledger.Claim("b", []Demand{{Reading: order[1], Need: storage("41")}})[0]
		if !first.Sufficient || second.Sufficient || !strings.Contains(second.Summary, "those of max_bytes = 100") {
			t.Errorf("got %v and %v", first, second)
		}
	}
}

func TestAListingIsNoStandInForUsageThatIsNotKnown(t *testing.T) {
	reading, _ := Bucket{Cap: Whole(100), Listed: Whole(10)}.Under(Figure{})
	if got := reading.Meters[Storage]; !got.Used.IsNull() || !got.Remaining.IsNull() {
		t.Errorf("got %v", got)
	}
}
