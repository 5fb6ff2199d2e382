package e2e

import (
	"strings"
	"testing"
)

func optionalPurge(amount, watches string) string {
	return variable("purges", "1") + purge("purge", "1000", "count = var.purges") + guard("purge", amount, "watches = "+watches)
}

func TestAPurgeThatIsTurnedOffNeedsNoCheck(t *testing.T) {
	t.Parallel()
	for name, config := range map[string]string{
		"an empty list": optionalPurge("1000 * var.purges", "terraform_data.purge[*].id"),
		"a null":        optionalPurge("1000", "[one(terraform_data.purge[*].id)]"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, config)
			p.passes(apply)
			p.SetUsedUp(true)
			calls := len(p.Calls())
			if output := p.passes(apply + " -var=purges=0"); strings.Contains(output, "Warning") || len(p.Calls()) != calls {
				t.Errorf("got a warning or a call:\n%s", output)
			}
			p.passes(noChanges + " -var=purges=0")
			p.fails("plan", "Needed 1000 Remaining 0")
			p.passes(destroy + " -var=purges=0")
		})
	}
}

func TestOneOfTwoPurgesGoesAwayWithoutACheck(t *testing.T) {
	t.Parallel()
	p := newProject(t, optionalPurge("1000 * var.purges", "terraform_data.purge[*].id"))
	p.passes(apply + " -var=purges=2")
	p.passes(apply)
	p.fails("plan -replace=terraform_data.purge[0]", "Needed 1000 Remaining 0")
}

func TestAGuardThatWatchesNothingCannotHaveANeed(t *testing.T) {
	t.Parallel()
	p := newProject(t, optionalPurge("1000", "terraform_data.purge[*].id"))
	p.fails("plan -var=purges=0", "give the guard the same `count`")
	p.write("main.tf", `resource "terraform_data" "build" { input = 1 }`+"\n"+optionalPurge("terraform_data.build.output", "terraform_data.purge[*].id"))
	p.fails("plan -var=purges=0", "give the guard the same `count`")
	p.write("main.tf", optionalPurge("1000", "[one(terraform_data.purge[*].id)]"))
	p.passes("plan -var=purges=0", "Every value in `watches` is null")
}

func TestWatchedValuesThatChangePlacesAreChecked(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("names", `"a,b,c"`)+guard("g", "1", `watches = split(",", var.names)`))
	p.passes(apply)
	p.SetUsedUp(true)
	for _, names := range []string{"b,a,c", "c,a", "a,a", "a,b,c,d"} {
		p.fails("plan -var=names="+names, "has changed")
	}
}
