package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

const otherAccount = "2100000002"

func allowing(block, ids string) string {
	return fmt.Sprintf("provider \"cdnquota\" {\n%s { allowed_account_ids = %s }\n}\n", block, ids)
}

func TestOnlyAnAllowedAccountIsRead(t *testing.T) {
	t.Parallel()
	for name, identityCall := range map[string]string{
		"aliyun_refresh": "GetCallerIdentity", "tencent_purge": "GetCallerIdentity", "huawei_refresh": "GetCallerIdentity",
		"baidu_purge": "QuerySummaryOfMainAccount", "volcengine_refresh": "GetCallerIdentity",
	} {
		for _, forms := range [][]form{{asWatcher, asTrigger}, {asAction}} {
			t.Run(fmt.Sprint(name, forms), func(t *testing.T) {
				forms[0].skipIfUnsupported(t)
				t.Parallel()
				read := probe.Named(name)
				block, blocks := read.Product().Vendor.BlockName, name+" {\n"+read.Body("1")+"}"
				config, surfaces := allowing(block, "[1, "+simulator.AccountID+"]")+read.DataSource("1"), 1+len(forms)
				for _, f := range forms {
					config += f.guarding(release{name: string(f), amount: "0", blocks: blocks})
				}
				p := newRelease(t, config)
				p.Env["CDNQUOTA_MAX_RETRIES"] = "0"
				p.passes("plan")
				var asked int
				for _, call := range p.Calls() {
					if call.Action == identityCall {
						asked++
					}
				}
				if asked != 1 {
					t.Errorf("the vendor was asked %d times", asked)
				}

				refusedOnEverySurface := func(phrase string) {
					t.Helper()
					if output := unwrapped(p.fails("plan", phrase)); strings.Count(output, phrase) != surfaces {
						t.Errorf("want %d refusals:\n%s", surfaces, output)
					}
				}
				for _, kind := range []simulator.FaultKind{simulator.Denied, simulator.ServerError, simulator.WrongShape} {
					p.Inject(simulator.Fault{Kind: kind, Action: identityCall})
					refusedOnEverySurface("The vendor did not confirm which account")
					p.ClearFaults()
				}
				p.AddKey(simulator.Key{ID: simulator.KeyID, Secret: simulator.KeySecret, Owner: "other", Account: otherAccount})
				refusedOnEverySurface("belong to account " + otherAccount + ", which is not allowed")
			})
		}
	}
}

func TestAllowedAccountsThatAreEmptyOrLate(t *testing.T) {
	t.Parallel()
	p := newProject(t, "")
	for ids, want := range map[string]string{
		`[]`: "at least 1", `[""]`: "is set but empty", `[null]`: "is set but empty",
		`["` + simulator.AccountID + `", terraform_data.late.id]`: "not known until apply: `aliyun.allowed_account_ids`",
	} {
		p.write("main.tf", allowing("aliyun", ids)+`resource "terraform_data" "late" {}`+dataSource("1", ""))
		p.fails("plan", want)
	}
	if len(p.Calls()) > 0 {
		t.Errorf("made the calls %v", p.Calls())
	}
}

func TestASavedPlanIsProvedAgainAtApply(t *testing.T) {
	t.Parallel()
	p := newRelease(t, asTrigger.guarding(release{name: "purge", amount: "1"}))
	p.Env["CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS"] = simulator.AccountID
	p.write(".aliyun/config.json", activeProfile)
	if output := p.passes("plan -out=saved"); strings.Contains(output, "Warning") {
		t.Errorf("a proved account drew a warning:\n%s", output)
	}
	p.AddKey(simulator.Key{ID: simulator.KeyID, Secret: simulator.KeySecret, Owner: "other", Account: otherAccount})
	p.fails("apply saved", "account "+otherAccount, "Credentials: ALICLOUD_ACCESS_KEY")
	p.wantUsed(cdnURLs, 0)
}
