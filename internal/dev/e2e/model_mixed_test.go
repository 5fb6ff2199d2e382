package e2e

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// Each step is a first release of three purges in random forms, some with a need that
// is known only at apply. The sum is often just over what remains.
func TestMixedFormsNeverOverspend(t *testing.T) {
	t.Parallel()
	t.Run("resources", func(t *testing.T) { releaseInMixedForms(t, []form{asWatcher, asTrigger}) })
	t.Run("with the action", func(t *testing.T) {
		needActions(t)
		releaseInMixedForms(t, []form{asWatcher, asTrigger, asAction})
	})
}

func releaseInMixedForms(t *testing.T, forms []form) {
	t.Parallel()
	random := rand.New(rand.NewPCG(*modelSeed, 1)) //nolint:gosec // It must repeat.
	tally := map[string]int{}
	for step := range *modelSteps {
		var config string
		var sum int64
		var hasWatcher, hasLate bool
		for i, name := range modelPurges {
			f, amount := forms[random.IntN(len(forms))], 100*(1+random.Int64N(5))
			r := release{name: name, amount: fmt.Sprint(amount)}
			if i > 0 && random.IntN(2) == 0 {
				r.arguments = "depends_on = [terraform_data." + modelPurges[i-1] + "]"
			}
			if f != asWatcher && random.IntN(3) == 0 {
				config += fmt.Sprintf("resource \"terraform_data\" \"%s_build\" { input = %d }\n", name, amount)
				r.amount, hasLate = "terraform_data."+name+"_build.output", true
			}
			config, sum, hasWatcher = config+f.guarding(r), sum+amount, hasWatcher || f == asWatcher
		}
		remaining := sum - []int64{0, 0, 1, 100}[random.IntN(4)]
		p := newProjectOf(t, map[string]string{"main.tf": config, "release.tf": variable("release", `"v1"`), "step.sh": stepScript})
		p.set(cdnURLs, remaining, 0)
		output, err := p.Run(t.Context(), strings.Fields(apply+" -json")...)

		isMixRefused, isRefused := strings.Contains(output, lateNeedTitle), strings.Contains(output, "Not enough quota")
		var isWrong bool
		switch {
		case p.Overdrafts() > 0:
			isWrong = true
		case isMixRefused:
			tally["mixed"]++
			isWrong = err == nil || !hasWatcher || !hasLate
		case isRefused:
			tally["refused"]++
			isWrong = sum <= remaining
		default:
			tally["passed"]++
			isWrong = err != nil || sum > remaining || hasWatcher && hasLate
		}
		if isWrong {
			t.Fatalf("seed %d, step %d: %d needed of %d (error %v)\n%s\n%s", *modelSeed, step, sum, remaining, err, config, output)
		}
	}
	t.Log(tally)
	if len(tally) < 3 {
		t.Error("the runs did not pass, run short and mix the forms")
	}
}
