package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// In these tests the bucket has a cap of 1000 bytes, and its usage figure lags.

func bucketBlock(arguments ...string) string {
	return "oss_bucket {\nbucket = \"example-site\"\nregion = \"cn-hangzhou\"\n" + strings.Join(arguments, "\n") + "\n}\n"
}

func folderBlock(folder, prefix string, arguments ...string) string {
	return bucketBlock(append(arguments, fmt.Sprintf("source_dir = %q\nprefix = %q", folder, prefix))...)
}

func storeCommand(folder, prefix string) string {
	return "cdnquota-simulator store product=oss_bucket scope=example-site dir=" + folder + " prefix=" + prefix
}

// sending is the upload of a folder, under a guard that counts it.
func sending(folder, prefix string, arguments ...string) release {
	return release{name: folder, blocks: folderBlock(folder, prefix, arguments...), command: storeCommand(folder, prefix), arguments: byRelease}
}

// newLaggingBucket writes files of the given sizes. The vendor counts the first objects, and not the others.
func newLaggingBucket(t *testing.T, config string, files map[string]int, counted []simulator.Object, uncounted ...simulator.Object) project {
	t.Helper()
	p := newRelease(t, config)
	for name, size := range files {
		p.write(name, strings.Repeat("x", size))
	}
	p.set(siteStorage, 1000, 0)
	p.must(p.Store(siteStorage, counted, false))
	p.must(p.SetBucket(siteStorage, simulator.BucketSettings{Lags: true}))
	p.must(p.Store(siteStorage, uncounted, false))
	return p
}

func TestUploadsToTwoPrefixesShareTheBucketsUsage(t *testing.T) {
	t.Parallel()
	inForms(t, allForms, func(t *testing.T, f form) {
		both := release{name: "both", blocks: folderBlock("a", "a") + folderBlock("b", "b"), command: storeCommand("a", "a") + " && " + storeCommand("b", "b")}
		p := newLaggingBucket(t, f.guarding(both), map[string]int{"a/new": 150, "b/new": 150}, nil,
			simulator.Object{Key: "a/old", Size: 400}, simulator.Object{Key: "b/old", Size: 400})
		p.fails(apply, "short by at least 100 bytes", "Total 300 bytes Remaining 200 bytes")
		p.write("b/new", strings.Repeat("x", 50))
		p.passes(apply)
		p.wantUsed(siteStorage, 1000)
		p.passes(noChanges)
	})
}

func TestARefusedSiteIsStillRefusedWhenPartOfItIsStored(t *testing.T) {
	t.Parallel()
	inForms(t, allForms, func(t *testing.T, f form) {
		p := newLaggingBucket(t, f.guarding(sending("dist", "www")), map[string]int{"dist/1": 400, "dist/2": 300}, []simulator.Object{{Key: "logs/1", Size: 500}})
		p.fails("plan", "short by at least 200 bytes", "Upload adds 700 bytes")
		p.must(p.Store(siteStorage, []simulator.Object{{Key: "www/1", Size: 400}}, false))
		p.fails("plan", "short by at least 200 bytes", "Upload adds 300 bytes")
	})
}

func TestAnEarlierUploadOfTheSameRunCountsOnce(t *testing.T) {
	t.Parallel()
	var archive []simulator.Object
	for i := range 30_000 {
		archive = append(archive, simulator.Object{Key: fmt.Sprint("log/", i)})
	}
	inForms(t, allForms, func(t *testing.T, f form) {
		for _, c := range []struct {
			firstLimit, secondLimit string
			others                  []simulator.Object
		}{{"null", "null", nil}, {"900", "800", nil}, {"null", "null", archive}, {"800", "900", archive}} {
			// The second guard's prefix comes from the first upload, so that every form checks it after that upload.
			const noMargin = "keep = { storage = 0 }\n"
			first, second := sending("assets", "assets", noMargin+"max_bytes = "+c.firstLimit), sending("site", "", noMargin+"max_bytes = "+c.secondLimit)
			second.arguments += "\ndepends_on = [terraform_data.assets]"
			if f != asWatcher {
				second.blocks = strings.Replace(second.blocks, `prefix = ""`, "prefix = substr(terraform_data.assets.id, 0, 0)", 1)
			}
			p := newLaggingBucket(t, f.guarding(first)+f.guarding(second), map[string]int{"assets/app.js": 400, "site/index.html": 400}, c.others)
			p.Env["CDNQUOTA_REPORT"] = "true"
			if output := p.passes(apply+" -json", "has enough space"); strings.Contains(output, "too many objects") != (c.others != nil) {
				t.Errorf("the summary is wrong about how much was listed:\n%s", output)
			}
			p.wantUsed(siteStorage, 800)
			p.passes(noChanges)
		}
	})
}

func TestAnUploadThatShrinksPassesInABucketThatIsOverMaxBytes(t *testing.T) {
	t.Parallel()
	inForms(t, allForms, func(t *testing.T, f form) {
		p := newLaggingBucket(t, f.guarding(sending("dist", "www", "max_bytes = 500")), map[string]int{"dist/big": 600}, []simulator.Object{{Key: "www/big", Size: 700}})
		p.passes(apply)
		p.wantUsed(siteStorage, 600)
		p.write("dist/new", "x")
		p.fails("plan -var=release=v2", "set by `max_bytes = 500`", "raise `max_bytes`")
	})
}

func TestUploadArgumentsThatWouldBeMisreadAreRefused(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newLaggingBucket(t, "", map[string]int{"dist/a": 1}, nil)
		for block, want := range map[string]string{
			folderBlock("dist", "", `excludes = ["*.jpg", "!keep.jpg"]`): `must not start with "!"`,
			folderBlock("dist", "oss://bucket/www"):                      `not an address. Write "www" instead`,
			folderBlock("dist", "./www"):                                 `Write "www" instead`,
			folderBlock("dist", "", `source_file = "dist/a"`):            "cannot be used together",
			bucketBlock(`source_file = "dist/a"`, `excludes = ["a"]`):    "`excludes` has no effect without `source_dir`",
			bucketBlock(`source_file = "dist"`):                          "For a folder, use `source_dir`",
			bucketBlock():                                                "must be set if neither source_dir nor source_file is set",
		} {
			p.write("main.tf", f.guarding(release{name: "dist", blocks: block, command: "true"}))
			p.fails("plan", want)
		}
	})
}

func TestARefusalNamesThePatternsThatMissed(t *testing.T) {
	t.Parallel()
	inEachForm(t, func(t *testing.T, f form) {
		p := newLaggingBucket(t, variable("excludes", `["*.map", "tmp/", ".git"]`)+f.guarding(sending("dist", "www", "excludes = var.excludes")),
			map[string]int{"dist/index.html": 1000, "dist/js/app.js.map": 1, "dist/tmp/a": 2, "dist/.git/config": 4}, nil)
		p.fails("plan", "Upload adds 1007 bytes", `write "**/*.map" instead`, `write "tmp/**" instead`, `write ".git/**" instead`)
		p.write("terraform.tfvars", `excludes = ["**/*.map", "tmp/**", ".git/**"]`)
		p.passes("plan")
	})
}

func TestEveryFormCountsOneFile(t *testing.T) {
	t.Parallel()
	inForms(t, allForms, func(t *testing.T, f form) {
		archive := release{name: "zip", blocks: bucketBlock(`source_file = "out/app.zip"`, `prefix = "dl"`), command: storeCommand("out/app.zip", "dl"), arguments: byRelease}
		p := newLaggingBucket(t, f.guarding(archive), map[string]int{"out/app.zip": 600, "out/other": 900}, nil, simulator.Object{Key: "old", Size: 300})
		p.passes(apply)
		p.wantUsed(siteStorage, 900)
		p.write("out/app.zip", strings.Repeat("x", 701))
		p.fails("plan -var=release=v2", "Upload adds 101 bytes (1 overwritten file) Remaining 100 bytes")
	})
}

func TestAGuardThatCountsFilesOnlyOnceIsRefused(t *testing.T) {
	t.Parallel()
	const title = "Guard checks only once"
	p := newLaggingBucket(t, "", map[string]int{"dist/a": 1}, nil)
	for body, isRefused := range map[string]bool{
		folderBlock("dist", ""): true, bucketBlock(`source_file = "dist/a"`): true, "triggers = {}\n" + folderBlock("dist", ""): true,
		"triggers = { release = var.release }\n" + folderBlock("dist", ""): false, bucketBlock("need = { storage = 1 }"): false,
	} {
		p.write("main.tf", "resource \"cdnquota_guard\" \"g\" {\n"+body+"}")
		if output := p.expect(!isRefused, "plan", nil); strings.Contains(output, title) != isRefused {
			t.Errorf("%s\n%s", body, output)
		}
	}
}

func TestWatchingAVariableWarnsOnlyOnTheFirstRelease(t *testing.T) {
	t.Parallel()
	const warning = "Guard may not check the first release"
	p := newRelease(t, guard("g", "1500", "watches = [var.release]")+asWatcher.guarding(release{name: "sound", amount: "0", arguments: byRelease}))
	if output := p.passes("plan -out=saved"); strings.Count(output, warning) != 1 || strings.Contains(output, "similar warning") {
		t.Errorf("want one warning:\n%s", output)
	}
	output := p.passes("apply saved")
	if strings.Contains(output, "similar warning") || strings.Contains(output, "with cdnquota_guard.sound") {
		t.Errorf("a guard that watches an ID drew the warning:\n%s", output)
	}
	for _, commandLine := range []string{noChanges, apply + " -var=release=v2", noChanges + " -var=release=v2"} {
		if output := p.passes(commandLine); strings.Contains(output, "Warning") {
			t.Errorf("%s warned again:\n%s", commandLine, output)
		}
	}
}
