package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

var wholeSite = []string{"directory https://example.com/", "directory " + siteURL, "url https://example.com/", "url " + siteURL}

func TestTheReleaseRecipeAtRealSize(t *testing.T) {
	t.Parallel()
	p, a := newReleasePipeline(t), siteOf(3000)
	p.wantPurged(p.release(a), wholeSite...)
	p.passes("state show cdnquota_purge.site", "the whole site, because this purge is new")

	b := a.with("a'", "B").with("图", "B").with("old/", "").with("docs/", "B")
	b["app.1a2b.js"] = "B"
	p.release(b, "4 new or changed files and 1 deleted file", `"app.1a2b.js"`, `"old/gone.html" (deleted)`)
	p.wantUsed(cdnDirectories, 2)

	p.build(b.with("img/", "C"))
	p.SetUsedUp(true)
	p.fails(apply, "The release does not fit Alibaba Cloud CDN")
	if p.originOf("img/1.png") != "A" {
		t.Fatal("a refused release was uploaded")
	}
	p.SetUsedUp(false)
	p.wantPurged(p.release(p.built), "directory https://example.com/img/", "directory "+siteURL+"img/")

	p.build(p.built.with("app.js", "D"))
	p.SetUsedUp(true)
	p.fails(destroy, "add `-refresh=false`")

	writes := len(p.Writes())
	p.must(os.RemoveAll(filepath.Join(p.Dir, "dist")))
	p.fails("plan", "Cannot record the release", "allow_missing = true")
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
			p.wantPurged(p.release(b), wholeSite...)
		},
		"the keys cannot purge": func(p *pipeline) {
			p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "RefreshObjectCaches"})
			p.failsToRelease(b, "permission denied")
			p.wantPurged(p.release(b), appOnly...)
		},
		"the plan is as the guide shows it": func(p *pipeline) {
			p.build(b.with("docs/", "B"))
			_, shown, _ := strings.Cut(taskInGuide(p.t, changedFilesTask, "text")[0], ". ")
			for line := range strings.Lines(shown) {
				p.passes("plan", unwrapped(line))
			}
		},
		"a header changes together with a file": func(p *pipeline) {
			p.follow(headersTask)
			p.release(a)
			p.Env["TF_VAR_cache_control"] = "no-cache"
			p.wantPurged(p.release(b), wholeSite...)
			p.passes("show", `the triggers \"cache_control\" and \"upload\" changed`)
		},
		"the upload ignores the release": func(p *pipeline) {
			config := read(p.t, p.Dir, "main.tf")
			p.write("main.tf", strings.Replace(config, "  provisioner", "lifecycle { ignore_changes = all }\nprovisioner", 1))
			p.failsToRelease(b, "The release has no upload", "terraform taint")
			p.fails("plan -refresh=false", "The release has no upload")
			p.write("main.tf", config)
			p.wantPurged(p.release(b), appOnly...)
		},
		"an unknown trigger turns out the same on a retry": func(p *pipeline) {
			p.edit(`triggers = { upload = substr(terraform_data.upload.id, 8, 1) }`)
			p.release(a)
			p.write("broken", "app.js")
			p.failsToRelease(b, "exit status 1")
			p.wantPurged(p.release(b), appOnly...)
		},
		"a base is removed after a failure": func(p *pipeline) {
			p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "RefreshObjectCaches"})
			p.failsToRelease(b, "permission denied")
			p.edit(`base_urls = ["https://www.example.com/"]`)
			config := read(p.t, p.Dir, "main.tf")
			p.write("main.tf", strings.Replace(config, "aliyun_refresh", "huawei_refresh", 1))
			p.fails("plan", "cannot move to another CDN", "terraform taint")
			p.write("main.tf", config)
			p.wantPurged(p.release(b), wholeSite...)
		},
		"the prefetch no longer fits when a saved plan is applied": func(p *pipeline) {
			p.follow("Prefetch")
			p.build(b)
			p.passes("plan -out=saved")
			p.set(simulator.Meter{Product: "aliyun_refresh", Name: "prefetch"}, 1000, 1000)
			p.passes("apply saved", "Cannot prefetch")
			p.wantFresh()
		},
		"a drift check and a destroy with no build": func(p *pipeline) {
			p.follow("Check for drift, or destroy, with no build")
			p.release(a)
			p.must(os.RemoveAll(filepath.Join(p.Dir, "dist")))
			p.passes(noChanges)
			p.edit(`urls = ["https://other.example.com/a"]`)
			p.passes(apply, "0 added, 1 changed")
			p.passes(destroy)
		},
		"the same apply builds the site": func(p *pipeline) {
			p.follow("Build the site in the same apply")
			p.install("npm", `printf %s "$TF_VAR_commit" > dist/app.js`)
			p.Env["TF_VAR_commit"], p.built = "B", b
			before := len(p.Tasks())
			p.passes("plan -out=saved")
			if total := p.plannedTotal(); total != 4 {
				p.t.Errorf("check-plans counts %d for the whole site", total)
			}
			p.passes("apply saved")
			p.wantPurged(p.purgedSince(before), appOnly...)
			p.wantFresh()
		},
		"SIGTERM to the process group": func(p *pipeline) {
			p.build(b)
			p.SetTaskTime(time.Hour)
			output, _ := p.signalGroupAtNextWrite("TERM", strings.Fields(apply))
			p.SetTaskTime(0)
			if !strings.Contains(read(p.t, p.Dir, "terraform.tfstate"), `"since_release"`) {
				p.t.Error("the state owes nothing:", output)
			}
			p.wantPurged(p.release(b), appOnly...)
		},
		"one of two CDNs fails": func(p *pipeline) {
			p.follow("Two CDNs")
			p.bases = append(p.bases, "https://cn.example.com/")
			p.wantPurged(p.release(a), "directory https://cn.example.com/", "url https://cn.example.com/")
			p.FailURL("https://cn.example.com/")
			p.failsToRelease(b, "Cannot purge Tencent Cloud CDN")
			p.wantPurged(p.release(b), "directory https://cn.example.com/", "url https://cn.example.com/")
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
			p.write("remedy.sh", taskInGuide(p.t, "After an upload by hand, or a killed run", "shell")[0])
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
			p.fails("apply saved", "The release's folder has changed", `"index.html"`, "-replace=cdnquota_release.")
			p.failsToRelease(b, "The folder changed during an earlier apply")
			p.passes(apply + " -replace=cdnquota_release.site")
			p.wantFresh()
		},
		"a purge of the whole site fails": func(p *pipeline) {
			p.FailURL(siteURL)
			p.fails(apply+" -replace=terraform_data.upload", "a task failed later")
			p.ClearFaults()
			p.wantPurged(p.release(b, "an earlier purge did not finish"), wholeSite...)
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
			p.write("terraform.tfstate", strings.ReplaceAll(read(p.t, p.Dir, "terraform.tfstate"), "cdnquota-release/2:", "cdnquota-release/3:"))
			p.failsToRelease(b, "A newer version of cdnquota", "terraform taint")
			p.passes("taint cdnquota_release.site")
			p.wantPurged(p.release(b), wholeSite...)
		},
		"only the path or the limits change": func(p *pipeline) {
			p.write("main.tf", strings.Replace(read(p.t, p.Dir, "main.tf"), `= "dist"`, `= "./dist"`, 1))
			p.edit("max = { url = 5 }")
			calls := len(p.Calls())
			p.release(a, "0 added, 2 changed")
			if len(p.Calls()) > calls {
				p.t.Error("that made a call")
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newReleasePipeline(t)
			p.release(a)
			story(p)
		})
	}
}
