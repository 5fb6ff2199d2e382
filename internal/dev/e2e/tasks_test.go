package e2e

import (
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// These tests take the guides' recipes for single tasks through what their pages promise.

func TestTwoAccountsAreEachGatedByTheirOwnQuota(t *testing.T) {
	t.Parallel()
	p := example(t, "authentication/two-accounts")
	p.addProfilesOf(read(t, p.Dir, "main.tf"))
	shop, blog := p.AddAccount("1111111111111111"), p.AddAccount("2222222222222222")
	p.must(shop.Set(cdnURLs, simulator.Count(1500, 0)))
	p.must(blog.Set(cdnURLs, simulator.Count(800, 1)))
	p.fails(apply, "cdnquota_guard.blog", "Needed 800 Remaining 799")
	if len(p.work()) > 0 {
		t.Errorf("%s ran", p.work())
	}
	p.must(blog.Set(cdnURLs, simulator.Count(800, 0)))
	p.passes(apply)

	p.write(".aliyun/config.json", strings.NewReplacer("blog-id", "shop-id", "blog-secret", "shop-secret").Replace(read(t, p.Dir, ".aliyun/config.json")))
	p.fails("plan -var=release=v2", "belong to account 1111111111111111, which is not allowed")
}

func TestTheWarnOnlyExampleNeverFailsUntilItsLineIsRemoved(t *testing.T) {
	t.Parallel()
	p := example(t, "testdata/configs/warn-only")
	p.set(cdnURLs, 2000, 2000)
	p.passes(apply, "Warning: Not enough quota")
	p.Inject(simulator.Fault{Kind: simulator.Denied})
	p.passes(apply+" -var=release=v2", "Warning: Cannot read the quota")
	p.ClearFaults()

	keys := maps.Clone(p.Env)
	maps.DeleteFunc(p.Env, func(name, _ string) bool { return simulator.KeyVariables()[name] != "" })
	p.passes(apply+" -var=release=v3", "Warning: Cannot read the quota")
	maps.Copy(p.Env, keys)

	p.write("main.tf", strings.Replace(read(t, p.Dir, "main.tf"), "enforce = false", "", 1))
	p.passes(noChanges + " -var=release=v3")
	p.fails("plan -var=release=v4", "Error: Not enough quota")
}

func TestTheESAExampleAsksOnlyForWhatDoesNotExistYet(t *testing.T) {
	t.Parallel()
	rules := simulator.Meter{Product: "esa_instance", Scope: simulator.PlanID, Name: "cache_rules|rule_quota"}
	certificates := simulator.Meter{Product: "esa_instance", Scope: simulator.PlanID, Name: "customHttpCert"}
	p := example(t, "gating/esa-rules")
	p.set(rules, 5, 3)
	p.fails("plan", "Total 3 Remaining 2")
	p.set(rules, 5, 2)
	p.set(certificates, 1, 1)
	p.fails("plan", "The customHttpCert quota")
	p.set(certificates, 1, 0)
	p.passes(apply)

	p.set(rules, 5, 5)
	p.set(certificates, 1, 1)
	p.passes(noChanges)
	p.write("main.tf", strings.Replace(read(t, p.Dir, "main.tf"), `"pages"`, `"pages", "fonts"`, 1))
	p.fails("plan", "Needed 1 Remaining 0")
	p.set(rules, 6, 5)
	p.passes(apply, "2 added")
}

func TestAGuardCannotRefuseTheCleanUpOfTheTestingGuidesTest(t *testing.T) {
	t.Parallel()
	p := newRelease(t, asWatcher.guarding(release{name: "purge", amount: "1500", arguments: "triggers_replace = timestamp()"}))
	if regexp.MustCompile(`^Terraform v1\.5\.`).MatchString(p.passes("version")) {
		t.Skip("needs Terraform 1.6 or later, which has the test command (run `make terraform test`)")
	}
	p.write("release.tftest.hcl", `run "release" {}`)
	// Terraform 1.14 and later do not have the problem.
	if output, _ := p.Run(t.Context(), "test"); strings.Contains(unwrapped(output), "left the following resources in state") == hasActions {
		t.Fatalf("the plain test does not behave as the guide says:\n%s", output)
	}

	p.write("release.tftest.hcl", read(t, examples, "testing/release.tftest.hcl"))
	p.passes("init")
	p.fails("test", "Error: Not enough quota", "1 failed, 1 skipped")
	p.wantUsed(cdnURLs, 1500)
	p.set(cdnURLs, 2000, 0)
	if output := p.passes("test", "2 passed, 0 failed"); strings.Contains(output, "left the following") {
		t.Errorf("the clean-up was refused:\n%s", output)
	}
	p.wantUsed(cdnURLs, 1500)
}

func TestASharedModulesGateAddsUpAndCanBeTurnedOff(t *testing.T) {
	t.Parallel()
	p := newProjectOf(t, map[string]string{"site/main.tf": read(t, examples, "gating/shared-module/main.tf"), "main.tf": variable("on", "true") + variable("name", `"a"`) + `
		module "site" {
		  count       = 2
		  source      = "./site"
		  urls        = [for i in range(1001) : "${var.name}${i}"]
		  check_quota = var.on
		}`})
	p.fails(apply, "Total 2002")
	p.Close()
	p.passes(apply+" -var=on=false", "2 added")
	p.passes(apply, "2 added, 0 changed, 0 destroyed")
	p.passes(apply+" -var=on=false", "0 added, 0 changed, 2 destroyed")
}

func TestAGlobalTencentPurgeMustFitBothAreas(t *testing.T) {
	t.Parallel()
	p := example(t, "testdata/configs/tencent-global")
	p.setURLs(numberedURLs(500))
	for _, area := range []string{"mainland", "overseas"} {
		meter := simulator.Meter{Product: "tencent_purge", Scope: area, Name: "url"}
		p.set(meter, 500, 1)
		p.fails("plan", "Remaining 499", "("+area+")")
		p.set(meter, 500, 0)
	}
	p.passes(apply)
}

func TestTheESAExampleChecksASwitchAndAList(t *testing.T) {
	t.Parallel()
	p := example(t, "testdata/configs/esa-features")
	for name, refusal := range map[string]string{"waf:phase:http_bot:enable": "does not have bot management", "waf:phase:http_bot:actions": "does not allow the action deny"} {
		feature := simulator.Meter{Product: "esa_instance", Scope: simulator.PlanID, Name: name}
		p.set(feature, 0, 0)
		p.fails("plan", refusal)
		p.set(feature, 1, 0)
	}
	p.passes(apply)
}
