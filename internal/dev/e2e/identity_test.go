package e2e

import (
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

const activeProfile = `{"current": "other", "profiles": [{"name": "other", "mode": "AK", "access_key_id": "other-id", "access_key_secret": "other-secret"}]}`

func TestADoubtOnTheAccountIsSaidOnceAndCanBeSettled(t *testing.T) {
	t.Parallel()
	const reads = `data "cdnquota_aliyun_refresh" "q" { count = 3 }`
	p := newProject(t, reads+guard("g", "1", ""))
	p.AddKey(simulator.Key{ID: "other-id", Secret: "other-secret", Owner: "other"})
	p.write(".aliyun/config.json", activeProfile)
	output := p.passes("plan", "Warning: The purge may use another Alibaba Cloud account", "read with ALICLOUD_ACCESS_KEY", `CLI would use profile "other"`)
	if strings.Contains(output, "similar warning") {
		t.Errorf("it warned more than once:\n%s", output)
	}

	calls := len(p.Calls())
	p.write("main.tf", "provider \"cdnquota\" {\naliyun { profile = \"other\" }\n}\n"+reads+guard("g", "2001", ""))
	p.fails("plan", "the official provider, with the same settings, would use ALICLOUD_ACCESS_KEY")
	delete(p.Env, "ALICLOUD_ACCESS_KEY")
	delete(p.Env, "ALICLOUD_SECRET_KEY")
	if output := p.fails("plan", `Credentials: profile "other" in ~/.aliyun/config.json.`); strings.Contains(output, "Warning") {
		t.Errorf("the provider block did not settle it:\n%s", output)
	}
	for _, call := range p.Calls()[calls:] {
		if call.Caller != "other" {
			t.Errorf("read as %q", call.Caller)
		}
	}
}

func TestAMissingCISecretReadsNobodysQuota(t *testing.T) {
	t.Parallel()
	p := newProject(t, dataSource("1", ""))
	p.write(".aliyun/config.json", activeProfile)
	p.Env["ALICLOUD_ACCESS_KEY"], p.Env["ALICLOUD_SECRET_KEY"] = "", ""
	p.fails("plan", "ALICLOUD_ACCESS_KEY is set but empty")
	if len(p.Calls()) > 0 {
		t.Errorf("made calls %v", p.Calls())
	}
}

func TestTheOriginIsLoggedAndReportedButNotStored(t *testing.T) {
	t.Parallel()
	p := newProject(t, dataSource("1", "")+guard("g", "1", ""))
	delete(p.Env, "ALICLOUD_ACCESS_KEY")
	delete(p.Env, "ALICLOUD_SECRET_KEY")
	p.write(".aliyun/config.json", `{"current": "ci", "profiles": [{"name": "ci", "mode": "External", "process_command": "cat printed.json"}]}`)
	p.write("printed.json", `{"mode": "RamRoleArn", "ram_role_arn": "reader", "access_key_id": "`+simulator.KeyID+`", "access_key_secret": "`+simulator.KeySecret+`"}`)
	p.Env["TF_LOG"], p.Env["CDNQUOTA_REPORT"] = "TRACE", "true"
	const origin = `profile "ci" in ~/.aliyun/config.json, then role "reader"`
	output := p.passes(apply, "Credentials: "+origin+".")
	// Terraform 1.5 does not escape the quotes in a log field.
	p.wantNoSecretIn(output)
	if !strings.Contains(strings.ReplaceAll(output, `\"`, `"`), `credentials="`+origin) {
		t.Errorf("the log lacks the origin:\n%s", output)
	}
	if state := read(t, p.Dir, "terraform.tfstate"); strings.Contains(state, "config.json") || strings.Contains(state, "reader") {
		t.Errorf("the origin is in the state:\n%s", state)
	}
}
