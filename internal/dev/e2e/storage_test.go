package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

var siteStorage = simulator.Meter{Product: "oss_bucket", Scope: "example-site", Name: "storage"}

// A real site: 2,000 files of 300 MB in all.
const (
	siteFiles, siteFileSize = 2000, 150_000
	siteSize                = siteFiles * siteFileSize
)

// replaceSite puts the real site in the place of an example's dist/.
func (p project) replaceSite() {
	p.t.Helper()
	p.must(os.RemoveAll(filepath.Join(p.Dir, "dist")))
	p.must(p.WriteSite("dist", siteFiles, siteFileSize))
}

// uploadASite takes a configuration that gates and uploads dist/ to www/ through the life
// of a site. The function gives the command line of each new release.
func (p project) uploadASite(storage simulator.Meter, release func() string) {
	p.t.Helper()
	p.replaceSite()
	p.set(storage, siteSize-1, 0)
	p.fails(release(), "Upload adds 300,000,000 bytes (2000 new files) Remaining 299,999,999 bytes")
	p.wantUsed(storage, 0)

	// An upload that failed halfway has left these.
	objects, err := simulator.ObjectsOf(filepath.Join(p.Dir, "dist"), "www")
	p.must(err)
	p.must(p.Store(storage, objects[:siteFiles/2], false))
	p.fails(release(), "Upload adds 150,000,000 bytes (1000 new files", "Remaining 149,999,999 bytes")

	p.set(storage, 500_000_000, siteSize/2)
	first := release()
	p.passes(first)
	p.wantUsed(storage, siteSize)
	p.passes(strings.Replace(first, apply, noChanges, 1))

	p.write("dist/"+sandbox.SiteFile(7), strings.Repeat("x", siteFileSize+10))
	p.set(storage, siteSize+9, siteSize)
	p.fails(release(), "Upload adds 10 bytes", "Remaining 9 bytes")
	p.set(storage, 500_000_000, siteSize)
	p.passes(release())
	p.wantUsed(storage, siteSize+10)
	if count := p.Overdrafts(); count > 0 {
		p.t.Errorf("%d writes were refused", count)
	}
}

// uploading returns an upload of dist/ under a gate of each form.
func uploading(product, arguments string) map[string]string {
	body := fmt.Sprintf("bucket = \"example-site\"\nregion = \"cn-north-4\"\nsource_dir = \"dist\"\nprefix = \"/www/\"\n%s\n", arguments)
	block := product + " {\n" + body + "}\n"
	upload := func(more string) string {
		return variable("release", "0") + fmt.Sprintf(`
			resource "terraform_data" "upload" {
			  triggers_replace = var.release
			  provisioner "local-exec" { command = "cdnquota-simulator store product=%s scope=example-site dir=dist prefix=www" }
			  %s
			}
		`, product, more)
	}
	return map[string]string{
		"data source": upload("depends_on = [data.cdnquota_"+product+".q]") + `data "cdnquota_` + product + `" "q" {` + "\n" + body +
			"lifecycle {\npostcondition {\ncondition = self.sufficient\nerror_message = self.summary\n}\n}\n}",
		"watches":  upload("") + "resource \"cdnquota_guard\" \"g\" {\nwatches = [terraform_data.upload.id]\n" + block + "}",
		"triggers": upload("depends_on = [cdnquota_guard.g]") + "resource \"cdnquota_guard\" \"g\" {\ntriggers = { r = var.release }\n" + block + "}",
		"action": upload("lifecycle {\naction_trigger {\nevents = [before_create]\nactions = [action.cdnquota_guard.g]\n}\n}") +
			"action \"cdnquota_guard\" \"g\" {\nconfig {\n" + block + "}\n}",
	}
}

func TestARealSiteIsGatedAndUploaded(t *testing.T) {
	t.Parallel()
	newProject(t, uploading("oss_bucket", "")["data source"]).uploadASite(siteStorage, newReleases())
}

// newReleases returns a function that gives the command line of one release after another.
func newReleases() func() string {
	var release int
	return func() string {
		release++
		return fmt.Sprint(apply, " -var=release=", release)
	}
}

func TestEveryFormCountsAFolder(t *testing.T) {
	t.Parallel()
	for _, product := range []string{"oss_bucket", "obs_bucket"} {
		for name, config := range uploading(product, "allow_missing = true\nmax_bytes = var.most") {
			t.Run(product+"/"+name, func(t *testing.T) {
				form(name).skipIfUnsupported(t)
				t.Parallel()
				storage := simulator.Meter{Product: product, Scope: siteStorage.Scope, Name: "storage"}
				p := newProject(t, config+"\n"+variable("most", "1000"))
				p.fails("plan", `"dist" does not exist`, `See "A site that the same apply builds"`)
				p.must(p.WriteSite("dist", 3, 10))

				p.must(p.SetBucket(storage, simulator.BucketSettings{IsMissing: true}))
				p.fails("plan -var=most=29", "Upload adds 30 bytes (3 new files) Remaining 29 bytes", "does not exist yet")
				p.passes("plan -out=saved")
				p.must(p.SetBucket(storage, simulator.BucketSettings{Lags: true}))
				p.set(storage, 30, 0)
				p.passes("apply saved")

				// The vendor still counts 0, but the listing shows that the bucket is full.
				p.fails("plan -var=release=1", "a full bucket refuses every write", "(3 overwritten files)")
				p.set(storage, 31, 30)
				p.passes(apply + " -var=release=1")
				p.wantUsed(storage, 30)
			})
		}
	}
}

func TestAnActionCountsTheFolderOnceForEachTrigger(t *testing.T) {
	needActions(t)
	t.Parallel()
	p := newProject(t, strings.Replace(uploading("oss_bucket", "")["action"], "triggers_replace", "count = 3\ntriggers_replace", 1))
	p.must(p.WriteSite("dist", 3, 10))
	p.set(siteStorage, 89, 0)
	p.fails("plan", "at least 90 in this run")
}

func TestExcludesLeaveOutWhatFilesetFinds(t *testing.T) {
	t.Parallel()
	p := newProject(t, `
		variable "patterns" {
		  default = [
		    "**", "*", "a", "a/**", "a/*", "**/a", "**/*.map", "**.map", "./b/**", "/b/*.js", "{a,b}/**", "{a,x.map}", "[^a]",
		    "[a-c]/**/?.js", "**/.*", "b//c/*", "b/c", "b/c/", "**/c/**", "link/**", "./!", "[a!]", "[[]id].js",
		  ]
		}
		data "cdnquota_oss_bucket" "q" {
		  for_each   = toset(slice(var.patterns, 1, length(var.patterns)))
		  bucket     = "site"
		  region     = "cn-hangzhou"
		  source_dir = "dist"
		  excludes   = [each.key]
		  lifecycle {
		    postcondition {
		      condition     = self.growth == sum([for name in setsubtract(fileset("dist", "**"), fileset("dist", each.key)) : length(file("dist/${name}"))])
		      error_message = "${each.key}: ${self.summary}"
		    }
		  }
		}`)
	// Each set of files has a sum of its own.
	for i, name := range []string{"a", "!", "z", "x.map", ".hidden", "b/a", "b/1.js", "b/c/2.js", "b/c/y.map", "b/.git/config", "[id].js"} {
		p.write("dist/"+name, strings.Repeat("x", 1<<i))
	}
	p.write("elsewhere/3.js", strings.Repeat("x", 1<<11))
	p.must(os.Symlink("../elsewhere", filepath.Join(p.Dir, "dist/link")))
	p.passes("plan")
}

// The file is a hole that would take half an hour to hash.
func TestCtrlCEndsALongHash(t *testing.T) {
	t.Parallel()
	const size = 1 << 40
	p := newProject(t, uploading("oss_bucket", "skip_unchanged = true")["data source"])
	p.write("dist/video", "")
	p.must(os.Truncate(filepath.Join(p.Dir, "dist/video"), size))
	p.set(siteStorage, 0, 0)
	p.must(p.SetBucket(siteStorage, simulator.BucketSettings{Versioning: "Enabled"}))
	p.must(p.Store(siteStorage, []simulator.Object{{Key: "www/video", Size: size, MD5: strings.Repeat("0", 32)}}, false))

	ctx := p.ctrlCAfter(4, time.Second)
	if output, err := p.Run(ctx, "plan"); err == nil || !strings.Contains(output, "The read was interrupted.") {
		t.Errorf("got error %v and output:\n%s", err, output)
	}
}
