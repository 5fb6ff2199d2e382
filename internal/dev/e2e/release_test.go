package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

var wholeSite = []string{"directory https://example.com/", "directory " + siteURL, "url https://example.com/", "url " + siteURL}

func TestTheReleaseRecipeAtRealSize(t *testing.T) {
	t.Parallel()
	p, a := newPipeline(t), siteOf(3000)
	p.build(a)
	p.passes("plan", "the whole site, because this purge is new")
	p.wantPurged(p.release(a), wholeSite...)

	b := a.with("a'", "B").with("图", "B").with("old/", "").with("docs/", "B")
	b["app.1a2b.js"] = "B"
	p.release(b, "4 new or changed files and 1 deleted file")
	p.wantUsed(cdnDirectories, 2)

	p.build(b.with("img/", "C"))
	p.SetUsedUp(true)
	if p.fails(apply, "The release does not fit Alibaba Cloud CDN"); p.originOf("img/1.png") != "A" {
		t.Fatal("a refused release was uploaded")
	}
	p.SetUsedUp(false)
	p.wantPurged(p.release(p.built), "directory https://example.com/img/", "directory "+siteURL+"img/")

	writes := len(p.Writes())
	p.must(os.RemoveAll(filepath.Join(p.Dir, "dist")))
	p.fails("plan", "Cannot record the release", "destroy -refresh=false")
	p.must(os.Mkdir(filepath.Join(p.Dir, "dist"), 0o750))
	p.fails("plan", "has no files")
	p.passes(destroy + " -refresh=false")
	if _, err := os.Stat(filepath.Join(p.Dir, "x")); err == nil || len(p.Writes()) > writes || p.Overdrafts() > 0 {
		t.Error("a shell has parsed a file's name, a plan or a destroy has purged, or the quota was overdrawn")
	}
}

func TestNoFailureOrDetourLeavesAChangedFileCached(t *testing.T) {
	t.Parallel()
	a := siteOf(42)
	b := a.with("app.js", "B")
	appOnly := []string{"url https://example.com/app.js", "url " + siteURL + "app.js"}
	for name, story := range map[string]func(*pipeline){
		"a release from a laptop between two from CI": func(p *pipeline) {
			ci := p.Workspace
			p.moveToAnotherMachine()
			p.wantFresh()
			p.release(b)
			p.must(ci.Write("terraform.tfstate", read(p.t, p.Dir, "terraform.tfstate")))
			p.Workspace, p.built = ci, a
			p.wantPurged(p.release(a), appOnly...)
		},
		"a task fails later": func(p *pipeline) {
			p.SetTaskTime(200 * time.Millisecond)
			p.FailURL(siteURL + "app.js")
			p.failsToRelease(b, "a task failed later")
			p.wantPurged(p.release(b), appOnly...)
		},
		"one of two CDNs fails": func(p *pipeline) {
			p.edit(taskInGuide(p.t, "Two CDNs")[0])
			p.bases = append(p.bases, "https://cn.example.com/")
			p.wantPurged(p.release(a), "directory https://cn.example.com/", "url https://cn.example.com/")
			p.FailURL("https://cn.example.com/app.js")
			p.failsToRelease(b, "Cannot purge Tencent Cloud CDN")
			p.wantPurged(p.release(b), "url https://cn.example.com/app.js")
		},
		"the state is lost": func(p *pipeline) {
			p.must(os.Remove(filepath.Join(p.Dir, "terraform.tfstate")))
			p.wantPurged(p.release(a.with("old/", "")), wholeSite...)
		},
		"an upload by hand": func(p *pipeline) {
			p.write("origin/app.js", "by hand")
			p.passes(apply + " -replace=cdnquota_purge.site")
			p.stale()
			p.installTerraform()
			p.Env["TF_CLI_ARGS_apply"] = "-auto-approve"
			p.write("remedy.sh", taskInGuide(p.t, "After an upload by hand or a `force-unlock`")[0])
			p.script("remedy.sh", true)
			p.wantFresh()
		},
		"an upload that the record does not explain": func(p *pipeline) {
			before := len(p.Tasks())
			p.passes(apply + " -replace=terraform_data.upload")
			p.wantPurged(p.purgedSince(before), wholeSite...)
		},
		"a rollback brings back a file whose 404 is cached": func(p *pipeline) {
			p.release(a.with("old/", ""))
			p.release(a, "1 new or changed file.")
		},
		"an upload fails halfway, and is reverted": func(p *pipeline) {
			p.passes(apply + " -replace=cdnquota_purge.site")
			p.write("broken", "app.js")
			p.build(b)
			p.fails(apply, "exit status 1")
			p.must(os.Remove(filepath.Join(p.Dir, "broken")))
			p.stale()
			p.wantPurged(p.release(a), appOnly...)
		},
		"84 URLs change, and 50 remain": func(p *pipeline) {
			p.set(cdnURLs, 2000, 1950)
			p.release(a.with("img/", "B"))
		},
		"the quota falls after the plan is saved": func(p *pipeline) {
			p.build(a.with("img/", "B"))
			p.passes("plan -out=saved")
			if total := p.plannedTotal(); total != 84 {
				p.t.Errorf("check-plans counts %d", total)
			}
			p.set(cdnURLs, 2000, 2000)
			p.passes("apply saved")
			p.wantFresh()
		},
		"the folder is rebuilt before a saved plan is applied": func(p *pipeline) {
			p.build(b)
			p.passes("plan -out=saved")
			p.build(b.with("index.html", "C"))
			p.fails("apply saved", "inconsistent final plan")
			p.release(p.built)
		},
		"the folder is rebuilt before a saved retry is applied": func(p *pipeline) {
			p.write("broken", "app.js")
			p.failsToRelease(b, "exit status 1")
			p.passes("plan -out=saved")
			p.build(b.with("index.html", "C"))
			p.fails("apply saved", "The release's folder has changed", "-replace=cdnquota_release.")
			p.stale()
			p.wantPurged(p.release(p.built), wholeSite...)
		},
		"a purge of the whole site fails": func(p *pipeline) {
			p.FailURL(siteURL)
			p.fails(apply+" -replace=terraform_data.upload", "a task failed later")
			p.ClearFaults()
			p.wantPurged(p.release(b, "an earlier purge of the whole site did not finish"), wholeSite...)
		},
		"Ctrl-C, and then a revert": func(p *pipeline) {
			p.build(b)
			p.SetTaskTime(time.Hour)
			ctx, stop := p.ctrlCAtNextWrite()
			defer stop()
			if output, err := p.Run(ctx, "apply", "-auto-approve"); err == nil || !strings.Contains(output, "The purge was interrupted.") {
				p.t.Fatal(output)
			}
			p.SetTaskTime(0)
			p.wantPurged(p.release(a), appOnly...)
		},
		"the record in the state is damaged": func(p *pipeline) {
			p.write("terraform.tfstate", strings.ReplaceAll(read(p.t, p.Dir, "terraform.tfstate"), ":H4sI", ":H4"))
			p.wantPurged(p.release(b, "The release's record is damaged"), wholeSite...)
		},
		"the record in the state is from a newer version": func(p *pipeline) {
			p.write("terraform.tfstate", strings.ReplaceAll(read(p.t, p.Dir, "terraform.tfstate"), "cdnquota-release/1:", "cdnquota-release/2:"))
			p.failsToRelease(b, "A newer version of cdnquota", "terraform taint")
			p.passes("taint cdnquota_release.site")
			p.wantPurged(p.release(b), wholeSite...)
		},
		"only the path or the limits change": func(p *pipeline) {
			p.write("main.tf", strings.Replace(read(p.t, p.Dir, "main.tf"), `= "dist"`, `= "./dist"`, 1))
			p.edit("max = { url = 5 }")
			calls := len(p.Calls())
			if p.release(a, "0 added, 2 changed"); len(p.Calls()) > calls {
				p.t.Error("that made a call")
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newPipeline(t)
			p.release(a)
			story(p)
		})
	}
}

func TestTheGuidesTasksMakeTheirURLsFresh(t *testing.T) {
	t.Parallel()
	for heading, url := range map[string]string{
		"Two hosts": "https://static.example.com/site/docs/index.html", "A single-page app": siteURL + "account/orders",
		"URLs with query strings": siteURL + "docs/?_rsc=1a2b", "Addresses without `.html`": siteURL + "docs", "Prefetch": "https://example.com/docs/",
	} {
		t.Run(heading, func(t *testing.T) {
			t.Parallel()
			p := newPipeline(t)
			p.bases = p.bases[:1]
			p.edit(taskInGuide(t, heading)[0])
			p.release(siteOf(1))
			p.Visit(url, "old")
			purged := p.release(siteOf(1).with("docs/", "B"))
			if p.Visit(url, "new") != "new" || slices.Contains(purged, "prefetch "+siteURL) != (heading == "Prefetch") {
				t.Errorf("%s is stale, or the prefetch is wrong: %q", url, purged)
			}
		})
	}
}

func TestTheGuidesScriptUploadsOnlyIfThePurgeFits(t *testing.T) {
	t.Parallel()
	p := newPipeline(t)
	p.bases = p.bases[:1]
	p.write("release.sh", taskInGuide(t, "From a script")[0])
	p.build(siteOf(3000))
	p.SetUsedUp(true)
	if p.script("release.sh", false, "Nothing was sent."); p.originOf("index.html") != "" {
		t.Fatal("a refused release was uploaded")
	}
	p.SetUsedUp(false)
	if p.script("release.sh", true); len(p.stale()) > 0 {
		t.Errorf("%q are stale", p.stale())
	}
}

func TestTheReleaseRecipeWithTheRealUploaders(t *testing.T) {
	t.Parallel()
	for product, start := range map[string]func(*testing.T) project{
		"oss_bucket": func(t *testing.T) project { return withOssutil(t, "purging/site") },
		"obs_bucket": func(t *testing.T) project { return officialExample(t, huaweiProvider, "purging/huaweicloud-objects") },
	} {
		t.Run(product, func(t *testing.T) {
			p := &pipeline{project: start(t), bases: []string{siteURL}, names: site{}, built: site{"index.html": "?"}}
			bucket := simulator.Meter{Product: product, Scope: "example-site", Name: "storage"}
			p.originOf = func(name string) string {
				objects := p.Objects(bucket)
				i := slices.IndexFunc(objects, func(o simulator.Object) bool { return o.Key == name })
				if i < 0 {
					return ""
				}
				return strings.Repeat("x", int(objects[i].Size))
			}
			a := siteOf(20).with("", "x")
			p.release(a)
			p.release(a.with("img/1", "xx"), "11 new or changed files")

			before := len(p.Calls())
			p.wantPurged(slices.DeleteFunc(p.release(p.built.with("old/", "")), func(target string) bool { return !strings.Contains(target, siteURL) }), "url "+siteURL+"old/gone.html")
			calls := p.Calls()[before:]
			deleted := slices.IndexFunc(calls, func(c simulator.Call) bool { return strings.HasPrefix(c.Action, "Delete") })
			if deleted < 0 || deleted > slices.IndexFunc(calls, func(c simulator.Call) bool { return c.IsWrite }) {
				t.Errorf("the purge did not wait for the delete: %v", calls)
			}
		})
	}
}
