package e2e

import (
	"fmt"
	"strings"
	"testing"
)

// These tests pin when each form checks, and so what the forms do and do not see of each other.

const lateNeedTitle = "A late need does not add up with `watches`"

func TestALateNeedBesideWatchesIsRefusedInEitherOrder(t *testing.T) {
	t.Parallel()
	const late = "terraform_data.build.output"
	for _, f := range []form{asAction, asTrigger} {
		// Terraform plans a resource after those that it depends on.
		for order, after := range map[string][2]string{"late first": {"terraform_data.late", ""}, "late last": {"", "cdnquota_guard.early"}} {
			t.Run(string(f)+"/"+order, func(t *testing.T) {
				f.skipIfUnsupported(t)
				t.Parallel()
				config := func(blocks string) string {
					return fmt.Sprintf("resource \"terraform_data\" \"build\" {\ninput = 60\ndepends_on = [%s]\n}\n", after[1]) +
						asWatcher.guarding(release{name: "early", amount: "50", arguments: "depends_on = [" + after[0] + "]"}) +
						f.guarding(release{name: "late", amount: late, blocks: blocks})
				}
				p := newRelease(t, config(""))
				p.fails("plan -json", lateNeedTitle)
				p.Env["CDNQUOTA_ENFORCE"] = "false"
				p.passes("plan -json", lateNeedTitle)
				delete(p.Env, "CDNQUOTA_ENFORCE")
				p.set(cdnURLs, 100, 0)

				p.write("main.tf", config("aliyun_refresh { need = { directory = "+late+" } }\nhuawei_refresh { need = { url = "+late+" } }"))
				if output := p.passes("plan -json", "waits for apply"); strings.Contains(output, lateNeedTitle) {
					t.Errorf("other counters drew the error:\n%s", output)
				}
				p.write("main.tf", config("aliyun_refresh { need = { url = 60 } }"))
				p.fails("plan", "Total 110 Remaining 100")
			})
		}
	}
}

func TestWhichLateBlocksMayShareACounterWithWatches(t *testing.T) {
	t.Parallel()
	p := newProject(t, "")
	for _, c := range []struct {
		product, watched, late string
		mayShare               bool
	}{
		{"edgeone_purge", `zone_id = "a"`, "zone_id = \"b\"\nneed = { url = local.late }", false},
		{"edgeone_purge", `zone_id = "a"`, "zone_id = local.late\nneed = { url = 1 }", true},
		{"edgeone_purge", `zone_id = "a"`, "zone_id = \"a\"\nneed = { (local.late) = 1 }", true},
		{"edgeone_purge", "zone_id = \"a\"\nkeep = { all = 1 }", "zone_id = \"a\"\nneed = { all = local.late }", true},
		{"tencent_purge", `area = "mainland"`, "area = \"overseas\"\nneed = { url = local.late }", false},
		{"tencent_purge", `area = "mainland"`, "area = \"global\"\nneed = { url = local.late }", true},
		{"baidu_purge", `area = "mainland"`, "area = \"mainland\"\nneed = { prefetch = local.late }", true},
	} {
		p.write("main.tf", fmt.Sprintf(`
			resource "terraform_data" "purge" {}
			locals { late = terraform_data.purge.id }
			resource "cdnquota_guard" "watching" {
			  watches = [local.late]
			  %[1]s {
			    %[2]s
			    need = { url = 1 }
			  }
			}
			resource "cdnquota_guard" "late" {
			  %[1]s {
			    %[3]s
			  }
			}`, c.product, c.watched, c.late))
		if output := p.expect(!c.mayShare, "plan", nil); strings.Contains(output, lateNeedTitle) != c.mayShare {
			t.Errorf("%+v:\n%s", c, output)
		}
	}
}

func TestWatchesSaysWhyItCheckedAndWhatToDoAfterATarget(t *testing.T) {
	t.Parallel()
	p := newRelease(t, asWatcher.guarding(release{name: "purge", amount: "1500", arguments: byRelease}))
	p.passes(apply)
	p.Env["TF_VAR_release"] = "v2"
	if output := p.fails("plan", "Needed 1500 Remaining 500"); strings.Contains(output, "state rm") {
		t.Errorf("a purge is planned, so the guard must stay:\n%s", output)
	}
	p.set(cdnURLs, 2000, 0)
	p.passes(apply + " -target=terraform_data.purge")
	p.fails("plan", "because `watches[0]` has changed", "`terraform state rm`")
	p.passes("state rm cdnquota_guard.purge")
	p.passes(apply, "1 added, 0 changed, 0 destroyed")
	p.passes(noChanges)
	p.fails("plan -var=release=v3", "Needed 1500 Remaining 500")
}

func TestARetryOfTriggersCountsOnlyTheGuardThatWasRefused(t *testing.T) {
	t.Parallel()
	const after = "depends_on = [cdnquota_guard.a, cdnquota_guard.b]"
	purges := purge("a", "900", after) + purge("b", "900", after)
	for name, c := range map[string]struct {
		guards    string
		overspent int
	}{
		"two guards":          {guard("a", "900", "") + guard("b", "900", ""), 1},
		"one guard, the cure": {guard("a", "0", "") + guardOf("b", "aliyun_refresh||900", "aliyun_refresh||900"), 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, c.guards+purges)
			p.passes("plan -out=saved")
			p.set(cdnURLs, 2000, 500)
			p.fails("apply saved", "Total 1800 Remaining 1500")
			if output := p.fails(apply, "Error"); p.Overdrafts() != c.overspent {
				t.Errorf("%d purges overspent, want %d:\n%s", p.Overdrafts(), c.overspent, output)
			}
		})
	}
}

func TestTheActionWaitsForItsResourcesTurnOnlyFrom116(t *testing.T) {
	needActions(t)
	t.Parallel()
	// The first step is slow, and someone spends meanwhile.
	p := newProject(t, `
		resource "terraform_data" "first" {
		  provisioner "local-exec" { command = "sleep 5; cdnquota-simulator spend product=aliyun_refresh meter=url amount=1000" }
		}
	`+asAction.guarding(release{name: "purge", amount: "1500", arguments: "depends_on = [terraform_data.first]"}))
	p.write("step.sh", stepScript)
	if hasOrderedActions {
		p.fails(apply, "Needed 1500 Remaining 1000")
	} else {
		p.fails(apply, "has enough url quota", "quota exceeded")
	}
}

func TestANeedFromAReplacedResourceIsACycleBefore116(t *testing.T) {
	needActions(t)
	t.Parallel()
	config := func(lifecycle string) string {
		return "resource \"terraform_data\" \"build\" {\ninput = 10\n" + byRelease + "\n}\n" +
			asAction.guarding(release{name: "purge", amount: "terraform_data.build.output", arguments: byRelease, lifecycle: lifecycle})
	}
	p := newRelease(t, config(""))
	p.passes(apply)
	if hasOrderedActions {
		p.passes(apply + " -var=release=v2")
	} else {
		p.fails(apply+" -var=release=v2", "Error: Cycle")
	}
	p.write("main.tf", config("create_before_destroy = true"))
	p.passes(apply+" -var=release=v3", "Needed 10")
}

func TestTheCallerExampleAddsUpFrom116(t *testing.T) {
	needActions(t)
	t.Parallel()
	p := example(t, "testdata/configs/action-caller")
	p.set(cdnURLs, 2, 0)
	if !hasOrderedActions {
		p.fails("plan", "caller")
		return
	}
	p.fails("plan", "Total 3 Remaining 2")
	p.set(cdnURLs, 3, 0)
	p.passes(apply, "Needed 2", "Needed 1")
	p.passes(noChanges)
}
