package e2e

import (
	"context"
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

// Each step makes one change and meets one mishap, both at random. Whatever came before, a success must leave nothing stale.
func TestNoRandomRunOfReleasesLeavesAChangedFileCached(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(*modelSeed, 0)) //nolint:gosec // It must repeat.
	p, releases := newPipeline(t), []site{siteOf(12)}
	p.edit(taskInGuide(t, "Two CDNs")[0])
	p.edit(`wait = "3s"`)
	p.bases = append(p.bases, "https://cn.example.com/")
	p.release(releases[0])
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }

	outcomes := map[bool]int{}
	for step := range 3 * *modelSteps {
		files, arguments := p.built, strings.Fields(apply)
		change := pick("edit", "edit", "add", "delete", "revert", "revert", "none", "replace")
		switch content := strconv.Itoa(step); change {
		case "edit":
			files = files.with(pick("img/", "img/1", "app", "docs/", "index", "图"), content)
		case "add":
			files = maps.Clone(files)
			files[pick("img/", "new/", "")+content+".js"] = content
		case "delete":
			files = files.with(pick("img/1", "old/", "new/", "docs/"), "")
		case "revert":
			files = releases[random.IntN(len(releases))]
		case "replace":
			arguments = append(arguments, "-replace="+pick("cdnquota_release.site", "terraform_data.upload", "cdnquota_purge.site"))
		}
		releases = append(releases, files)
		p.build(files)

		ctx, stop := context.WithCancel(t.Context())
		mishap := pick("none", "none", "none", "upload", "task", "slow", "stuck", "Ctrl-C", "little quota", "no quota")
		switch mishap {
		case "upload":
			p.write("broken", pick("app.js", "index.html"))
		case "task":
			base := pick(p.bases...)
			for _, rest := range append(slices.Collect(maps.Keys(p.names)), "", "img/") {
				p.FailURL(base + rest)
			}
		case "slow":
			p.SetTaskTime(700 * time.Millisecond)
		case "stuck":
			p.SetTaskTime(time.Hour)
			p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "PurgeUrlsCache"})
			p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "DescribePurgeTasks"})
		case "Ctrl-C":
			p.SetTaskTime(time.Hour)
			stop()
			ctx, stop = p.ctrlCAtNextWrite()
		case "little quota":
			p.set(cdnURLs, 2000, 1995)
		case "no quota":
			p.set(tencentURLs, 2000, 2000)
			p.set(simulator.Meter{Product: "tencent_purge", Scope: "mainland", Name: "directory"}, 100, 100)
		}
		output, err := p.Run(ctx, arguments...)
		stop()
		t.Logf("step %d: %s, with the mishap %s: %v", step, change, mishap, err)
		if err != nil && slices.Contains([]string{"none", "slow", "little quota"}, mishap) || strings.Contains(output, "inconsistent") {
			t.Fatal(output)
		}
		if outcomes[err == nil]++; err == nil {
			p.wantFresh()
		}

		p.stale()
		p.ClearFaults()
		p.SetTaskTime(0)
		p.must(os.RemoveAll(filepath.Join(p.Dir, "broken")))
		for _, cdn := range []string{"aliyun_refresh", "tencent_purge"} {
			p.set(probe.CDNNamed(cdn).Meter("url"), 2000, 0)
			p.set(probe.CDNNamed(cdn).Meter("directory"), 100, 0)
		}
	}
	if p.release(p.built); outcomes[true] == 0 || outcomes[false] == 0 {
		t.Errorf("the applies did not both pass and fail: %v", outcomes)
	}
}
