package e2e

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// releaseModel makes one change and meets one mishap in each step, both at random.
type releaseModel struct {
	*pipeline
	random   *rand.Rand
	releases []site
}

var mishapsOfAnyRecipe = []string{"none", "none", "none", "upload", "task", "slow", "stuck", "Ctrl-C", "SIGTERM", "little quota", "no quota"}

// Whatever came before, a success must leave nothing stale.
func TestNoRandomRunOfReleasesLeavesAChangedFileCached(t *testing.T) {
	t.Parallel()
	t.Run("release", func(t *testing.T) {
		t.Parallel()
		p := newPipeline(t)
		p.follow(changedFilesTask)
		runReleaseModel(p, mishapsOfAnyRecipe)
	})
	t.Run("whole_site", func(t *testing.T) {
		t.Parallel()
		p := newPipeline(t)
		p.routes = []string{"orders/7", "app.js?v=2"}
		runReleaseModel(p, append([]string{"kill -9", "rebuilt upload"}, mishapsOfAnyRecipe...))
	})
}

func runReleaseModel(p *pipeline, mishaps []string) {
	m := releaseModel{p, rand.New(rand.NewPCG(*modelSeed, 0)), []site{siteOf(12)}} //nolint:gosec // It must repeat.
	p.follow("Two CDNs", headersTask)
	p.edit(`wait = "3s"`)
	p.bases = append(p.bases, "https://cn.example.com/")
	p.release(m.releases[0])

	outcomes := map[bool]int{}
	for step := range 2 * *modelSteps {
		change, mishap := m.pick("edit", "edit", "add", "delete", "revert", "revert", "none", "replace"), m.pick(mishaps...)
		output, err := m.applyWith(mishap, m.change(change, strconv.Itoa(step)))
		p.t.Logf("step %d: %s, with the mishap %s: %v", step, change, mishap, err)
		if err != nil && slices.Contains([]string{"none", "slow", "little quota"}, mishap) || strings.Contains(output, "inconsistent") {
			p.t.Fatal(output)
		}
		outcomes[err == nil]++
		if err == nil {
			p.wantFresh()
		}
		p.stale()
		m.repair()
		// A killed run may have saved nothing, so only its retry can know what it has uploaded.
		if mishap == "kill -9" {
			p.release(p.built)
		}
	}
	p.release(p.built)
	if outcomes[true] == 0 || outcomes[false] == 0 {
		p.t.Errorf("the applies did not both pass and fail: %v", outcomes)
	}
}

func (m *releaseModel) pick(choices ...string) string { return choices[m.random.IntN(len(choices))] }

// change builds the next site, and returns the arguments of its apply. One step in four also changes the header.
func (m *releaseModel) change(kind, content string) []string {
	files, arguments := m.built, strings.Fields(apply)
	switch kind {
	case "edit":
		files = files.with(m.pick("img/", "img/1", "app", "docs/", "index", "图"), content)
	case "add":
		files = maps.Clone(files)
		files[m.pick("img/", "new/", "")+content+m.pick(".js", ".html")] = content
	case "delete":
		files = files.with(m.pick("img/1", "old/", "new/", "docs/"), "")
	case "revert":
		files = m.releases[m.random.IntN(len(m.releases))]
	case "replace":
		arguments = append(arguments, "-replace="+m.pick("cdnquota_release.site", "terraform_data.upload", "cdnquota_purge.site"))
	}
	if m.random.IntN(4) == 0 {
		m.Env["TF_VAR_cache_control"] = "max-age=" + content
	}
	m.releases = append(m.releases, files)
	m.build(files)
	return arguments
}

func (m *releaseModel) applyWith(mishap string, arguments []string) (string, error) {
	switch mishap {
	case "upload":
		m.write("broken", m.pick("app.js", "index.html"))
	case "rebuilt upload":
		return m.failAnUploadOfOtherFiles()
	case "task":
		base := m.pick(m.bases...)
		for _, rest := range append(slices.Collect(maps.Keys(m.names)), "", "img/") {
			m.FailURL(base + rest)
		}
	case "slow":
		m.SetTaskTime(700 * time.Millisecond)
	case "stuck":
		m.SetTaskTime(time.Hour)
		m.Inject(simulator.Fault{Kind: simulator.Denied, Action: "PurgePathCache"})
	case "Ctrl-C", "SIGTERM", "kill -9":
		m.SetTaskTime(time.Hour)
		return m.signalGroupAtNextWrite(map[string]string{"Ctrl-C": "INT", "SIGTERM": "TERM", "kill -9": "KILL"}[mishap], arguments)
	case "little quota":
		m.set(cdnURLs, 2000, 1995)
	case "no quota":
		m.set(tencentURLs, 2000, 2000)
	}
	return m.Run(m.t.Context(), arguments...)
}

// failAnUploadOfOtherFiles uploads a file that no release has, and then builds the planned files again.
func (m *releaseModel) failAnUploadOfOtherFiles() (string, error) {
	planned := m.built
	m.passes("plan -out=saved -replace=terraform_data.upload")
	m.build(planned.with("app.js", "rebuilt"))
	defer m.build(planned)
	m.write("broken", "app.js")
	_, err := m.Run(m.t.Context(), "apply", "saved")
	// Terraform itself may refuse the plan, and call it inconsistent.
	return "", err
}

func (m *releaseModel) repair() {
	m.ClearFaults()
	m.SetTaskTime(0)
	m.must(os.RemoveAll(filepath.Join(m.Dir, "broken")))
	for _, cdn := range []string{"aliyun_refresh", "tencent_purge"} {
		m.set(probe.CDNNamed(cdn).Meter("url"), 2000, 0)
		m.set(probe.CDNNamed(cdn).Meter("directory"), 100, 0)
	}
}
