package e2e

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

func ownPurge(name, arguments string) string {
	return fmt.Sprintf("resource \"cdnquota_purge\" %q {\n%s\naliyun_refresh {}\n}\n", name, arguments)
}

// purgeOnEveryCDN leaves out BytePlus, which needs a provider of its own.
func purgeOnEveryCDN() (config string) {
	for i, cdn := range probe.CDNs {
		if cdn.Variables == nil {
			config += fmt.Sprintf(`resource "cdnquota_purge" "p%d" {
  urls        = ["https://h%[1]d.example.com/a?token=hush"]
  directories = ["https://h%[1]d.example.com/d/"]
  prefetch    = ["https://h%[1]d.example.com/a?token=hush"]
  %s
}
`, i, cdn.Block())
		}
	}
	return config
}

func TestOnlyTheApplyOfAPurgeWritesOnEveryCDN(t *testing.T) {
	t.Parallel()
	p := newProject(t, purgeOnEveryCDN()+everyProduct)
	p.passes("plan -out=saved", "1 listed URL and 1 listed directory")
	p.show("saved.json")
	p.checkPlans("saved.json", 0, "cdnquota_purge.p0 aliyun_refresh directory 1, prefetch 1, url 2")
	if len(p.Writes()) > 0 {
		t.Fatalf("a plan wrote %v", p.Writes())
	}
	p.passes("apply saved")
	want := 3 * (len(probe.CDNs) - 1)
	p.passes("state show cdnquota_purge.p0", `"directory" = 1 "prefetch" = 1 "url" = 2`, "The CDN has purged 2 URLs and 1 directory.", `task_ids = [ "7`)
	for _, commandLine := range []string{apply + " -refresh-only", apply, destroy} {
		p.passes(commandLine)
		if len(p.Tasks()) != want || len(p.Writes()) != want {
			t.Fatalf("after %s: got %d tasks, want %d", commandLine, len(p.Tasks()), want)
		}
	}
}

func TestAFailedPurgeShowsNoSecretAndNoQueryOnAnyCDN(t *testing.T) {
	t.Parallel()
	working := newProject(t, purgeOnEveryCDN())
	working.passes(apply)
	for _, fault := range []simulator.Fault{{Kind: simulator.Denied, Echo: true}, {Kind: simulator.LoginPage}, {Kind: simulator.Redirect}} {
		p := newProject(t, probe.WithRoles()+purgeOnEveryCDN())
		p.passes("plan -out=saved")
		p.Env["TF_LOG_PROVIDER"], p.Env["CDNQUOTA_MAX_RETRIES"] = "TRACE", "0"
		for _, call := range working.Writes() {
			fault.Action = call.Action
			p.Inject(fault)
		}
		output, _ := p.Run(t.Context(), "apply", "-json", "saved")
		// Terraform itself quotes the configuration in a snippet.
		output = regexp.MustCompile(`"snippet":.*`).ReplaceAllString(output, "")
		p.wantNoSecretIn(output)
		if strings.Contains(output, "hush") || strings.Count(output, `"summary":"Cannot purge`) != len(probe.CDNs)-1 {
			t.Errorf("%s: %s", fault.Kind, output)
		}
	}
}

func TestAListThatFailedIsPurgedWithTheNextList(t *testing.T) {
	t.Parallel()
	p := newProject(t, variable("page", `"a"`)+ownPurge("p", `urls = ["https://h/${var.page}"]`))
	p.FailURL("https://h/a")
	p.fails(apply, "Cannot purge Alibaba Cloud CDN", "Apply again")
	p.ClearFaults()
	p.passes(apply, "1 added, 0 changed, 0 destroyed")

	p.FailURL("https://h/b")
	p.fails(apply+" -var=page=b", "https://h/b (The simulator", "-replace")
	p.fails(apply+" -var=page=c", "https://h/b (The simulator")
	p.ClearFaults()
	p.passes("plan -out=saved", "3 listed URLs")
	if total := p.plannedTotal(); total != 3 {
		t.Errorf("check-plans counts %d", total)
	}
	before := len(p.Tasks())
	p.passes("apply saved")
	p.wantPurged(p.purgedSince(before), "url https://h/a", "url https://h/b", "url https://h/c")
	p.passes(noChanges)

	// One URL that can never be purged must not block every release.
	p.FailURL("https://h/bad")
	p.fails(apply+" -var=page=bad", "That drops the old lists.")
	p.passes(apply + " -replace=cdnquota_purge.p")
	p.fails(apply+" -var=page=bad", "a task failed later")
	p.set(cdnURLs, 2000, 1999)
	p.fails("plan", "terraform taint")
	p.passes("taint cdnquota_purge.p")
	p.passes(apply)
}

func TestPurgesAndGuardsAddUpInThePlanAndInCheckPlans(t *testing.T) {
	t.Parallel()
	list := func(folder, more string) string {
		return ownPurge(folder, `base_urls = ["https://h/"]`+"\n"+`urls = [for i in range(100) : "https://h/`+folder+`/${i}"]`+"\n"+cmp.Or(more, "max = { url = 100 }")+
			"\ntriggers = { upload = terraform_data.upload.id }")
	}
	const upload = `resource "terraform_data" "upload" {}` + "\n"
	p := newProject(t, upload+list("a", "")+list("b", "")+guard("g", "50", ""))
	p.passes("plan -out=saved")
	p.show("saved.json")
	p.set(cdnURLs, 2000, 1751)
	p.fails("plan", "url at least 250 in this run")
	p.checkPlans("saved.json", 1, "url 250 0 249 no")
	p.SetUsedUp(true)
	p.checkPlans("saved.json", 1, "The purge cdnquota_purge.a in \"saved.json\" does not fit by itself")
	p.SetUsedUp(false)

	p.write("main.tf", upload+list("a", "")+list("b", "max = { url = 10 }")+guard("g", "50", ""))
	p.passes(apply)
	p.wantUsed(cdnURLs, 1851)

	// Terraform plans a replacement twice.
	p.passes(apply + " -replace=cdnquota_purge.a")
	p.write("main.tf", upload+strings.Replace(list("a", ""), "/a/", "/c/", 1))
	p.set(cdnURLs, 2000, 1900)
	p.passes(apply + " -replace=cdnquota_purge.a")
	p.wantUsed(cdnURLs, 2000)
}

func TestAPurgeOfListsFoldsIfTheQuotaFallsAfterItsPlan(t *testing.T) {
	t.Parallel()
	p := newProject(t, ownPurge("p", `base_urls = ["https://h/"]`+"\n"+`urls = [for i in range(100) : "https://h/a/${i}"]`))
	p.passes("plan -out=saved")
	p.set(cdnURLs, 2000, 1999)
	p.passes("apply saved")
	p.wantPurged(p.purgedSince(0), "directory https://h/a/")
}

func TestAPurgeThatCannotBeCheckedFailsThePlanUnlessItOnlyWarns(t *testing.T) {
	t.Parallel()
	p := newProject(t, `resource "terraform_data" "late" { input = "https://h/a" }`+"\n"+ownPurge("p", "urls = [terraform_data.late.output]"))
	p.fails("plan", "Quota cannot be checked", "`urls`")
	p.Env["CDNQUOTA_ENFORCE"], p.Env["CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS"] = "false", "1"
	p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "DescribeRefreshQuota"})
	p.fails(apply, "which is not allowed")
	if len(p.Writes()) > 0 {
		t.Fatal("another account was purged")
	}
	delete(p.Env, "CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS")
	p.passes(apply, "Warning: Cannot read the quota")
	p.wantUsed(cdnURLs, 1)
}

func TestUnknownTriggersThatTurnOutTheSamePurgeNothing(t *testing.T) {
	t.Parallel()
	p := newProject(t, `resource "terraform_data" "late" { input = "same" }`+"\n"+ownPurge("p", `urls = ["https://h/a"]`+"\ntriggers = { a = terraform_data.late.output }"))
	p.passes(apply)
	p.passes(apply + " -replace=terraform_data.late")
	p.wantUsed(cdnURLs, 1)
	p.passes(noChanges)
}

func TestABadTargetIsRefusedByNameBeforeAnyCall(t *testing.T) {
	t.Parallel()
	p := newProject(t, ownPurge("p", `urls = ["www.example.com/a", "https://h/*.js"]`+"\n"+`directories = ["https://h/img"]`))
	p.fails(apply, `urls[0] is "www.example.com/a"`, `urls[1] is "https://h/*.js"`, `directories[0] is "https://h/img"`)
	if len(p.Calls()) > 0 {
		t.Errorf("got the calls %v", p.Calls())
	}
}

func TestThePlanOfAnApplyLetsAPurgeFoldAsThePurgeItselfWould(t *testing.T) {
	t.Parallel()
	config := `resource "terraform_data" "upload" {}` + "\n"
	for _, folder := range []string{"a", "b"} {
		config += ownPurge(folder, `base_urls = ["https://h/"]
urls = [for i in range(100) : "https://h/`+folder+`/${i}"]
max = { url = 100 }
triggers = { upload = terraform_data.upload.id }`)
	}
	p := newProject(t, config)
	p.passes("plan -out=saved")
	p.set(cdnURLs, 2000, 1850)
	p.fails("plan", "url at least 200 in this run")
	p.SetLatency(200 * time.Millisecond)
	p.passes("apply saved")
	p.wantUsed(cdnURLs, 1950)
	p.wantUsed(cdnDirectories, 1)
}

func TestAnUnknownReleaseCanTurnOutToBeNull(t *testing.T) {
	t.Parallel()
	p := newProject(t, `resource "terraform_data" "late" { input = false }`+"\n"+ownPurge("p", `urls = ["https://h/a"]
release = terraform_data.late.output ? "a record" : null
base_urls = ["https://h/"]
triggers = { upload = terraform_data.late.id }`))
	p.passes(apply)
	p.wantPurged(p.purgedSince(0), "url https://h/a")
	p.passes(noChanges)
}
