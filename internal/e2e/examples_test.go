package e2e

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

const examples = "../../examples"

func example(t *testing.T, folder string) project {
	t.Helper()
	names, err := fs.Glob(os.DirFS(filepath.Join(examples, folder)), "*.tf")
	if err != nil || len(names) != 1 {
		t.Fatalf("%s has the files %v (%v), want one", folder, names, err)
	}
	return newProject(t, read(t, filepath.Join(examples, folder), names[0]))
}

func TestEveryExamplePlans(t *testing.T) {
	t.Parallel()
	var planned int
	err := fs.WalkDir(os.DirFS(examples), ".", func(name string, _ fs.DirEntry, err error) error {
		// That example needs the official provider, which cannot be installed offline.
		if folder := filepath.Dir(name); err == nil && filepath.Ext(name) == ".tf" && folder != "tencentcloud-purge" {
			planned++
			t.Run(folder, func(t *testing.T) {
				t.Parallel()
				p := example(t, folder)
				p.set(cdnURLs, 10000, 0)
				p.write("token", simulator.IdentityToken)
				p.Env["TF_VAR_oidc_token_file"] = "token"
				if output := p.passes("plan"); strings.Contains(output, "Warning") {
					t.Errorf("got a warning:\n%s", output)
				}
			})
		}
		return err
	})
	if err != nil || planned == 0 {
		t.Fatalf("found %d examples: %v", planned, err)
	}
}

func TestMultiCDNExample(t *testing.T) {
	t.Parallel()
	p := example(t, "multi-cdn-release")
	p.passes(apply, "4 added")
	p.passes(noChanges)
	p.fails(apply+" -var=release=v2", "UCloud UCDN domain ucdn-example", "400 needed, 300 remaining of a limit of 700")
	p.wantUsed(cdnURLs, 400)
	p.wantUsed(simulator.Meter{Product: "tencent_purge", Scope: "overseas", Name: "url"}, 400)
}

func TestCheckBlockExampleOnlyWarns(t *testing.T) {
	t.Parallel()
	p := example(t, "check-block")
	p.passes("plan", "Warning: Check block assertion failed", "5000 needed, 2000 remaining")
	p.Inject(simulator.Fault{Kind: simulator.Denied})
	p.passes("plan", "Warning: Cannot read the quota")
}

func TestPlantimestampExampleGatesOnlyANewRelease(t *testing.T) {
	t.Parallel()
	p := example(t, "plantimestamp")
	p.passes(apply)
	p.set(cdnURLs, 2000, 1999)
	// plantimestamp() counts in whole seconds.
	time.Sleep(time.Second)
	p.passes(noChanges)
	p.fails("plan -var=release=v2", "2 needed, 1 remaining")
}

func TestOIDCExampleNeedsNoKeys(t *testing.T) {
	t.Parallel()
	p := example(t, "oidc")
	maps.DeleteFunc(p.Env, func(name, _ string) bool { return strings.Contains(name, "CLOUD_") })
	p.write("token", simulator.IdentityToken+"\n")
	p.passes("plan -var=oidc_token_file=token", "data.cdnquota_aliyun_refresh.today: Read complete")
}

func TestMockExampleNeedsNoVendor(t *testing.T) {
	t.Parallel()
	p := example(t, "quick-start")
	if strings.HasPrefix(p.passes("version"), "Terraform v1.5.") {
		t.Skip("mocks came with Terraform 1.7")
	}
	p.write("gate.tftest.hcl", read(t, examples, "quick-start/gate.tftest.hcl"))
	p.Close()
	p.passes("test", "2 passed, 0 failed")
}
