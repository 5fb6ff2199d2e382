package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

// show saves the plan in the file "saved" as JSON.
func (p project) show(name string) string {
	p.t.Helper()
	content := p.passes("show -json saved")
	p.write(name, content)
	return content
}

// checkPlans returns all that was printed.
func (p project) checkPlans(arguments string, wantCode int, phrases ...string) string {
	p.t.Helper()
	command := p.Command(p.t.Context(), "sh", "-c", "cdnquota check-plans "+arguments)
	output, _ := command.CombinedOutput()
	for _, phrase := range append(phrases, "") {
		if code := command.ProcessState.ExitCode(); code != wantCode || !strings.Contains(unwrapped(string(output)), phrase) {
			p.t.Fatalf("%s: got code %d, want %d and %q:\n%s", arguments, code, wantCode, phrase, output)
		}
	}
	return string(output)
}

// plannedTotal is what check-plans makes of the URLs in the plan "saved".
func (p project) plannedTotal() (total int64) {
	p.t.Helper()
	p.show("saved.json")
	output, _ := p.command(p.t.Context(), "check-plans", "saved.json", "--json")
	var result struct{ Quotas []struct{ Total int64 } }
	p.must(json.Unmarshal([]byte(output), &result))
	for _, quota := range result.Quotas {
		total += quota.Total
	}
	return total
}

func TestThreeStacksThatEachFitAreRefusedBeforeAnyIsApplied(t *testing.T) {
	t.Parallel()
	for _, recipe := range []string{"folders.sh", "terragrunt.sh"} {
		t.Run(recipe, func(t *testing.T) {
			if recipe == "terragrunt.sh" {
				needPrograms(t, "terragrunt")
			}
			t.Parallel()
			files := map[string]string{recipe: read(t, examples, "ci/"+recipe)}
			for _, stack := range []string{"site", "shop", "blog"} {
				files[stack+"/main.tf"] = sandbox.Requirements + purge("purge", "900", "") + guard("purge", "900", "watches = [terraform_data.purge.id]")
				files[stack+"/terragrunt.hcl"] = ""
			}
			p := newProjectOf(t, files)
			p.installTerraform()
			p.Env["TG_TF_PATH"] = filepath.Join(p.Dir, "bin", "terraform")
			output := p.script(recipe, false, "do not fit the quota together", "account "+simulator.AccountID)
			p.wantUsed(cdnURLs, 0)
			if recipe == "folders.sh" && !strings.Contains(output, blocksIn(t, "docs/guides/several-stacks.md", "text")[0]) {
				t.Errorf("the guide shows other output than:\n%s", output)
			}
			p.set(cdnURLs, 2700, 0)
			p.script(recipe, true, "fit the quota together")
			p.wantUsed(cdnURLs, 2700)
			p.script(recipe, true, "No guard or purge in these plans would check")
			p.wantUsed(cdnURLs, 2700)
		})
	}
}

func TestOnePlanWithAProviderInEachModuleIsAddedUp(t *testing.T) {
	t.Parallel()
	var root string
	for i := range 3 {
		root += fmt.Sprintf("module \"m%d\" { source = \"./m\" }\n", i)
	}
	p := newProjectOf(t, map[string]string{"main.tf": root, "m/main.tf": sandbox.Requirements + "provider \"cdnquota\" {\naliyun { account_type = \"Domestic\" }\n}\n" + guard("g", "900", "")})
	p.passes("plan -out=saved")
	p.show("plan.json")
	before := len(p.Calls())
	p.checkPlans("plan.json", 1, "module.m2.cdnquota_guard.g aliyun_refresh url 900", "url 2700 0 2000 no", "may use another Alibaba Cloud account")
	if calls := p.Calls()[before:]; len(calls) != 2 {
		t.Errorf("want one call for the quota and one for the account, got %v", calls)
	}
	p.Env["CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS"] = otherAccount
	p.checkPlans("plan.json", 2, "not allowed")
	p.Env["CDNQUOTA_ENFORCE"] = "false"
	p.checkPlans("plan.json --json", 0, `"sufficient": false`, `"error"`)
}

func TestAPlanForAnotherAccountIsRefused(t *testing.T) {
	t.Parallel()
	p := newProject(t, fmt.Sprintf("provider \"cdnquota\" {\naliyun { allowed_account_ids = [%q] }\n}\n", simulator.AccountID)+guard("g", "9", ""))
	p.passes("plan -out=saved")
	p.write("other.json", strings.ReplaceAll(p.show("plan.json"), simulator.AccountID, otherAccount))
	p.checkPlans("plan.json", 0, "fit the quota")
	p.checkPlans("other.json", 2, "is for another account")
}

func TestCheckPlansTakesOnlyWholePlans(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("need", "5")+guard("g", "var.need", ""))
	p.passes("plan -out=saved")
	plan := p.show("plan.json")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plan, "\n", "\r\n"))
	p.must(err)
	p.write("wide.json", wide)
	p.checkPlans("plan.json - < wide.json", 0, "url 10 0 2000 yes")
	p.write("unused.json", strings.ReplaceAll(plan, `"ufile":[]`, `"ufile":[],"future":[]`))
	p.checkPlans("unused.json", 0, "url 5")

	p.write("stream.json", p.passes("plan -json"))
	p.passes(apply)
	p.write("state.json", p.passes("show -json"))
	p.must(os.Link(filepath.Join(p.Dir, "plan.json"), filepath.Join(p.Dir, "link.json")))
	for name, content := range map[string]string{
		"empty": "", "cut": plan[:len(plan)/2], "two": plan + plan, "other": "[]",
		"version":  strings.Replace(plan, `"format_version":"1.`, `"format_version":"2.`, 1),
		"block":    strings.ReplaceAll(plan, `"ufile":[]`, `"ufile":[],"future":[{"need":{"url":1}}]`),
		"argument": strings.ReplaceAll(plan, `"keep":null`, `"keep":null,"future":2`),
		"meter":    strings.ReplaceAll(plan, `{"url":5}`, `{"future":5}`),
	} {
		p.write(name, content)
	}
	p.Env["CDNQUOTA_ENFORCE"] = "false"
	for arguments, want := range map[string]string{
		"": "at least one file", "saved": "binary plan", "state.json": "is a state", "terraform.tfstate": "is a state", "stream.json": "not one complete JSON",
		"plan.json link.json": "given twice", "plan.json - < plan.json": "given twice", "none": "cannot be read", "empty": "is empty", "cut": "not one complete", "two": "file of its own",
		"other": "not a plan", "version": "format version", "block": `sets "future"`, "argument": `sets "future"`, "meter": "Unknown key in need",
	} {
		p.checkPlans(arguments, 2, want)
	}
}

func TestCheckPlansSaysWhatItCannotAddUp(t *testing.T) {
	t.Parallel()
	const late = "resource \"terraform_data\" \"late\" { input = 5 }\n"
	p := newProjectOf(t, map[string]string{"dist/a": "a", "main.tf": late})
	planned := func(config string) {
		p.write("main.tf", config)
		p.passes("plan -out=saved")
		p.show("plan.json")
	}
	planned(late + dataSource("1", "") + strings.Replace(dataSource("terraform_data.late.output", ""), `"q"`, `"later"`, 1))
	p.checkPlans("plan.json", 0, "No plan has a guard", `data.cdnquota_aliyun_refresh.later in "plan.json", data.cdnquota_aliyun_refresh.q in`)
	planned(late + guard("g", "terraform_data.late.output", ""))
	p.checkPlans("plan.json", 2, "cdnquota_guard.g has values that are not known", "`need` in aliyun_refresh[0]")
	planned("resource \"cdnquota_guard\" \"up\" {\ntriggers = { release = 1 }\n" + folderBlock("dist", "www") + "\n" + folderBlock("dist", "www", "need = { storage = 7 }") + "}")
	p.checkPlans("plan.json", 0, "files of these guards are left out: cdnquota_guard.up", "storage 7")

	// Terraform saves a plan that a precondition has refused.
	p.write("main.tf", variable("ok", "false")+"resource \"terraform_data\" \"a\" {\nlifecycle {\nprecondition {\ncondition = var.ok\nerror_message = \"No.\"\n}\n}\n}")
	p.fails("plan -out=saved", "No.")
	p.show("plan.json")
	p.checkPlans("plan.json", 2, "a plan that errored")
}

func TestCheckPlansPrintsNoSensitiveValueAndKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("password", `"hunter2"`)+`
		resource "cdnquota_guard" "g" {
		  for_each = toset(["a|b\n@all <!here>"])
		  triggers = { secret = var.password }
		  aliyun_refresh { need = { url = sensitive(1234) } }
		  edgeone_purge {
		    zone_id = sensitive("zone-hidden")
		    need    = { url = 6000 }
		  }
		}`)
	p.passes("plan -out=saved")
	p.write("b.json", p.show("a.json"))
	for _, wantCode := range []int{1, 2} {
		for _, format := range []string{"text", "json", "markdown"} {
			output := p.checkPlans("a.json b.json --debug --format "+format, wantCode, "(sensitive)")
			for _, secret := range []string{"hunter2", "1234", "468", "zone-hidden"} {
				if strings.Contains(output, secret) {
					t.Errorf("%s is shown:\n%s", secret, output)
				}
			}
			if row := `| a.json | cdnquota_guard.g\["a\|b\\n＠all ＜!here>"\] | edgeone_purge | url 6000 |`; format == "markdown" && !strings.Contains(output, row) {
				t.Errorf("no row is %s:\n%s", row, output)
			}
		}
		p.Inject(simulator.Fault{Kind: simulator.NotFound, Echo: true})
	}
}
