package provider

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
)

func listing(address string) string { return fmt.Sprintf(`"urls": [%q]`, address) }

// wantLastPurged looks at the last tasks, and takes one text for each.
func (s *stack) wantLastPurged(want ...string) {
	s.t.Helper()
	var got []string
	for _, task := range s.Tasks() {
		got = append(got, task.Meter.Name+" "+strings.Join(task.Targets, " "))
	}
	got = got[max(len(got)-len(want), 0):]
	slices.Sort(got)
	if !slices.Equal(got, want) {
		s.t.Errorf("the last tasks are %q, want %q", got, want)
	}
}

// ofRelease saves a release of dist, and returns the arguments of a purge that follows its upload.
func (s *stack) ofRelease() string {
	s.t.Helper()
	s.release.apply(s.source(""))
	return s.afterUpload(s.release.text("id"))
}

func (s *stack) afterUpload(id string) string {
	return fmt.Sprintf(`"release": %q, "triggers": {"upload": %q}, "base_urls": ["https://h/"]`, s.release.text("record"), id)
}

func TestAPlanRefusesAPurgeThatDoesNotFitAndNeverWrites(t *testing.T) {
	s := newStack(t)
	s.purge.plan(listing("https://h/a"))
	s.leave(t, 0)
	s.purge.plan(listing("https://h/a"), "ERROR", "The release does not fit")
	s.purge.plan(`"directories": ["https://h/"]`, "ERROR", "set `max = { url = 0 }`")
	s.purge.plan(`"directories": ["https://h/"], "max": {"url": 0}`)
	if len(s.Writes()) > 0 {
		t.Errorf("a plan sent %+v", s.Writes())
	}
}

func TestAFirstPurgeThatFailsIsNotSaved(t *testing.T) {
	s := newStack(t)
	s.FailURL("https://h/a")
	s.purge.apply(listing("https://h/a"), "ERROR Cannot purge")
	if !s.purge.state.IsNull() {
		t.Errorf("the state has %s", s.purge.state)
	}
}

func TestTheListsOfAFailedUpdateArePurgedWithTheNextOnes(t *testing.T) {
	s := newStack(t)
	s.purge.apply(listing("https://h/a"))
	s.FailURL("https://h/b")
	s.purge.apply(listing("https://h/b")+`, "directories": ["https://h/d/"]`, "ERROR Cannot purge")
	s.ClearFaults()
	s.purge.apply(listing("https://h/c"))
	s.wantLastPurged("directory https://h/d/", "url https://h/b https://h/c https://h/d/")
	if purgeresource.HasPendingWork(s.purge.state) {
		t.Errorf("the lists are still owed: %s", s.purge.state)
	}
}

func TestAFailedUpdateRunsAgainWithTheSameConfiguration(t *testing.T) {
	s := newStack(t)
	s.purge.apply(listing("https://h/a"))
	s.SetReadOnly(true)
	s.purge.apply(listing("https://h/b"), "ERROR Cannot purge")
	s.SetReadOnly(false)
	s.purge.apply(listing("https://h/b"))
	s.wantLastPurged("url https://h/b")
}

// The first purge is refused on the wire, so the vendor's figures do not show its need.
func TestThePurgesOfOneApplyAddUp(t *testing.T) {
	s := newStack(t)
	first, second := s.purge.plan(listing("https://h/a")), s.addPurge().plan(listing("https://h/b"))
	s.leave(t, 1)
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "RefreshObjectCaches", Times: 1})
	apply := s.phase(t, "{}")
	first.applyIn(apply, "more than half", "ERROR Cannot purge")
	second.applyIn(apply, "ERROR Not enough quota", "Nothing was sent.")
}

func TestAPurgeThatIsNotEnforcedIsNotSavedUnlessItIsSent(t *testing.T) {
	s := newStack(t)
	s.env["CDNQUOTA_ENFORCE"] = "false"
	s.purge.plan(listing("https://h/a")+`, "max": {"url": 0}`, "ERROR No purges fit the allowance")
	planned := s.purge.plan(listing("https://h/a"))
	s.env["CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS"] = "1"
	planned.apply("ERROR", "not allowed")
	if !s.purge.state.IsNull() || len(s.Writes()) > 0 {
		t.Errorf("after %d writes, the state has %s", len(s.Writes()), s.purge.state)
	}
}

func TestAPurgeThatIsNotEnforcedIsSentAlthoughTheQuotaCannotBeRead(t *testing.T) {
	s := newStack(t)
	s.env["CDNQUOTA_ENFORCE"] = "false"
	planned := s.purge.plan(listing("https://h/a"))
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "DescribeRefreshQuota"})
	planned.apply("Cannot read the quota")
	s.wantLastPurged("url https://h/a")
}

func TestAChangedPageIsAlsoPurgedAtItsCleanURL(t *testing.T) {
	s := newStack(t)
	s.build("A", "index.html", "guide.html")
	s.purge.apply(s.ofRelease())
	s.build("B", "guide.html")
	s.purge.apply(s.ofRelease())
	s.wantLastPurged("url https://h/guide https://h/guide.html")
}

func TestASinglePageAppIsPurgedWhole(t *testing.T) {
	s := newStack(t)
	s.build("A", "index.html", "app.js")
	s.purge.apply(s.ofRelease())
	s.Visit("https://h/orders/7", "A")
	s.build("B", "index.html")
	s.purge.apply(s.ofRelease())
	if s.Visit("https://h/orders/7", "B") != "B" {
		t.Error("a route is stale")
	}
}

func TestOnlyTheFirstPlanRefusesAReleaseWithNoUpload(t *testing.T) {
	s := newStack(t)
	s.build("A", "a.js")
	s.purge.apply(s.ofRelease())
	upload := s.release.text("id")
	s.build("B", "a.js")
	withoutRefresh := s.phase(t, "{}")
	s.release.planIn(withoutRefresh, s.source("")).apply()
	s.purge.planIn(withoutRefresh, s.afterUpload(upload), "ERROR The release has no upload", "terraform taint")
	s.purge.plan(s.afterUpload(upload), "ERROR The release has no upload")
	s.purge.planIn(s.phase(t, "{}"), s.afterUpload(upload))
}

func TestAFileThatTheCDNRefusesLeadsToTheWholeSiteOnce(t *testing.T) {
	s := newStack(t)
	s.build("A", "a.js", "bad.js")
	s.purge.apply(s.ofRelease())
	s.RefuseURL("https://h/bad.js")
	s.build("B", "bad.js")
	s.purge.apply(s.ofRelease(), "ERROR Cannot purge", "the whole site is purged in place of")
	s.purge.apply(s.ofRelease())
	s.wantLastPurged("directory https://h/", "url https://h/")
	s.build("B", "a.js")
	s.purge.apply(s.ofRelease())
	s.wantLastPurged("url https://h/a.js")
}

func TestARemovedBaseStaysOwedUnlessTheCDNRefusesItsHost(t *testing.T) {
	site := func(upload int, bases string) string {
		return fmt.Sprintf(`"whole_site": true, "triggers": {"upload": "%d"}, "base_urls": [%s]`, upload, bases)
	}
	s := newStack(t)
	s.purge.apply(site(1, `"https://h/"`))
	s.RefuseHost("typo")
	s.purge.apply(site(2, `"https://h/", "https://g/", "https://typo/"`), "ERROR Cannot purge")
	s.purge.apply(site(2, `"https://h/"`), "WARNING The unfinished purge of typo is dropped")
	s.wantLastPurged("directory https://g/", "directory https://h/", "url https://g/", "url https://h/")
	if purgeresource.HasPendingWork(s.purge.state) {
		t.Errorf("work is still owed: %s", s.purge.state)
	}
}

func TestAFolderThatDiffersFromItsRecordFailsEachApplyUntilThereIsANewRelease(t *testing.T) {
	for _, isFirst := range []bool{true, false} {
		s := newStack(t)
		s.build("A", "a.js")
		if !isFirst {
			s.purge.apply(s.ofRelease())
			s.build("B", "a.js")
		}
		arguments, writes := s.ofRelease(), len(s.Writes())
		s.build("?", "stray.js")
		s.purge.apply(arguments, "ERROR The release's folder has changed", `"stray.js"`)

		s.must(os.Remove(filepath.Join(s.dist.Dir, "stray.js")))
		retry := s.phase(t, "{}")
		if isFirst {
			s.purge.destroyIn(retry)
			s.purge.plan(arguments).applyIn(retry, "ERROR The release's folder has changed")
		}
		s.purge.plan(arguments, "WARNING", "The apply will fail").apply("ERROR The release's folder has changed", "-replace")
		if len(s.Writes()) > writes {
			t.Error("the release was purged")
		}

		s.build("C", "a.js")
		s.purge.apply(s.ofRelease())
		s.wantLastPurged("directory https://h/", "url https://h/")
	}
}
