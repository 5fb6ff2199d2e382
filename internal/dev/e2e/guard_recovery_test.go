package e2e

import (
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

const byRelease = "triggers_replace = var.release"

func TestARetryIsChecked(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newRelease(t, upload+f.guarding(release{name: "purge", amount: "1500", arguments: byRelease + "\ndepends_on = [terraform_data.upload]"}))
		for version, c := range map[string]struct {
			step   string
			mishap mishap
		}{"v1": {"upload", failsAtOnce}, "v2": {"purge", failsAtOnce}, "v3": {"purge", meetsCtrlC}} {
			applyIt := apply + " -var=release=" + version
			p.set(cdnURLs, 2000, 0)
			p.breaks(c.step, c.mishap, applyIt)
			p.set(cdnURLs, 2000, 1000)
			p.fails(applyIt, "Needed 1500 Remaining 1000")
			p.set(cdnURLs, 2000, 500)
			p.passes(applyIt)
			p.wantUsed(cdnURLs, 2000)
		}
		p.fails("plan -replace=terraform_data.purge", "Needed 1500 Remaining 0")
	})
}

func twoPurges(f form) string {
	return f.guarding(release{name: "a", amount: "900", arguments: byRelease}) + f.guarding(release{name: "b", amount: "900", arguments: byRelease})
}

func TestARetryAfterARefusalStillAddsUp(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newRelease(t, twoPurges(f))
		p.passes("plan -out=saved")
		p.set(cdnURLs, 2000, 500)
		p.fails(apply, "Total 1800 Remaining 1500")
		p.wantUsed(cdnURLs, 500)

		// A guard with watches does not see a saved plan go stale.
		if f == asAction {
			p.set(cdnURLs, 2000, 0)
			p.passes("plan -out=saved")
			p.set(cdnURLs, 2000, 500)
			p.fails("apply saved", "short by at least 300")
		}
		p.fails(apply, "short by at least 300")
	})
}

func TestARevertIsChecked(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newRelease(t, f.guarding(release{name: "purge", amount: "1500", arguments: byRelease}))
		p.passes(apply)
		p.set(cdnURLs, 2000, 0)
		if f == asAction {
			p.passes("plan -out=saved -var=release=v2")
			p.set(cdnURLs, 2000, 1000)
			p.fails("apply saved", "Needed 1500 Remaining 1000")
			// Until 1.16 it refuses before the last purge is destroyed, so that a revert is no change.
			if hasOrderedActions {
				p.fails("plan -var=release=v1", "1 to add", "Needed 1500 Remaining 1000")
			} else {
				p.passes(noChanges + " -var=release=v1")
			}
			p.set(cdnURLs, 2000, 0)
		}
		p.breaks("purge", failsAtOnce, apply+" -var=release=v2")
		p.set(cdnURLs, 2000, 1000)
		p.fails(apply+" -var=release=v1", "Needed 1500 Remaining 1000")
	})
}

func TestOnlyThePurgeThatFailedCountsOnARetry(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newRelease(t, twoPurges(f))
		p.breaks("b", failsAtOnce, apply)
		p.wantUsed(cdnURLs, 900)
		p.passes(apply)
		p.wantUsed(cdnURLs, 1800)
	})
}

func TestAPlanThatPurgesNothingIsNotChecked(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		const urls, directories = "aliyun_refresh { need = { url = 1500 } }\n", "aliyun_refresh { need = { directory = 1 } }\n"
		old := release{name: "old", amount: "400"}
		p := newRelease(t, f.guarding(release{name: "purge", amount: "1500", blocks: urls + directories})+form("").guarding(old))
		p.passes(apply)
		calls := len(p.Calls())
		for _, config := range []string{
			f.guarding(release{name: "purge", amount: "1500", blocks: directories + urls}) + form("").guarding(old),
			f.guarding(release{name: "purge", amount: "1400"}) + f.guarding(old),
		} {
			p.write("main.tf", config)
			p.passes(apply)
			p.passes(noChanges)
		}
		p.passes(destroy)
		if len(p.Calls()) != calls {
			t.Errorf("the vendor was called: %v", p.Calls()[calls:])
		}
	})
}

func TestAResetInMidApplyIsSeen(t *testing.T) {
	t.Parallel()
	// B's need is unknown at plan, which only the forms that check at apply allow.
	const midnight = `
		resource "terraform_data" "midnight" {
		  input      = 1500
		  depends_on = [terraform_data.a]
		  provisioner "local-exec" { command = "cdnquota-simulator set product=aliyun_refresh meter=url limit=2000" }
		}
	`
	const late = "terraform_data.midnight.output"
	for name, config := range map[string]string{
		"action": asAction.guarding(release{name: "a", amount: "400"}) + asAction.guarding(release{name: "b", amount: late}),
		"triggers": guard("a", "400", "") + purge("a", "400", "depends_on = [cdnquota_guard.a]") +
			guard("b", late, "") + purge("b", late, "depends_on = [cdnquota_guard.b]"),
	} {
		t.Run(name, func(t *testing.T) {
			if name == "action" {
				needActions(t)
			}
			t.Parallel()
			p := newRelease(t, midnight+config)
			p.set(cdnURLs, 2000, 1500)
			p.passes(apply, "Quota check waits for apply")
			p.wantUsed(cdnURLs, 1500)
		})
	}
}

func TestKeepCountsOnceAndAPassCanBeReported(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		config := variable("keep", "200")
		for name, keep := range map[string]string{"a": "var.keep", "b": "150"} {
			config += f.guarding(release{name: name, amount: "900", blocks: "aliyun_refresh {\nneed = { url = 900 }\nkeep = { url = " + keep + " }\n}"})
		}
		p := newRelease(t, config)
		p.fails("plan -var=keep=201", "short by at least 1.", "Total 1800 To keep 201")
		if output := p.passes("plan"); strings.Contains(output, "Warning") {
			t.Errorf("a pass was reported unasked:\n%s", output)
		}

		p.Env["CDNQUOTA_REPORT"] = "true"
		// Terraform gives all warnings of actions one title, and so shows only the first.
		plan := map[form]string{asAction: "plan -json", asWatcher: "plan"}[f]
		p.passes(plan, "Quota report for Alibaba Cloud CDN: url 900 of 2000", "url 1800 of 2000", "Total 1800 To keep 200")
		p.passes(apply)
		p.wantUsed(cdnURLs, 1800)
	})
}

func TestTheRunsWholeTotalAlwaysAppears(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		var config string
		for _, name := range strings.Split("abcdefghijklmno", "") {
			config += f.guarding(release{name: name, amount: "10"})
		}
		p := newRelease(t, config)
		p.set(cdnURLs, 100, 80)
		output := unwrapped(p.fails("plan", "short by at least 130.", "The url total of this run is larger than the whole limit, so waiting for a reset will not help",
			"short by at least 10.", "00:00 UTC+8", "set CDNQUOTA_ENFORCE=false"))
		if totals, resets := strings.Count(output, "is short by at least"), strings.Count(output, "resets every day"); totals != 13 || resets != strings.Count(output, "Waiting helps only if") {
			t.Errorf("got %d totals for 13 refusals, or a reset with no condition:\n%s", totals, output)
		}

		p.Env["CDNQUOTA_ENFORCE"] = "false"
		// Terraform gives all warnings of actions one title, and so shows only the first.
		p.passes(map[form]string{asAction: "plan -json", asWatcher: "plan"}[f], "short by at least 130.", "The run continues because `enforce` is false.")
		p.Inject(simulator.Fault{Kind: simulator.Denied})
		p.passes("plan", "permission denied")
	})
}

func TestIgnoreChangesDoesNotHideTheNeedOfANewRelease(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("need", "10")+guard("g", "var.need", "watches = [var.need]\nlifecycle { ignore_changes = [aliyun_refresh] }"))
	p.passes(apply)
	p.set(cdnURLs, 2000, 1900)
	p.fails(apply+" -var=need=900", "Needed 900 Remaining 100", "`watches[0]` has changed")
	p.passes(apply + " -var=need=100")
	p.passes(noChanges + " -var=need=100")
}
