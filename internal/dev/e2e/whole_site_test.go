package e2e

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

func TestTheWholeSiteRecipeOnEveryCDN(t *testing.T) {
	t.Parallel()
	for _, cdn := range probe.CDNs {
		t.Run(cdn.Name, func(t *testing.T) {
			t.Parallel()
			p := newPipeline(t)
			maps.Copy(p.Env, cdn.Variables)
			p.write("main.tf", strings.Replace(read(t, p.Dir, "main.tf"), "aliyun_refresh {}", cdn.Block(), 1))
			p.routes = []string{"orders/7"}
			want := wholeSite
			// UCDN takes one host, and a directory there keeps the files whose dates are the same.
			if cdn.Product().CDNRules.OnlyMarksStale {
				p.edit(`base_urls = ["https://www.example.com/"]`)
				p.bases, want = nil, []string{"directory " + siteURL, "url " + siteURL}
			}
			p.release(siteOf(3))
			p.wantPurged(p.release(siteOf(3).with("index", "B")), want...)

			p.SetUsedUp(true)
			p.failsToRelease(siteOf(3), "The release does not fit")
			if p.originOf("index.html") != "B" {
				t.Error("a refused release was uploaded")
			}
		})
	}
}

func TestTheWholeSiteRecipeAtRealSizeAndItsTasks(t *testing.T) {
	t.Parallel()
	p, a := newPipeline(t), siteOf(3000)
	p.routes = []string{"orders/7", "docs/?_rsc=1a2b"}
	p.installTerraform()
	p.Env["TF_CLI_ARGS_apply"] = "-auto-approve"
	p.wantPurged(p.release(a, "the whole site, because `whole_site` is set"), wholeSite...)

	p.follow("Prefetch", headersTask)
	p.Env["TF_VAR_cache_control"] = "$(touch x)"
	if purged := p.release(a); !slices.Contains(purged, "prefetch "+siteURL) || p.originOf("header") != "Cache-Control:$(touch x)" {
		t.Errorf("got %q, with the header %q", purged, p.originOf("header"))
	}

	scripts := taskInGuide(t, "Plan in a pull request, and apply on another runner", "shell")
	b := a.with("index", "B")
	p.build(b)
	p.SetReadOnly(true)
	p.write("plan.sh", "set -e\n"+scripts[0])
	p.script("plan.sh", true)
	p.checkPlansOf("tfplan", "directory 2, prefetch 2, url 2")
	p.SetReadOnly(false)
	archive := read(t, p.Dir, "release.tgz")
	p.moveToAnotherMachine()
	p.must(os.RemoveAll(filepath.Join(p.Dir, "dist")))
	p.write("release.tgz", archive)
	p.write("apply.sh", "set -e\n"+scripts[1])
	p.script("apply.sh", true)
	p.wantFresh()

	p.edit(`urls = ["https://other.example.com/bad"]`)
	p.RefuseURL("https://other.example.com/bad")
	p.fails(apply, "Cannot purge")
	p.edit(`urls = []`)
	p.fails(apply, "Cannot purge")
	p.write("remedy.sh", "set -e\n"+taskInGuide(t, "When one listed URL fails every time", "shell")[0])
	p.script("remedy.sh", true)
	p.wantFresh()

	writes := len(p.Writes())
	requirements, _, _ := strings.Cut(read(t, p.Dir, "main.tf"), "resource ")
	upload := taskInGuide(t, "Remove the provider", "hcl")[0]
	p.write("main.tf", requirements+upload)
	p.passes(apply, "1 added, 0 changed, 3 destroyed")
	p.write("main.tf", upload)
	p.passes(noChanges)
	if len(p.Writes()) > writes {
		t.Error("removing the provider has purged")
	}
}

func (p project) checkPlansOf(planFile, phrase string) {
	p.t.Helper()
	p.write("plan.json", p.passes("show -json "+planFile))
	p.checkPlans("plan.json", 0, phrase)
}

func TestTheGuidesScriptUploadsOnlyIfThePurgeFits(t *testing.T) {
	t.Parallel()
	p := newPipeline(t)
	p.write("release.sh", taskInGuide(t, "From a script", "shell")[0])
	p.build(siteOf(3000))
	p.SetUsedUp(true)
	p.script("release.sh", false, "Nothing was sent.")
	if p.originOf("index.html") != "" {
		t.Fatal("a refused release was uploaded")
	}
	p.SetUsedUp(false)
	p.script("release.sh", true)
	if stale := p.stale(); len(stale) > 0 {
		t.Errorf("%q are stale", stale)
	}
}

// inBucket is a pipeline whose origin is a simulated bucket. Each file must be made of the letter x.
func inBucket(start project, product string) *pipeline {
	p := &pipeline{project: start, bases: []string{siteURL, "https://example.com/"}, names: site{}, built: site{"index.html": "?"}}
	bucket := simulator.Meter{Product: product, Scope: "example-site", Name: "storage"}
	p.originOf = func(name string) string {
		objects := p.Objects(bucket)
		i := slices.IndexFunc(objects, func(o simulator.Object) bool { return o.Key == name })
		if i < 0 {
			return ""
		}
		return strings.Repeat("x", int(objects[i].Size))
	}
	return p
}

// wantAPurgeAfter wants the release to make the call, and to purge the whole site only after that.
func (p *pipeline) wantAPurgeAfter(action string, files site) {
	p.t.Helper()
	before := len(p.Calls())
	p.wantPurged(p.release(files), wholeSite...)
	calls := p.Calls()[before:]
	last := -1
	for i, call := range calls {
		if strings.HasPrefix(call.Action, action) {
			last = i
		}
	}
	if last < 0 || last > slices.IndexFunc(calls, func(c simulator.Call) bool { return c.IsWrite }) {
		p.t.Errorf("the purge did not wait for %s: %v", action, calls)
	}
}

func TestTheRecipeWithOssutil(t *testing.T) {
	p, a := inBucket(withOssutil(t, "purging/site"), "oss_bucket"), siteOf(2000).with("", "x")
	p.release(a)
	p.wantAPurgeAfter("PutObject", a.with("img/1", "xx").with("old/", ""))
	if p.originOf("old/gone.html") == "" {
		t.Error("the upload has deleted a file")
	}
	p.follow(headersTask)
	p.wantAPurgeAfter("PutObject", p.built)
	p.follow(deletingTask)
	p.deletes = true
	p.wantAPurgeAfter("Delete", p.built)
}

func TestTheRecipeWithOneResourceForEachObject(t *testing.T) {
	p, a := inBucket(officialExample(t, huaweiProvider, "purging/huaweicloud-objects"), "obs_bucket"), siteOf(20).with("", "x")
	p.deletes = true
	p.release(a)
	p.wantAPurgeAfter("PutObject", a.with("img/1", "xx"))
	p.wantAPurgeAfter("Delete", p.built.with("old/", ""))
	p.wantAPurgeAfter("PutObject", a)

	p.write("main.tf", strings.Replace(read(t, p.Dir, "main.tf"), "text/javascript", "application/javascript", 1))
	p.wantAPurgeAfter("PutObject", a)

	// One object is deleted, another fails, and the release is then taken back.
	p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "PutObject"})
	p.failsToRelease(a.with("old/", "").with("app", "xx"), "AccessDenied")
	p.wantAPurgeAfter("PutObject", a)
}

func TestMovingFromTencentsPurgeAndAGuard(t *testing.T) {
	p := officialExample(t, tencentProvider, "purging/tencentcloud-purge")
	urls := p.setURLs(numberedURLs(1500))
	p.Env["TF_VAR_release"] = "v1"
	p.passes(apply)
	kept, _, _ := strings.Cut(read(t, p.Dir, "main.tf"), "data ")
	p.write("main.tf", kept+taskInGuide(t, "Move from `tencentcloud_cdn_url_purge` and a guard", "hcl")[0])
	p.passes(apply, "1 added, 0 changed, 4 destroyed")
	p.passes(noChanges)
	p.wantUsed(tencentURLs, int64(2*len(urls)))
}

func TestANewPurgeWaitsForTheZoneThatTheSameApplyCreates(t *testing.T) {
	t.Parallel()
	config := `resource "terraform_data" "zone" { input = "%s" }
resource "cdnquota_purge" "p" {
  urls = ["https://h/a"]
  edgeone_purge { zone_id = terraform_data.zone.output }
}`
	zone := probe.CDNNamed("edgeone_purge").Meter("url")
	p := newProject(t, fmt.Sprintf(config, zone.Scope))
	p.passes("plan -out=saved", "Quota check waits for apply")
	p.checkPlansOf("saved", "Some purges are not added up")
	p.set(zone, 1000, 1000)
	p.fails("apply saved", "The release does not fit")
	p.set(zone, 1000, 0)
	p.passes(apply)
	p.wantUsed(zone, 1)
	p.write("main.tf", fmt.Sprintf(config, "zone-2"))
	p.fails("plan", "Quota cannot be checked")
}
