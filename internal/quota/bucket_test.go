package quota

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

func storage(amount string) ByMeter { return ByMeter{"storage": decimal.RequireFromString(amount)} }

// noMargin is for tests of the usage itself.
var noMargin = ByMeter{Storage: decimal.Zero}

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
		reading, isCapped := Bucket{Cap: figure(t, c.cap), Used: figure(t, c.used), NoCap: c.noCap}.Under(figure(t, c.ceiling), nil)
		capped := "null"
		if isCapped != nil {
			capped = fmt.Sprint(*isCapped)
		}
		fits := func(need ByMeter) bool { return Judge(Check{Reading: reading, Need: need, Keep: noMargin}).Sufficient }
		var isRight bool
		switch c.fits {
		case "":
			isRight = !fits(storage("1"))
		case "any":
			isRight = fits(storage("1e30")) && strings.Contains(reading.Caveat, "Any need fits, because none")
		default:
			isRight = fits(storage(c.fits)) && !fits(ByMeter{"storage": storage(c.fits)["storage"].Add(decimal.NewFromInt(1))})
		}
		if got := fmt.Sprint(reading.Meters["storage"]); got != c.meter || capped != c.capped || !isRight || strings.Contains(reading.Incomplete, "was not listed") == (c.fits == "any") {
			t.Errorf("%s: got %s, capped %s, right verdicts %t", name, got, capped, isRight)
		}
	}
}

func TestOneGuardsCeilingBindsAnothersNeedInEitherOrder(t *testing.T) {
	bucket := Bucket{Cap: Whole(1000), Used: Whole(0)}
	limited, _ := bucket.Under(Whole(100), nil)
	open, _ := bucket.Under(Figure{}, nil)
	for _, order := range [][]Reading{{limited, open}, {open, limited}} {
		var ledger Ledger
		first := ledger.Add("a", []Check{{Reading: order[0], Need: storage("60")}})[0]
		second := ledger.Add("b", []Check{{Reading: order[1], Need: storage("41")}})[0]
		if !first.Sufficient || second.Sufficient || !strings.Contains(second.Summary, "set by `max_bytes = 100`") {
			t.Errorf("got %v and %v", first, second)
		}
	}
}

func TestUsageIsTheLargerOfTheVendorsFigureAndTheListing(t *testing.T) {
	for name, bucket := range map[string]Bucket{
		"the vendor lags":             {Used: Whole(10), Listing: Listing{Sum: Whole(70), IsWhole: true}},
		"old versions are not listed": {Used: Whole(70), Listing: Listing{Sum: Whole(10), IsWhole: true}},
		"a part is already more":      {Used: Whole(10), Listing: Listing{Sum: Whole(70)}},
		"a part is less":              {Used: Whole(70), Listing: Listing{Sum: Whole(10)}},
	} {
		bucket.Cap = Whole(100)
		reading, _ := bucket.Under(Figure{}, nil)
		fits := func(amount string) bool {
			return Judge(Check{Reading: reading, Need: storage(amount), Keep: noMargin}).Sufficient
		}
		if used := reading.Meters[Storage].Used; used.String() != "70" || !fits("30") || fits("31") {
			t.Errorf("%s: %s is used, 30 fits: %t, 31 fits: %t", name, used, fits("30"), fits("31"))
		}
	}
}

func TestAListingIsNoStandInForUsageThatIsNotKnown(t *testing.T) {
	reading, _ := Bucket{Cap: Whole(100), Listing: Listing{Sum: Whole(10)}}.Under(Figure{}, nil)
	if got := reading.Meters[Storage]; !got.Used.IsNull() || !got.Remaining.IsNull() {
		t.Errorf("got %v", got)
	}
}

// uploading is a check on a bucket with a cap of 1000, whose vendor counts nothing yet.
// A listed size of -1 means that no listing was made.
func uploading(growth, listed int64, ceiling Figure) []Check {
	bucket := Bucket{Subject: "site", Cap: Whole(1000), Used: Whole(0)}
	sent := &Upload{Growth: decimal.NewFromInt(growth), Writes: true, MayWrite: true, Advice: func() []string { return nil }}
	if listed >= 0 {
		bucket.Listing.Sum = Whole(listed)
	}
	reading, _ := bucket.Under(ceiling, sent)
	return []Check{{Reading: reading, Need: ByMeter{Storage: sent.Growth}, Keep: noMargin}}
}

func TestABucketHasOneUsageInARun(t *testing.T) {
	var none Figure
	for name, c := range map[string]struct {
		first, second []Check
		isApply, fits bool
	}{
		"a listing binds a later need":         {first: uploading(150, 800, none), second: uploading(51, -1, none)},
		"and an earlier one":                   {first: uploading(51, -1, none), second: uploading(150, 800, none)},
		"even if it adds nothing itself":       {first: uploading(201, -1, none), second: uploading(0, 800, none)},
		"an exact fit":                         {first: uploading(50, -1, none), second: uploading(150, 800, none), fits: true},
		"at apply an upload counts once":       {first: uploading(500, 0, none), second: uploading(500, 500, none), isApply: true, fits: true},
		"also under a ceiling that comes late": {first: uploading(400, 0, Whole(900)), second: uploading(400, 400, Whole(800)), isApply: true, fits: true},
		"but not a byte more":                  {first: uploading(400, 0, Whole(900)), second: uploading(400, 400, Whole(799)), isApply: true},
		"another's upload in mid-apply":        {first: uploading(400, 0, none), second: uploading(400, 601, none), isApply: true},
		"an overwrite needs room after a run":  {first: uploading(900, 100, none), second: uploading(0, 100, none)},
		"in either order":                      {first: uploading(0, 100, none), second: uploading(900, 100, none)},
		"also if the later listing is larger":  {first: uploading(800, 100, none), second: uploading(0, 200, none)},
		"one byte is room":                     {first: uploading(0, 100, none), second: uploading(899, 100, none), fits: true},
		"a ceiling refuses no write":           {first: uploading(400, 100, Whole(500)), second: uploading(0, 100, Whole(500)), fits: true},
		"even if the bucket is over it":        {first: uploading(0, 600, Whole(500)), second: uploading(0, 600, Whole(400)), fits: true},
	} {
		var ledger Ledger
		first := ledger.Add("a", c.first)[0]
		if c.isApply {
			ledger.StartSpending()
		}
		if second := ledger.Add("b", c.second)[0]; !first.Sufficient || second.Sufficient != c.fits {
			t.Errorf("%s: got\n%s\n%s", name, first.Summary, second.Summary)
		}
	}
}

// listed is a need on a bucket that has no quota, whose vendor counts so much.
func listed(need, counted int64, listing Listing, ceiling Figure) []Check {
	reading, _ := Bucket{Subject: "site", NoCap: "none", Used: Whole(counted), Listing: listing}.Under(ceiling, nil)
	return []Check{{Reading: reading, Need: ByMeter{Storage: decimal.NewFromInt(need)}, Keep: noMargin}}
}

func whole(sum int64) Listing { return Listing{Sum: Whole(sum), IsWhole: true} }

func TestAClaimIsNoProofOfAnUpload(t *testing.T) {
	limit, versioned := Whole(1000), Listing{Sum: Whole(800), IsWhole: true, Gap: "it is versioned"}
	for name, c := range map[string]struct {
		claims [][]Check
		// want is the last verdict's headline, and gap a part of its sentences on incomplete usage.
		want, gap string
	}{
		"it has not run":      {claims: [][]Check{listed(150, 0, whole(800), limit), listed(150, 0, whole(800), limit)}, want: "at least 300 in this run"},
		"it has run":          {claims: [][]Check{listed(150, 0, whole(800), limit), listed(50, 0, whole(950), limit)}, want: "50 of 50"},
		"half of it has run":  {claims: [][]Check{listed(100, 0, whole(800), limit), listed(50, 0, whole(850), limit)}, want: "150 of 200"},
		"more than it is new": {claims: [][]Check{listed(100, 0, whole(800), limit), listed(10, 0, whole(950), limit)}, want: "10 of 50"},
		"only the vendor's figure has grown": {
			claims: [][]Check{listed(150, 0, whole(700), limit), listed(100, 850, whole(700), limit)}, want: "at least 250 in this run",
		},
		"the bucket has shrunk": {claims: [][]Check{listed(100, 800, whole(800), limit), listed(100, 800, whole(700), limit)}, want: "200 of 200"},
		"a later listing is no new start": {
			claims: [][]Check{listed(100, 0, whole(700), limit), listed(100, 0, whole(800), limit), listed(50, 0, whole(800), limit)}, want: "250 of 300",
		},
		"the highest listing is the start": {
			claims: [][]Check{listed(0, 0, whole(800), limit), listed(100, 0, whole(700), limit), listed(50, 900, whole(800), limit)}, want: "at least 150 in this run",
		},
		"old versions are in no listing": {claims: [][]Check{listed(100, 800, versioned, limit), listed(100, 900, versioned, limit)}, want: "100 of 100", gap: "versioned"},
		"versioning came in mid-apply":   {claims: [][]Check{listed(100, 800, whole(800), limit), listed(100, 900, versioned, limit)}, want: "100 of 100", gap: "versioned"},
		"a listing with a gap is no start": {
			claims: [][]Check{listed(50, 0, versioned, limit), listed(50, 0, Listing{}, Figure{})}, want: "100 of 200", gap: "was not listed.",
		},
		"the first had no limit": {
			claims: [][]Check{listed(150, 0, Listing{}, Figure{}), listed(150, 0, whole(800), limit)}, want: "150 of 200", gap: "before the first upload",
		},
		"the second has no limit": {claims: [][]Check{listed(150, 0, whole(800), limit), listed(50, 0, Listing{}, Figure{})}, want: "200 of 200"},
		"nobody listed":           {claims: [][]Check{listed(0, 0, Listing{}, limit), listed(50, 0, Listing{}, Figure{})}, want: "50 of 1000", gap: "was not listed."},
		"the limit came last":     {claims: [][]Check{listed(50, 0, Listing{}, Figure{}), listed(0, 0, Listing{}, limit)}, gap: "was not listed."},
		"it adds nothing":         {claims: [][]Check{listed(0, 0, versioned, limit)}},
		"only another adds":       {claims: [][]Check{listed(50, 0, versioned, limit), listed(0, 0, versioned, limit)}},
		"there is no limit":       {claims: [][]Check{listed(50, 0, versioned, Figure{})}, want: "50"},
		"a refusal is no pass":    {claims: [][]Check{listed(201, 0, versioned, limit)}, want: "at least 201 in this run"},
	} {
		var ledger Ledger
		var got Verdict
		for i, checks := range c.claims {
			got = ledger.Add(fmt.Sprint(i), checks)[0]
			ledger.StartSpending()
		}
		if strings.TrimPrefix(got.Headline, "storage ") != c.want || (got.Incomplete == "") != (c.gap == "") ||
			!strings.Contains(got.Incomplete, c.gap) || !strings.Contains(got.Summary, got.Incomplete) {
			t.Errorf("%s: got %q and %q\n%s", name, got.Headline, got.Incomplete, got.Summary)
		}
	}
}

func TestOnlyAnUploadThatMayWriteNeedsRoomAfterTheRun(t *testing.T) {
	for name, c := range map[string]struct {
		mayWrite    bool
		other, keep int64
		fits        bool
	}{
		"it sends nothing": {other: 900, fits: true}, "it may send": {mayWrite: true, other: 900},
		"keep is that room": {mayWrite: true, other: 850, keep: 50, fits: true}, "and is not lowered to it": {mayWrite: true, other: 851, keep: 50},
	} {
		reading, _ := Bucket{Cap: Whole(1000), Used: Whole(100)}.Under(Figure{}, &Upload{MayWrite: c.mayWrite, Advice: func() []string { return nil }})
		var ledger Ledger
		ledger.Add("a", uploading(c.other, 100, Figure{}))
		if got := ledger.Add("b", []Check{{Reading: reading, Need: storage("0"), Keep: storage(fmt.Sprint(c.keep))}})[0]; got.Sufficient != c.fits {
			t.Errorf("%s: got %s", name, got.Summary)
		}
	}
}

func TestARefusalExplainsOnlyUsageThatAWholeListingLacks(t *testing.T) {
	for name, c := range map[string]struct {
		used     Figure
		listing  Listing
		explains bool
	}{
		"the vendor counts more": {Whole(900), whole(100), true}, "they agree": {Whole(900), whole(900), false}, "the vendor lags": {Whole(100), whole(900), false},
		"a part was listed": {Whole(900), Listing{Sum: Whole(100)}, false}, "the vendor does not say": {Figure{}, whole(100), false},
	} {
		reading, _ := Bucket{Cap: Whole(1000), Used: c.used, Listing: c.listing}.Under(Figure{}, nil)
		if got := Judge(Check{Reading: reading, Need: storage("200")}).Summary; strings.Contains(got, "The vendor counts") != c.explains {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestAnIncompleteUsageKeepsATenthOfTheLimitUnlessThereIsAKeep(t *testing.T) {
	bytes := func(amount int64) ByMeter { return ByMeter{Storage: decimal.NewFromInt(amount)} }
	check := func(gap string, need int64, keep ByMeter) Check {
		bucket := Bucket{Cap: Whole(1000), Used: Whole(500), Listing: Listing{Sum: Whole(500), IsWhole: true, Gap: gap}}
		reading, _ := bucket.Under(Figure{}, nil)
		return Check{Reading: reading, Need: bytes(need), Keep: keep}
	}
	const gap = "the bucket is versioned"
	for name, c := range map[string]struct {
		checks []Check
		want   bool
	}{
		"a tenth is left":       {[]Check{check(gap, 400, nil)}, true},
		"one byte less":         {[]Check{check(gap, 401, nil)}, false},
		"a complete usage":      {[]Check{check("", 500, nil)}, true},
		"a keep of 0":           {[]Check{check(gap, 500, bytes(0))}, true},
		"a guard's keep, later": {[]Check{check(gap, 400, nil), check(gap, 1, bytes(0))}, false},
		"a guard's keep, first": {[]Check{check(gap, 1, bytes(0)), check(gap, 400, nil)}, false},
	} {
		var ledger Ledger
		var last Verdict
		for _, one := range c.checks {
			last = ledger.Add("", []Check{one})[0]
		}
		isExplained := strings.Contains(last.Summary, gap) && strings.Contains(last.Summary, "Any `keep` replaces this margin")
		if last.Sufficient != c.want || isExplained == c.want {
			t.Errorf("%s: %s", name, last.Summary)
		}
	}
}
