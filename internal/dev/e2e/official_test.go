package e2e

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// These tests run examples as they are written, with the vendors' own programs. Each
// skips unless a variable names the binary.
const (
	tencentProvider = "CDNQUOTA_TEST_TENCENTCLOUD_PROVIDER"
	huaweiProvider  = "CDNQUOTA_TEST_HUAWEICLOUD_PROVIDER"
	ossutil         = "CDNQUOTA_TEST_OSSUTIL"
)

var officialSources = map[string]string{tencentProvider: "tencentcloudstack/tencentcloud", huaweiProvider: "huaweicloud/huaweicloud"}

func mirrorOfficialProviders() (err error) {
	for variable, source := range officialSources {
		if binary := os.Getenv(variable); binary != "" {
			err = errors.Join(err, box.Mirror(source, binary))
		}
	}
	return err
}

func officialExample(t *testing.T, variable, folder string) project {
	t.Helper()
	needOfficial(t, variable)
	t.Parallel()
	p := example(t, folder)
	p.rehearse(variable)
	return p
}

func needOfficial(t *testing.T, variable string) {
	t.Helper()
	if os.Getenv(variable) == "" {
		t.Skip("needs a vendor's program (name its binary in " + variable + ")")
	}
}

// rehearse points the official providers at the simulator as the testing guide says to.
func (p project) rehearse(variable string) {
	t := p.t
	t.Helper()
	_, section, _ := strings.Cut(read(t, repository, "CONTRIBUTING.md"), "## The simulator and the official providers")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, block := range codeBlock.FindAllStringSubmatch(section, -1) {
		if block[1] == "terraform" && variable == huaweiProvider {
			p.write("rehearsal.tf", block[2])
		}
		if block[1] == "shell" {
			variables, err := p.Command(t.Context(), "sh", "-c", block[2]+"env").Output()
			p.must(err)
			for line := range strings.Lines(string(variables)) {
				name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
				p.Env[name] = value
			}
		}
	}
	if p.Env["HTTPS_PROXY"] != p.URL() {
		t.Fatal("the guide does not keep the official providers on loopback")
	}
}

// officialPurge is the sequel that each purge example must get through. It leaves a release of 1500 URLs applied, and returns them.
func (p project) officialPurge(meter simulator.Meter) []string {
	p.t.Helper()
	urls := p.setURLs(numberedURLs(1500))
	p.Env["TF_VAR_release"] = "v1"

	p.set(meter, 2999, 1500)
	p.fails(apply, "at least 1500 in this run")
	p.wantUsed(meter, 1500)
	p.set(meter, 2999, 0)
	p.passes(apply, "4 added")
	p.wantUsed(meter, 1500)
	p.passes(noChanges)

	p.Env["TF_VAR_release"] = "v2"
	p.fails(apply, "Remaining 1499")
	p.set(meter, 2999, 1499)
	p.passes(apply, "4 added, 0 changed, 4 destroyed")
	p.wantUsed(meter, 2999)
	p.passes(noChanges)
	return urls
}

func (p project) setURLs(urls []string) []string {
	variables, err := json.Marshal(map[string][]string{"urls": urls})
	p.must(err)
	p.write("terraform.tfvars.json", string(variables))
	return urls
}

// officialDirectoryPurge releases more URLs than the example allows, and wants all of them gone from the cache.
func (p project) officialDirectoryPurge(meter simulator.Meter) {
	p.t.Helper()
	urls := p.setURLs(append(numberedURLs(5000), "https://cdn.example.com/"))
	for _, url := range urls {
		p.Visit(url, "old")
	}
	p.set(meter, 1, 0)
	p.passes(apply)
	if i := slices.IndexFunc(urls, func(url string) bool { return p.Visit(url, "new") != "new" }); i >= 0 {
		p.t.Errorf("%s is still cached", urls[i])
	}
	meter.Name = "directory"
	p.wantUsed(meter, 1)
	p.passes(noChanges)
}

func TestTheEdgeOneExampleWithTheOfficialProvider(t *testing.T) {
	meter := simulator.Meter{Product: "edgeone_purge", Scope: "zone-example", Name: "url"}
	p := officialExample(t, tencentProvider, "purging/tencentcloud-edgeone")
	urls := p.officialPurge(meter)

	p.Env["TF_VAR_release"] = "v3"
	p.set(meter, 2000, 0)
	p.FailURL(urls[0]) // The official resource sees only the first 20 results.
	p.fails(apply, "purge task failed")
	p.ClearFaults()
	p.retryOneBatch(meter, apply)
	p.officialDirectoryPurge(meter)
}

// retryOneBatch checks that a retry is refused one short of its batch, and otherwise spends just that.
func (p project) retryOneBatch(meter simulator.Meter, commandLine string) {
	p.t.Helper()
	p.set(meter, 2000, 2000)
	output := p.fails(commandLine, "Remaining 0 ")
	var size int64
	_, figures, _ := strings.Cut(unwrapped(output), "is short by at least ")
	if _, err := fmt.Sscanf(figures, "%d", &size); err != nil || size > 1000 || strings.Count(output, "Error:") != 1 {
		p.t.Fatalf("want a refusal of the failed batch alone:\n%s", output)
	}
	p.set(meter, 2000, 2000-size)
	p.passes(commandLine)
	p.wantUsed(meter, 2000)
	p.passes(noChanges)
}

var tencentURLs = simulator.Meter{Product: "tencent_purge", Scope: "mainland", Name: "url"}

func TestTheTencentExampleWithTheOfficialProvider(t *testing.T) {
	p := officialExample(t, tencentProvider, "purging/tencentcloud-purge")
	urls := p.officialPurge(tencentURLs)

	p.Env["TF_VAR_release"] = "v3"
	p.set(tencentURLs, 2000, 0)
	p.FailURL(urls[0])
	p.fails(apply, urls[0]+" failed")
	p.ClearFaults()
	p.fails("plan", urls[0]+" failed")
	p.retryOneBatch(tencentURLs, apply+" -refresh=false")
}

func TestTencentsIDAndRedoCannotBeWatched(t *testing.T) {
	p := officialExample(t, tencentProvider, "purging/tencentcloud-purge")
	requirements, _, _ := strings.Cut(read(t, p.Dir, "main.tf"), "variable ")
	watching := func(attributes string) string {
		return requirements + variable("redo", "1") + fmt.Sprintf(`
			resource "tencentcloud_cdn_url_purge" "p" {
			  urls = ["https://cdn.example.com/"]
			  redo = var.redo
			}
			resource "cdnquota_guard" "g" {
			  watches = [for name in split(" ", %q) : tencentcloud_cdn_url_purge.p[name]]
			  tencent_purge {
			    area = "mainland"
			    need = { url = 1 }
			  }
			}`, attributes)
	}
	p.write("main.tf", watching("id"))
	p.set(tencentURLs, 1, 0)
	p.passes(apply)
	p.fails("plan", "`watches[0]` has changed", "watch an attribute that changes only when the resource runs")

	p.passes("state rm cdnquota_guard.g")
	p.write("main.tf", watching("task_id"))
	p.passes(apply)
	p.passes("plan -var=redo=2", "0 to add, 1 to change")

	p.passes("state rm cdnquota_guard.g")
	p.write("main.tf", watching("task_id redo"))
	p.passes(apply)
	p.set(tencentURLs, 2, 1)
	p.fails(apply+" -var=redo=2", "inconsistent final plan")
	p.wantUsed(tencentURLs, 2)
}

func TestTheHuaweiExampleWithTheOfficialProvider(t *testing.T) {
	meter := simulator.Meter{Product: "huawei_refresh", Name: "url"}
	p := officialExample(t, huaweiProvider, "purging/huaweicloud-refresh")
	urls := p.officialPurge(meter)
	p.Env["HW_ENABLE_FORCE_NEW"] = "true"
	p.passes(noChanges)

	p.Env["TF_VAR_release"] = "v3"
	p.set(meter, 2000, 0)
	p.FailURL(urls[0])
	p.passes(apply)
	p.ClearFaults()
	var failed []string
	if err := json.Unmarshal([]byte(p.passes("output -json failed_batches")), &failed); err != nil || len(failed) != 1 {
		t.Fatalf("got the failed batches %q, %v", failed, err)
	}
	p.retryOneBatch(meter, fmt.Sprintf("%s -replace=huaweicloud_cdn_cache_refresh.batch[%q]", apply, failed[0]))
	p.officialDirectoryPurge(meter)
}

func TestTheHuaweiUploadExampleWithTheOfficialProvider(t *testing.T) {
	p := officialExample(t, huaweiProvider, "uploading/huaweicloud-upload")
	storage := simulator.Meter{Product: "obs_bucket", Scope: "example-site", Name: "storage"}
	p.uploadASite(storage, func() string { return apply })
}

// withOssutil puts the real ossutil on the PATH of an example.
func withOssutil(t *testing.T, folder string) project {
	t.Helper()
	p := officialExample(t, ossutil, folder)
	// It ignores HOME, and would look for the real user's keys.
	p.install("ossutil", "exec '"+os.Getenv(ossutil)+"' \"$@\" --config-file .ossutilconfig")
	p.write(".ossutilconfig", fmt.Sprintf("[Credentials]\nlanguage=EN\nendpoint=%s\naccessKeyID=%s\naccessKeySecret=%s\n", p.URL(), simulator.KeyID, simulator.KeySecret))
	return p
}

func TestTheOssutilExampleWithOssutil(t *testing.T) {
	withOssutil(t, "uploading/ossutil-upload").uploadASite(siteStorage, newReleases())
}
