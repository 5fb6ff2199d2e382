package e2e

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

const examples = "../../../examples"

// example takes a folder of the examples, or one in testdata that no page shows.
func example(t *testing.T, folder string) project {
	t.Helper()
	if strings.HasPrefix(folder, "testdata/") {
		return newProjectOf(t, filesOf(t, folder))
	}
	return newProjectOf(t, filesOf(t, filepath.Join(examples, folder)))
}

// filesOf joins a module's configuration into main.tf, and leaves out its tests and any state.
func filesOf(t *testing.T, root string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || entry.IsDir() || strings.HasPrefix(name, ".") || strings.Contains(name, ".tf") && filepath.Ext(name) != ".tf":
		case filepath.Ext(name) == ".tf":
			files["main.tf"] += read(t, root, name)
		default:
			files[name] = read(t, root, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestEveryExamplePlans(t *testing.T) {
	t.Parallel()
	var planned int
	err := fs.WalkDir(os.DirFS(examples), ".", func(name string, _ fs.DirEntry, err error) error {
		if folder := filepath.Dir(name); err == nil && filepath.Ext(name) == ".tf" && !strings.Contains(folder, "cloud-") {
			planned++
			t.Run(folder, func(t *testing.T) {
				needActionsFor(t, folder)
				t.Parallel()
				p := example(t, folder)
				p.set(cdnURLs, 10000, 0)
				p.addProfilesOf(read(t, p.Dir, "main.tf"))
				if strings.Contains(read(t, p.Dir, "main.tf"), `"urls" { type`) {
					p.setURLs(numberedURLs(1))
				}
				p.write("token", simulator.IdentityToken)
				p.Env["TF_VAR_oidc_token_file"] = "token"
				if folder == "authentication/oidc" {
					maps.DeleteFunc(p.Env, func(name, _ string) bool { return strings.HasPrefix(name, "ALICLOUD_") })
				}
				if output := p.passes("plan"); strings.Contains(output, "Warning") != strings.Contains(read(t, p.Dir, "main.tf"), "so the check waits") {
					t.Errorf("got a warning, or not the one that is due:\n%s", output)
				}
			})
		}
		return err
	})
	if err != nil || planned == 0 {
		t.Fatalf("found %d examples: %v", planned, err)
	}
}

func TestCheckBlockExampleOnlyWarns(t *testing.T) {
	t.Parallel()
	p := example(t, "testdata/configs/check-block")
	p.passes("plan", "Warning: Check block assertion failed", "Needed 5000 Remaining 2000")
	p.passes(apply)
	p.passes(noChanges, "Warning: Check block assertion failed")
	p.Inject(simulator.Fault{Kind: simulator.Denied})
	p.fails("plan", "Error: Cannot read the quota")
}

func TestADataSourceInsideACheckBlockIsAlwaysAChange(t *testing.T) {
	t.Parallel()
	p := newProject(t, `check "c" {`+dataSource("1", "")+"assert {\ncondition = data.cdnquota_aliyun_refresh.q.sufficient\nerror_message = \"no\"\n}\n}")
	p.passes(apply)
	p.fails(noChanges, "will be read during apply")
}

func numberedURLs(count int) []string {
	urls := make([]string, count)
	for i := range urls {
		urls[i] = fmt.Sprintf("https://cdn.example.com/assets/%d.js", i)
	}
	return urls
}

func TestBucketExampleSumsItsFiles(t *testing.T) {
	t.Parallel()
	p := example(t, "data-sources/cdnquota_oss_bucket")
	for name, content := range map[string]string{"index.html": "a", "img/2": "\xff\x00", "img/3": "\xff\xfe\xfd", "empty": ""} {
		p.write("site/"+name, content)
	}
	storage := simulator.Meter{Product: "oss_bucket", Scope: "example-site", Name: "storage"}
	p.set(storage, 100, 94)
	p.passes("plan")
	p.set(storage, 100, 95)
	p.fails("plan", "Upload adds 6 bytes (4 new files) Remaining 5 bytes")
}

func TestOIDCExampleNeedsNoKeys(t *testing.T) {
	t.Parallel()
	p := example(t, "authentication/oidc")
	maps.DeleteFunc(p.Env, func(name, _ string) bool { return strings.Contains(name, "CLOUD_") })
	p.write("token", simulator.IdentityToken+"\n")
	p.passes("plan -var=oidc_token_file=token", "data.cdnquota_aliyun_refresh.today: Read complete")
}

func TestMockExampleNeedsNoVendor(t *testing.T) {
	t.Parallel()
	p := example(t, "quick-start")
	if regexp.MustCompile(`^(Terraform v1\.[56]|OpenTofu v1\.[67])\.`).MatchString(p.passes("version")) {
		t.Skip("needs Terraform 1.7 or OpenTofu 1.8, which have mocks (run `make terraform test`)")
	}
	p.write("gate.tftest.hcl", read(t, examples, "testing/gate.tftest.hcl"))
	p.Close()
	p.passes("test", "2 passed, 0 failed")
}
