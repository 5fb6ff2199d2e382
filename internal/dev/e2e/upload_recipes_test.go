package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// standInForOssutil sends the last but one argument to the folder in the last.
// As ossutil does, it hides the failures of a recursive copy unless it is told not to.
const standInForOssutil = `[ "$1 $2 $3" = "cp -r dist/" ] && [ "$5" = --force ] && set -- "$6" "$3" "$4"
[ "$1" = sync ] && set -- --disable-ignore-error "$2" "$3"
case " $* " in
  *" --disable-ignore-error "*) failure=1 ;;
  *" -r "*) failure=0 ;;
  *) failure=1 ;;
esac
shift $(($# - 2))
key=${2#oss://example-site}
cdnquota-simulator store product=oss_bucket scope=example-site dir="$1" prefix="${key%/*}" || exit $failure`

// withEachUploader runs an example as it is written, with ossutil and with a stand-in that is always there.
func withEachUploader(t *testing.T, folder string, test func(project)) {
	t.Helper()
	t.Run(folder+"/ossutil", func(t *testing.T) {
		needActionsFor(t, folder)
		test(withOssutil(t, folder))
	})
	t.Run(folder+"/stand-in", func(t *testing.T) {
		needActionsFor(t, folder)
		t.Parallel()
		p := example(t, folder)
		p.install("ossutil", standInForOssutil)
		test(p)
	})
}

func needActionsFor(t *testing.T, folder string) {
	t.Helper()
	if strings.Contains(folder, "action") {
		needActions(t)
	}
}

func TestAnUploadThatTheBucketRefusesIsNoSuccess(t *testing.T) {
	t.Parallel()
	withEachUploader(t, "uploading/ossutil-upload", func(p project) {
		p.must(p.WriteSite("dist", 20, 100))
		p.passes("plan -out=saved")
		p.set(siteStorage, 1000, 0)
		p.fails("apply saved", "local-exec provisioner error")
		p.fails(apply, "Not enough quota")
		p.set(siteStorage, 5000, p.Quota(siteStorage).Used.IntPart())
		p.passes(apply)
		p.wantUsed(siteStorage, int64(2000+len(read(p.t, p.Dir, "dist/index.html"))))
	})
}

func TestTheArchiveExample(t *testing.T) {
	t.Parallel()
	withEachUploader(t, "testdata/configs/upload-archive", func(p project) {
		p.write("build/app.zip", strings.Repeat("x", 5<<20))
		p.set(siteStorage, 6<<20, 0)
		p.passes(apply)
		p.passes(noChanges)
		p.write("build/app.zip", strings.Repeat("x", 7<<20))
		p.fails(apply, "short by at least 1.0 MiB", "Upload adds 2.0 MiB (1 overwritten file)")
		p.wantUsed(siteStorage, 5<<20)
	})
}

// buildsFiles is a build of so many files of 100 bytes.
func buildsFiles(count int) string {
	return fmt.Sprintf("mkdir -p dist; i=0; while [ $i -lt %d ]; do i=$((i+1)); printf '%%100d' $i > dist/$i.js; done", count)
}

func TestTheRecipesForASiteThatTheSameApplyBuilds(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"testdata/configs/built-site", "testdata/configs/built-site-triggers", "uploading/built-site-action"} {
		withEachUploader(t, folder, func(p project) {
			p.must(p.SetBucket(siteStorage, simulator.BucketSettings{Lags: true}))
			p.set(siteStorage, 250_000, 0)
			p.passes(apply)
			p.wantUsed(siteStorage, 15)
			p.passes(noChanges)

			// The build that is on disk at plan fits, and the new one does not.
			p.Env["TF_VAR_release"] = "v2"
			p.write("build.sh", buildsFiles(2500))
			p.fails(apply, "15 bytes.", "(2500 new files, 1 overwritten)")
			p.fails(apply, "15 bytes.")
			p.Env["CDNQUOTA_ENFORCE"] = "false"
			p.must(os.Rename(filepath.Join(p.Dir, "bin", "ossutil"), filepath.Join(p.Dir, "uploader")))
			p.install("ossutil", "exit 7")
			p.fails(apply, "exit status 7")
			delete(p.Env, "CDNQUOTA_ENFORCE")
			p.must(os.Rename(filepath.Join(p.Dir, "uploader"), filepath.Join(p.Dir, "bin", "ossutil")))
			p.wantUsed(siteStorage, 15)
			p.set(siteStorage, 300_000, 15)
			p.passes(apply)
			p.wantUsed(siteStorage, 250_015)
			p.passes(noChanges)

			p.must(os.RemoveAll(filepath.Join(p.Dir, "dist")))
			p.passes(noChanges)
			p.passes(destroy + " -refresh=false")
		})
	}
}

func TestWatchesCountsTheFolderAsItWasAtPlan(t *testing.T) {
	t.Parallel()
	build := "resource \"terraform_data\" \"build\" {\nprovisioner \"local-exec\" { command = \"sh build.sh\" }\n}\n"
	site := sending("dist", "www")
	site.arguments = "depends_on = [terraform_data.build]"
	p := newProjectOf(t, map[string]string{"main.tf": build + asWatcher.guarding(site), "build.sh": buildsFiles(11), "dist/old": "x"})
	p.set(siteStorage, 1000, 0)
	p.fails(apply, "the bucket is full")
}

func TestADataSourceThatDependsOnTheBucketSeesItsNewSettings(t *testing.T) {
	t.Parallel()
	const simulate = "cdnquota-simulator %s product=oss_bucket scope=example-site %s"
	p := newProject(t, variable("change", `"true"`)+uploading("oss_bucket", "depends_on = [terraform_data.bucket]")["data source"]+`
		resource "terraform_data" "bucket" {
		  triggers_replace = var.change
		  provisioner "local-exec" { command = var.change }
		}`)
	p.must(p.WriteSite("dist", 6, 100))
	p.set(siteStorage, 500, 0)
	p.Env["TF_VAR_change"] = fmt.Sprintf(simulate, "set", "meter=storage limit=1000")
	p.passes(apply)
	p.wantUsed(siteStorage, 600)

	p.Env["TF_VAR_change"] = fmt.Sprintf(simulate, "bucket", "versioning=Enabled")
	p.fails(apply+" -var=release=2", "Upload adds 600 bytes", "Versioning is enabled")
	// This plan uploads nothing, and the data source refuses it all the same.
	p.fails("plan", "Upload adds 600 bytes")
}
