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

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

const examples = "../../examples"

// officialExamples gate an official provider's purge.
var officialExamples = map[string]struct {
	purgeType string
	meter     simulator.Meter
}{
	"huaweicloud-refresh": {"huaweicloud_cdn_cache_refresh", simulator.Meter{Product: "huawei_refresh", Name: "url"}},
	"tencentcloud-purge":  {"tencentcloud_cdn_url_purge", simulator.Meter{Product: "tencent_purge", Scope: "mainland", Name: "url"}},
}

func example(t *testing.T, folder string) project {
	t.Helper()
	files, root := map[string]string{}, filepath.Join(examples, folder)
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
	return newProjectOf(t, files)
}

func TestEveryExamplePlans(t *testing.T) {
	t.Parallel()
	var planned int
	err := fs.WalkDir(os.DirFS(examples), ".", func(name string, _ fs.DirEntry, err error) error {
		if folder := filepath.Dir(name); err == nil && filepath.Ext(name) == ".tf" && officialExamples[folder].purgeType == "" {
			planned++
			t.Run(folder, func(t *testing.T) {
				if strings.HasPrefix(folder, "actions") {
					needActions(t)
				}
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

func TestURLFileExampleCountsWhatItPurges(t *testing.T) {
	t.Parallel()
	p := example(t, "url-file")
	p.set(cdnURLs, 2000, 1999)
	p.write("urls.txt", "\ufeffhttps://a/1\r\n\r\n https://a/2 \r\nhttps://a/1\nhttps://a/2")
	p.fails("plan", "2 needed, 1 remaining")
	for _, empty := range []string{"", "\r\n"} {
		p.write("urls.txt", empty)
		p.passes(noChanges)
	}
}

func TestBucketExampleSumsItsFiles(t *testing.T) {
	t.Parallel()
	p := example(t, "data-sources/cdnquota_oss_bucket")
	// Each length of padding, and bytes that are not text.
	for name, content := range map[string]string{"index.html": "a", "img/2": "\xff\x00", "img/3": "\xff\xfe\xfd", "empty": ""} {
		p.write("site/"+name, content)
	}
	storage := simulator.Meter{Product: "oss_bucket", Scope: "example-site", Name: "storage"}
	p.set(storage, 100, 94)
	p.passes("plan")
	p.set(storage, 100, 95)
	p.fails("plan", "6 needed, 5 remaining")
}

func TestPrintQuotaExample(t *testing.T) {
	t.Parallel()
	example(t, "print-quota").passes("plan", "directory = 100", "url = 2000")
}

// officialExample puts terraform_data in the place of the official provider's
// purge, which cannot be installed offline.
func officialExample(t *testing.T, folder, purgeType string) project {
	t.Helper()
	config := read(t, filepath.Join(examples, folder), "main.tf")
	for pattern, replacement := range map[string]string{
		`(?s)\n    \w+cloud = \{.*?\}`: "",
		purgeType:                      "terraform_data",
		`urls += each.value(\n.*=.*)*`: "triggers_replace = each.value",
	} {
		config = regexp.MustCompile(pattern).ReplaceAllString(config, replacement)
	}
	return newProject(t, config)
}

func TestOfficialPurgeExamplesBatchAndCheckARetry(t *testing.T) {
	t.Parallel()
	for folder, c := range officialExamples {
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			p := officialExample(t, folder, c.purgeType)
			urls := make([]string, 1200)
			for i := range urls {
				urls[i] = fmt.Sprintf("\"https://cdn.example.com/%d\"", i)
			}
			p.write("terraform.tfvars", "release = \"v1\"\nurls = ["+strings.Join(urls, ",")+"]")
			p.set(c.meter, 2000, 801)
			p.fails("plan", "which makes 1200 against 1199 remaining")
			p.set(c.meter, 2000, 800)
			p.passes(apply, "4 added")

			p.set(c.meter, 2000, 2000)
			p.passes(noChanges)
			batches := strings.Fields(p.passes("state list"))
			p.passes("taint " + batches[len(batches)-1])
			if output := p.fails("plan", " needed, 0 remaining"); strings.Count(output, "Error:") != 1 {
				t.Errorf("want a refusal of the failed batch alone:\n%s", output)
			}
		})
	}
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
