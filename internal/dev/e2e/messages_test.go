package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

// diagnostics returns the errors and warnings of a plan, in an order that does not depend on Terraform.
func (p project) diagnostics() string {
	output, _ := p.Run(p.t.Context(), "plan", "-json")
	var all []string
	for line := range strings.Lines(output) {
		var event struct {
			Diagnostic *struct{ Severity, Summary, Detail string }
		}
		if json.Unmarshal([]byte(line), &event) == nil && event.Diagnostic != nil {
			all = append(all, fmt.Sprintf("%s: %s\n\n%s\n\n", event.Diagnostic.Severity, event.Diagnostic.Summary, event.Diagnostic.Detail))
		}
	}
	slices.Sort(all)
	return changing.ReplaceAllString(strings.Join(slices.Compact(all), ""), "$1$2…")
}

func TestTheMainMessages(t *testing.T) {
	t.Parallel()
	const purge = "resource \"terraform_data\" \"purge\" {}\n"
	onBucket := func(block string) string {
		return purge + "resource \"cdnquota_guard\" \"g\" {\nwatches = [terraform_data.purge.id]\n" + block + "}"
	}
	var golden strings.Builder
	for _, c := range []struct {
		name, config string
		env          map[string]string
		fault        simulator.FaultKind
	}{
		{name: "a purge that does not fit", config: guard("g", "501", "")},
		{name: "two purges that do not fit together", config: guard("a", "300", "") + guard("b", "300", "depends_on = [cdnquota_guard.a]")},
		{name: "a purge that never fits, when guards only warn", config: guard("g", "2001", ""), env: map[string]string{"CDNQUOTA_ENFORCE": "false"}},
		{name: "a report", config: guard("g", "400", ""), env: map[string]string{"CDNQUOTA_REPORT": "true"}},
		{name: "an upload that does not fit", config: onBucket(folderBlock("dist", "www", "max_bytes = 3000", `excludes = ["tmp/"]`))},
		{name: "a folder that is not built", config: onBucket(folderBlock("build", "www"))},
		{name: "a guard that checks once", config: "resource \"cdnquota_guard\" \"g\" {\n" + folderBlock("dist", "www") + "}"},
		{name: "a guard that watches a variable", config: guard("g", "1", `watches = ["v1"]`)},
		{name: "a need that is not known yet", config: purge + guard("a", "length(terraform_data.purge.id)", "") + guard("b", "1", "watches = [terraform_data.purge.id]")},
		{name: "a read that is denied", config: guard("g", "1", ""), fault: simulator.Denied},
		{name: "another account", config: guard("g", "1", ""), env: map[string]string{"CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS": "123"}},
		{
			name: "a misspelt check of the account", config: "provider \"cdnquota\" { max_retries = 0 }" + guard("g", "1", ""),
			env: map[string]string{"CDNQUOTA_ALICLOUD_ALLOWED_ACCOUNT_IDS": "123"},
		},
		{name: "another misspelt variable", config: guard("g", "1", ""), env: map[string]string{"CDNQUOTA_ENFORCED": "false"}},
		{name: "our own purge that does not fit", config: ownPurge("p", `urls = [for i in range(501) : "https://h/${i}"]`)},
		{name: "two of our own purges that do not fit together", config: ownPurge("a", `urls = [for i in range(300) : "https://h/${i}"]`+"\nmax = { url = 300 }") +
			ownPurge("b", `urls = [for i in range(300) : "https://g/${i}"]`+"\ndepends_on = [cdnquota_purge.a]")},
		{name: "a release that is not built", config: `resource "cdnquota_release" "r" { source_dir = "build" }`},
		{name: "a keep with no need", config: `data "cdnquota_aliyun_refresh" "q" { keep = { url = 1 } }`},
	} {
		p := newProjectOf(t, map[string]string{"main.tf": c.config, "dist/index.html": strings.Repeat("x", 2048), "dist/tmp/a": strings.Repeat("x", 2048)})
		p.set(cdnURLs, 2000, 1500)
		p.Inject(simulator.Fault{Kind: c.fault})
		maps.Copy(p.Env, c.env)
		golden.WriteString("==== " + c.name + "\n" + p.diagnostics())
	}
	testkit.Golden(t, "messages.golden", golden.String())
}
