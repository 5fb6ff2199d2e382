package quota

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

// The oracle counts in whole ten-thousandths, so it shares no arithmetic with
// the code under test.
func TestVerdictMatchesIntegerArithmetic(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		reading, need := Reading{Subject: "CDN", Meters: map[string]Meter{}}, ByMeter{}
		want := rapid.Bool().Draw(t, "usable")
		if !want {
			reading.Unusable = "It is switched off."
		}
		var unmet []string
		for _, name := range []string{"url", "directory", "prefetch"} {
			remaining := rapid.Int64Range(-1e6, 1e18).Draw(t, "remaining")
			amount := max(0, rapid.OneOf(rapid.Int64Range(remaining-1, remaining+1), rapid.Int64Range(0, 1e18)).Draw(t, "amount"))
			reported := rapid.Bool().Draw(t, "reported")
			need[name] = decimal.New(amount, -4)
			if reported {
				reading.Meters[name] = Meter{Remaining: Known(decimal.New(remaining, -4))}
			}
			if amount > 0 && (!reported || amount > remaining) {
				want, unmet = false, append(unmet, name)
			}
		}
		got := Judge(Check{Reading: reading, Need: need})
		if got.Sufficient != want || !strings.Contains(got.Summary, "CDN") {
			t.Fatalf("got %v, want sufficient = %t", got, want)
		}
		for _, name := range unmet {
			if !strings.Contains(got.Summary, "The "+name+" quota") || !strings.Contains(oneLine(got), "Needed "+need[name].String()+" ") {
				t.Fatalf("the summary leaves out %s: %s", name, got.Summary)
			}
		}
	})
}

// Whichever claimants have already spent their share, all pass exactly when the
// sum fits with the largest keep to spare.
func TestRunPassesExactlyWhenItsSumFits(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		amounts := rapid.SliceOfN(rapid.Int64Range(0, 500), 1, 8).Draw(t, "amounts")
		var sum int64
		for _, amount := range amounts {
			sum += amount
		}
		keeps := rapid.SliceOfN(rapid.Int64Range(0, 300), len(amounts), len(amounts)).Draw(t, "keeps")
		if sum > 0 {
			sum += slices.Max(keeps)
		}
		start := max(0, sum+rapid.Int64Range(-2, 2).Draw(t, "slack"))

		var ledger Ledger
		remaining, allPassed := start, true
		for i, amount := range amounts {
			passed := ledger.Add(strconv.Itoa(i), ask(area("CDN", remaining), amount, keeps[i]))[0].Sufficient
			allPassed = allPassed && passed
			if passed && rapid.Bool().Draw(t, "spends at once") {
				remaining -= amount
			}
		}
		if allPassed != (sum <= start) {
			t.Fatalf("%v of %d: all passed = %t", amounts, start, allPassed)
		}
	})
}
