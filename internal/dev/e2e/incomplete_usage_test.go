package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// In these tests the bucket's quota is 1000 bytes. It holds 800 under logs/, and the vendor still counts 0.

const incompleteWarning = "Incomplete usage for Alibaba Cloud OSS bucket example-site"

// storageGate is one of the five ways to check a bucket.
type storageGate struct {
	project
	form form
}

const asDataSource, asCommand form = "data source", "command"

func inEveryStorageGate(t *testing.T, test func(storageGate)) {
	t.Helper()
	inForms(t, append([]form{asDataSource, asCommand}, allForms...), func(t *testing.T, f form) {
		test(storageGate{newLaggingBucket(t, "", map[string]int{"large/a": 400, "small/a": 100}, nil, simulator.Object{Key: "logs/1", Size: 800}), f})
	})
}

// storageCheck is the same arguments in HCL and as flags.
type storageCheck struct{ hcl, flags string }

func ofFolder(name string) storageCheck {
	return storageCheck{fmt.Sprintf("source_dir = %q\nprefix = \"www\"", name), "--prefix www --source-dir " + name}
}

func ofAmount(argument string, bytes int) storageCheck {
	return storageCheck{fmt.Sprintf("%s = { storage = %d }", argument, bytes), fmt.Sprintf("--%s storage=%d", argument, bytes)}
}

func (c storageCheck) and(other storageCheck) storageCheck {
	return storageCheck{c.hcl + "\n" + other.hcl, c.flags + " " + other.flags}
}

// check wants the result and the phrases. It plans two checks of the bucket, and returns how often they warned.
func (g storageGate) check(c storageCheck, passes bool, phrases ...string) (warnings int) {
	g.t.Helper()
	if g.form == asCommand {
		output, err := g.Command(g.t.Context(), "sh", "-c", "cdnquota check oss_bucket --bucket example-site --region cn-hangzhou "+c.flags).CombinedOutput()
		for _, phrase := range phrases {
			if (err == nil) != passes || !strings.Contains(unwrapped(string(output)), phrase) {
				g.t.Fatalf("%s: got error %v, or no %q:\n%s", c.flags, err, phrase, output)
			}
		}
		return strings.Count(string(output), "Warning: "+incompleteWarning)
	}
	var config string
	for _, name := range []string{"a", "b"} {
		if g.form != asDataSource {
			config += g.form.guarding(release{name: name, blocks: bucketBlock(c.hcl), command: "true"})
			continue
		}
		config += strings.Replace(bucketBlock(c.hcl, "lifecycle {\npostcondition {\ncondition = self.sufficient\nerror_message = self.summary\n}\n}"),
			"oss_bucket", fmt.Sprintf(`data "cdnquota_oss_bucket" %q`, name), 1)
	}
	g.write("main.tf", config)
	return strings.Count(g.expect(passes, "plan -json", phrases), `"@message":"Warning: `)
}

func TestAListingThatCannotBeParsedFailsTheRead(t *testing.T) {
	t.Parallel()
	inEveryStorageGate(t, func(g storageGate) {
		g.Inject(simulator.Fault{Kind: simulator.WrongFigure, Action: "ListObjectsV2", Times: 1})
		g.check(ofFolder("large"), false, "Cannot read the quota", "unexpected reply")
		g.check(ofFolder("large"), false, "Remaining 200 bytes")
	})
}

func TestANeedAloneSeesWhatTheVendorHasNotCounted(t *testing.T) {
	t.Parallel()
	inEveryStorageGate(t, func(g storageGate) {
		g.check(ofAmount("need", 400), false, "Remaining 200 bytes")
		if g.check(ofAmount("need", 100), true, "") > 0 {
			g.t.Error("a check that knew the usage warned")
		}
	})
}

func TestAPassOnIncompleteUsageWarnsUntilKeepNamesStorage(t *testing.T) {
	t.Parallel()
	inEveryStorageGate(t, func(g storageGate) {
		warns := func(c storageCheck, reason string) {
			g.t.Helper()
			if first, second := g.check(c, true, incompleteWarning, reason), g.check(c.and(ofAmount("keep", 0)), true, ""); first != 1 || second != 0 {
				g.t.Errorf("%s: got %d warnings, and %d with keep", reason, first, second)
			}
		}
		g.must(g.SetBucket(siteStorage, simulator.BucketSettings{Lags: true, Versioning: "Enabled"}))
		warns(ofAmount("need", 50), "the bucket is versioned")
		g.check(ofAmount("need", 101), false, "a tenth of the limit", "replaces this margin")
		g.check(ofFolder("small").and(ofAmount("keep", 0)), true, "")

		g.must(g.SetBucket(siteStorage, simulator.BucketSettings{Lags: true, PageSize: 1}))
		for i := range 12 {
			g.must(g.Store(siteStorage, []simulator.Object{{Key: fmt.Sprint("archive/", i)}}, false))
		}
		warns(ofFolder("large"), "too many objects")

		g.Inject(simulator.Fault{Kind: simulator.Denied, Action: "ListObjectsV2"})
		g.Inject(simulator.Fault{Kind: simulator.Denied, Action: "GetBucketVersioning"})
		warns(ofAmount("need", 400), "are not allowed to list the whole bucket")
	})
}

// The second guard's prefix is unknown until the first guard has passed, and the first upload waits for the second guard.
func TestAGuardThatHasPassedIsNoProofOfItsUpload(t *testing.T) {
	t.Parallel()
	p := newLaggingBucket(t, `
		resource "cdnquota_guard" "first" {
		  triggers = { release = var.release }
		  `+bucketBlock("need = { storage = 150 }")+`
		}
		resource "terraform_data" "build" {
		  input      = "second"
		  depends_on = [cdnquota_guard.first]
		}
		resource "cdnquota_guard" "second" {
		  triggers = { release = var.release }
		  `+bucketBlock("source_dir = terraform_data.build.output", `prefix = "www"`)+`
		}
		resource "terraform_data" "upload" {
		  depends_on = [cdnquota_guard.second]
		  provisioner "local-exec" { command = "`+storeCommand("first", "a")+" && "+storeCommand("second", "www")+`" }
		}`, map[string]int{"first/a": 150, "second/a": 150}, nil, simulator.Object{Key: "logs/1", Size: 800})
	p.fails(apply, "short by at least 100 bytes", "Total 300 bytes Remaining 200 bytes")
	p.wantUsed(siteStorage, 800)
	p.write("second/a", strings.Repeat("x", 50))
	p.passes(apply)
	p.wantUsed(siteStorage, 1000)
	p.passes(noChanges)
}

// Terraform drops the warnings of the second plan that it makes for a forced replacement, so the apply must show this one.
func TestAGuardThatIsReplacedByForceStillWarns(t *testing.T) {
	t.Parallel()
	p := newLaggingBucket(t, asTrigger.guarding(sending("dist", "www")), map[string]int{"dist/a": 100}, nil)
	p.must(p.SetBucket(siteStorage, simulator.BucketSettings{Versioning: "Enabled"}))
	p.passes(apply, incompleteWarning)
	if output := p.passes(noChanges); strings.Contains(output, "Warning") {
		t.Errorf("an idle plan warned:\n%s", output)
	}
	p.passes(apply+" -replace=cdnquota_guard.dist", incompleteWarning)
}
