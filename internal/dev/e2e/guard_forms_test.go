package e2e

import (
	"strings"
	"testing"
)

// These tests pin what one form of the guard does and the others do not, as the
// guide on gating a release describes it.

func TestTheActionCountsEachTriggerAndShowsItsFigures(t *testing.T) {
	needActions(t)
	t.Parallel()
	p := newRelease(t, variable("purges", "3")+asAction.guarding(release{name: "purge", amount: "700", arguments: "count = var.purges"}))
	p.fails("plan", "Total 2100 Remaining 2000")
	p.fails("plan -target=terraform_data.purge", "Total 2100 Remaining 2000")
	p.passes(apply+" -var=purges=2", "Alibaba Cloud CDN has enough url quota. Needed 700")
	p.wantUsed(cdnURLs, 1400)
}

func TestTheActionValidatesWhatVariablesTurnOutToBe(t *testing.T) {
	needActions(t)
	t.Parallel()
	p := newRelease(t, variable("area", `"mainland"`)+asAction.guarding(release{
		name: "purge", amount: "1", blocks: "tencent_purge {\narea = var.area\napi_version = \"2.0\"\nneed = { url = 1 }\n}",
	}))
	p.fails("plan", `area = "overseas"`)
}

func TestWatchesNeedsItsBlocksKnownAtPlan(t *testing.T) {
	t.Parallel()
	p := newRelease(t, `resource "terraform_data" "build" { input = 1 }`+"\n"+
		asWatcher.guarding(release{name: "purge", amount: "terraform_data.build.output"}))
	p.fails("plan", "Error: Quota cannot be checked", "aliyun_refresh[0]", "upper bound that is known during the plan")
	p.passes(apply + " -target=terraform_data.build")
	p.passes(apply)

	// With no purge to run, an unknown need is no error.
	p.passes(apply + " -replace=terraform_data.build")
	p.wantUsed(cdnURLs, 1)
}

func TestWatchesMissesAStalePlanAndATargetedPurge(t *testing.T) {
	t.Parallel()
	p := newProject(t, `resource "terraform_data" "purge" {}`+guard("g", "1500", "watches = [terraform_data.purge.id]"))
	p.passes("plan -out=saved")
	p.set(cdnURLs, 2000, 2000)
	p.passes("plan -target=terraform_data.purge", "1 to add")
	p.passes("apply saved", "2 added")
}

func TestWatchesFollowsAPurgeThatRunsInPlace(t *testing.T) {
	t.Parallel()
	p := newRelease(t, upload+`
		resource "terraform_data" "purge" {
		  input      = var.release
		  depends_on = [terraform_data.upload]
		}`+guard("g", "1500", "watches = [terraform_data.purge.id, terraform_data.purge.input]\nlifecycle { create_before_destroy = true }"))
	p.passes(apply)
	p.breaks("upload", failsAtOnce, apply+" -var=release=v2")
	p.set(cdnURLs, 2000, 1000)
	p.fails("plan -var=release=v2", "Needed 1500 Remaining 1000")

	p.set(cdnURLs, 2000, 0)
	p.passes("plan -out=saved -var=release=v2")
	p.set(cdnURLs, 2000, 1500)
	p.passes("apply saved")
	p.passes(noChanges + " -var=release=v2")
}

func TestAGuardMovesFromTriggersToWatchesWithoutACheck(t *testing.T) {
	t.Parallel()
	spend := purge("purge", "1500", byRelease)
	p := newRelease(t, spend+guard("g", "1500", "triggers = { release = var.release }"))
	p.passes(apply + " -target=cdnquota_guard.g")
	p.passes(apply)
	p.write("main.tf", spend+guard("g", "1500", "watches = [terraform_data.purge.id]"))
	p.passes(apply)
	p.fails("plan -var=release=v2", "Needed 1500 Remaining 500")
}

func TestAReplacedGuardReadsOnce(t *testing.T) {
	t.Parallel()
	p := newRelease(t, asWatcher.guarding(release{name: "purge", amount: "1000", arguments: byRelease}))
	p.passes(apply)
	p.passes(apply + " -var=release=v2")
	if len(p.Calls()) != 2 {
		t.Errorf("two releases made the calls %v", p.Calls())
	}
}

// A destroy first makes an ordinary plan, in which the failed purge is to run.
func TestDestroyAfterAFailedPurge(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newRelease(t, f.guarding(release{name: "purge", amount: "1500"}))
		p.breaks("purge", failsAtTheEnd, apply)
		p.fails(destroy, "Needed 1500 Remaining 500")
		p.passes(destroy+" -refresh=false", "1 destroyed")
	})
}

func TestTheTriggersExampleSurvivesARevert(t *testing.T) {
	t.Parallel()
	p := example(t, "gating/guard-triggers")
	p.passes(apply)
	p.passes("plan -out=saved -var=release=v2")
	p.set(cdnURLs, 2000, 2000)
	if output := p.fails("apply saved", "Not enough quota"); strings.Contains(output, "Destroying") {
		t.Fatalf("the purge of v1 is gone:\n%s", output)
	}
	p.passes(noChanges)
}
