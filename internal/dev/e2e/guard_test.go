package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// guard needs an amount of cdnURLs.
func guard(name, amount, arguments string) string {
	return fmt.Sprintf(`
		resource "cdnquota_guard" %q {
		  %s
		  aliyun_refresh { need = { url = %s } }
		}
	`, name, arguments, amount)
}

var guardedRelease = variable("release", `"v1"`) +
	guard("release", "1500", "triggers = { release = var.release }") +
	purge("purge", "1500", "triggers_replace = var.release\ndepends_on = [cdnquota_guard.release]")

func TestGuardDoesNotTripOnItsOwnSuccess(t *testing.T) {
	t.Parallel()
	p := newProject(t, guardedRelease)
	p.passes(apply)
	p.wantUsed(cdnURLs, 1500)

	calls := len(p.Calls())
	p.passes(noChanges)
	if len(p.Calls()) != calls {
		t.Error("a plan with no changes called the vendor")
	}
	p.fails("plan -var=release=v2", "Not enough quota", "short by at least 1000. Needed 1500 Remaining 500 of a limit of 2000")

	p.Close()
	p.passes(noChanges)
	p.Env["CDNQUOTA_MAX_RETRIES"] = "0"
	p.fails("plan -var=release=v2", "connection failed")
	p.passes(destroy, "2 destroyed")
}

func TestGuardStopsASavedPlanThatWentStale(t *testing.T) {
	t.Parallel()
	p := newProject(t, guardedRelease)
	// The first round creates the guard, and the second updates it.
	for _, release := range []string{"v1", "v2"} {
		p.set(cdnURLs, 2000, 0)
		p.passes("plan -out=saved -var=release=" + release)
		p.set(cdnURLs, 2000, 501)
		if output := p.fails("apply saved", "Needed 1500 Remaining 1499"); strings.Contains(output, "local-exec") {
			t.Fatalf("the purge ran:\n%s", output)
		}
		p.fails("plan -var=release="+release, "Needed 1500 Remaining 1499")

		p.set(cdnURLs, 2000, 500)
		p.passes(apply + " -var=release=" + release)
		p.wantUsed(cdnURLs, 2000)
	}
	if state := read(t, p.Dir, "terraform.tfstate"); strings.Contains(state, `"private"`) {
		t.Errorf("the guard left private data in the state:\n%s", state)
	}
}

func TestGuardEnforcesAnUnknownNeedAtApply(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("urls", "2001")+variable("overseas", "1")+`
		resource "terraform_data" "build" { input = var.urls }
		resource "cdnquota_guard" "release" {
		  aliyun_refresh { need = { url = terraform_data.build.output } }
		  tencent_purge {
		    area = "overseas"
		    need = { url = var.overseas }
		  }
		  dynamic "edgeone_purge" {
		    for_each = terraform_data.build.output > 0 ? ["zone-1"] : []
		    content {
		      zone_id = edgeone_purge.value
		      need    = { all = 1 }
		    }
		  }
		}`+purge("purge", "var.urls", "depends_on = [cdnquota_guard.release]"))

	p.fails("plan -var=overseas=10001", "Needed 10001 Remaining 10000")
	p.passes("plan -out=saved", "Warning: Quota check waits for apply", "aliyun_refresh[0]", "edgeone_purge")
	p.fails("apply saved", "Needed 2001 Remaining 2000")
	p.wantUsed(cdnURLs, 0)
	p.passes(apply + " -var=urls=2000")
	p.wantUsed(cdnURLs, 2000)
}

// Terraform replaces a purge whose trigger is unknown at plan, whatever the
// trigger turns out to be.
func TestGuardChecksWhenAnUnknownTriggerTurnsOutUnchanged(t *testing.T) {
	t.Parallel()
	p := newProject(t, `resource "terraform_data" "build" { input = "same" }`+
		guard("release", "1500", "triggers = { build = terraform_data.build.output }")+
		purge("purge", "1500", "triggers_replace = terraform_data.build.output\ndepends_on = [cdnquota_guard.release]"))
	p.passes(apply)
	p.set(cdnURLs, 2000, 0)
	p.passes("plan -out=saved -replace=terraform_data.build", "terraform_data.purge must be replaced")
	p.set(cdnURLs, 2000, 1000)
	p.fails("apply saved", "Not enough quota")
}

func TestEnforceFalseLetsAnEmergencyReleaseThrough(t *testing.T) {
	t.Parallel()
	const goesOn = "The run continues because `enforce` is false."
	p := newProject(t, variable("release", `"v1"`)+variable("enforce", "null")+`
		provider "cdnquota" { enforce = var.enforce }`+
		guard("release", "2001", "triggers = { release = var.release }"))

	p.fails("plan", "Error: Not enough quota")
	p.passes(apply+" -var=enforce=false", "Warning: Not enough quota", "Needed 2001 Remaining 2000", goesOn, "1 added")

	p.Env["CDNQUOTA_ENFORCE"] = "false"
	p.fails("plan -var=release=v2 -var=enforce=true", "Error: Not enough quota")
	p.Inject(simulator.Fault{Kind: simulator.Denied})
	p.passes(apply+" -var=release=v2", "Warning: Cannot read the quota of Alibaba Cloud CDN", goesOn, "1 changed")
}

func TestGuardRefusesAnAccountThatCannotBeUsed(t *testing.T) {
	t.Parallel()
	p := newProject(t, `
		resource "cdnquota_guard" "g" {
		  ufile { need = {} }
		}`)
	p.SetArrears(true)
	p.fails("plan", "The account is in arrears")
}
