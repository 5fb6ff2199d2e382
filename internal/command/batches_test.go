package command

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

// The sums of "abc" are from FIPS 180-2 and RFC 1321.
const (
	abcSHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	abcMD5    = "900150983cd24fb0d6963f7d28e17f72"
	batches   = "batches aliyun_refresh --base-urls https://h --source-dir dist "
)

// inFolder makes the files in a new working folder.
func (s *shell) inFolder(files m) {
	s.t.Helper()
	folder := sandbox.Workspace{Dir: s.t.TempDir()}
	for name, content := range files {
		s.must(folder.Write(name, content))
	}
	s.t.Chdir(folder.Dir)
}

// newRelease has 12 changed files in docs, one changed file at the top, and two unchanged files. 10 URLs remain.
func newRelease(t *testing.T) *shell {
	t.Helper()
	s, files := newShell(t), m{"dist/a b.js": "new", "dist/same": "abc", "dist/docs/same": "abc", "live.sha256": abcSHA256 + "  same\n" + abcMD5 + "  docs/same\n"}
	for i := range 12 {
		files[fmt.Sprint("dist/docs/", i)] = "new"
	}
	s.inFolder(files)
	return s
}

func (s *shell) wantBatches(commandLine string, wantCode int, want string, phrases ...string) {
	s.t.Helper()
	if _, stdout, _ := s.run(commandLine); stdout != want {
		s.t.Errorf("%s: got the batches\n%swant\n%s", commandLine, stdout, want)
	}
	s.want(commandLine, wantCode, phrases...)
}

func TestBatchesFitWhatRemains(t *testing.T) {
	s := newRelease(t)
	const next = batches + "--previous live.sha256 "
	s.wantBatches(next, 0, "directory https://h/docs/\nurl https://h/a%20b.js\n", "Unchanged files also purged 1", "Force=true", "Credentials: ALICLOUD_ACCESS_KEY")
	s.wantBatches(next+"--keep url=10", 0, "directory https://h/\n", "Unchanged files also purged 2")
	s.wantBatches(next+"--excludes docs/1* --per-call url=9", 0, "url https://h/a%20b.js https://h/docs/0 https://h/docs/2 https://h/docs/3 https://h/docs/4 "+
		"https://h/docs/5 https://h/docs/6 https://h/docs/7 https://h/docs/8\nurl https://h/docs/9\n", "Unchanged files 5")
	s.wantBatches(next+"--max directory=0", 1, "", "Allowed for url 10 (remaining 10)", "--max 0", "It would fit 10 URLs and 1 directory, or 13 URLs", "00:00 UTC+8")
	s.wantBatches(next+"--keep directory=100", 1, "", "--keep 100")
	s.must(s.Set(simulator.Meter{Product: "aliyun_refresh", Name: "directory"}, simulator.Quota{Absent: true}))
	s.wantBatches(next, 1, "", "does not say how much remains")
	s.Inject(simulator.Fault{Kind: simulator.Denied})
	s.wantBatches(next, 2, "", "permission denied")

	s.env["CDNQUOTA_ENFORCE"] = "false"
	s.wantBatches(next+"--max url=0", 0, "directory https://h/\n", "permission denied", "might not fit the quota")
	s.wantBatches(next+"--max url=0 --max directory=0", 1, "", "does not fit --max.")
	s.ClearFaults()
	s.want(next+"--json", 0, `"sufficient": false`, `"directory": 1, "url": 0`)
}

func TestBatchesRespectTheMonthOfAnESASite(t *testing.T) {
	s := newRelease(t)
	s.must(s.Set(simulator.Meter{Product: "esa_purge", Scope: "7", Name: "url_30d"}, simulator.Count(100, 99)))
	s.want("batches esa_purge --site-id 7 --base-urls https://h --source-dir dist --previous live.sha256", 0, "1 URL and 1 directory")
	s.want("batches esa_purge --site-id 7 --base-urls https://h --source-dir dist --max directory=0", 1, "does not refill the 30-day window")
}

func TestBatchesWorkForAllTenCDNs(t *testing.T) {
	s := newShell(t)
	s.stdin = "https://h/1\nhttps://h/1\n"
	ids := m{"esa_purge": "--site-id 7", "tencent_purge": "--area global", "edgeone_purge": "--zone-id z", "ucdn_refresh": "--domain-id ucdn-1", "baidu_purge": "--area mainland"}
	for _, p := range catalog.CDNs() {
		s.wantBatches("batches "+p.Name+" --urls - "+ids[p.Name], 0, "url https://h/1\n")
	}
	if len(catalog.CDNs()) != 10 {
		t.Errorf("got %v", catalog.NamesOf(catalog.CDNs()))
	}
}

func TestBatchesAsJSON(t *testing.T) {
	code, stdout, _ := newRelease(t).run(batches + "--previous live.sha256 --json")
	var got struct {
		Sufficient bool
		Batches    map[string]struct {
			Meter   string
			Targets []string
			Need    map[string]int
		}
		Need            map[string]int
		UnchangedPurged int `json:"unchanged_purged"`
		Meters          map[string]struct{ Remaining int }
	}
	err := json.Unmarshal([]byte(stdout), &got)
	if text := fmt.Sprint(got); err != nil || code != 0 || !got.Sufficient || got.Meters["url"].Remaining != 10 ||
		!strings.Contains(text, "{directory [https://h/docs/] map[directory:1]}") || !strings.Contains(text, "map[directory:1 url:1] 1 ") {
		t.Errorf("got code %d, %v:\n%s", code, err, stdout)
	}
}

func TestBatchesRefuseWhatTheyDoNotUnderstand(t *testing.T) {
	s := newRelease(t)
	s.must(os.Mkdir("empty", 0o750))
	s.must(os.WriteFile("outside", []byte(abcMD5+"  ../x\n"), 0o600))
	s.stdin = "https://h/1\nhttps://h/2 b.js\n"
	const list = "batches aliyun_refresh --urls - "
	for commandLine, want := range (m{
		batches + "--previous none": `"none" does not exist`, batches + "--previous outside": "line 1", batches + "--previous " + filepath.Join("dist", "..", "dist") + "/": "same folder",
		batches + "--max urls=1": "--max takes url=NUMBER", batches + "--max url=1 --max url=2": "more than once", batches + "--per-call url=0": "at least 1",
		batches + "--keep url=1.5": "whole number", batches + "--base-urls h": "--base-urls must start", "batches aliyun_refresh": "--source-dir, --urls, or both",
		"batches aliyun_refresh --source-dir dist": "set --base-urls", "batches aliyun_refresh --base-urls https://h --source-dir empty": "has no files",
		list: "line 2", list + "--clean-urls": "Remove --clean-urls", "batches oss_bucket": "not a CDN", "batches": "needs a CDN", "batches tencent_purge --urls -": "needs --area",
		"checksums": "exactly one folder", "checksums empty": "has no files", "checksums live.sha256": "is not a folder.",
	}) {
		s.env["CDNQUOTA_ENFORCE"] = "false"
		s.wantBatches(commandLine, 2, "", want)
	}
}

func TestAPreviousReleaseWithAnotherRootPurgesTheWholeSite(t *testing.T) {
	s := newShell(t)
	s.inFolder(m{"dist/a": "abc", "old/a": "abc", "old/gone": "", "wrong": abcSHA256 + "  dist/a\n", "nothing": ""})
	s.wantBatches(batches+"--previous wrong", 0, "directory https://h/\nurl https://h/\n", `"wrong" shares no file`)
	s.wantBatches(batches+"--previous old", 0, "url https://h/gone\n")
	if printed := s.want(batches+"--previous nothing", 0, "url https://h/a"); strings.Contains(printed, "Warning") {
		t.Error(printed)
	}
}

func TestChecksums(t *testing.T) {
	s := newShell(t)
	s.inFolder(m{"dist/b/.c": "abc", "dist/b.\u202ed": "abc"})
	s.wantBatches("checksums dist/", 0, abcSHA256+"  b.\u202ed\n"+abcSHA256+"  b/.c\n")
	s.want("checksums dist --json", 0, `"b/.c": "`+abcSHA256)
}

func TestARefusalOfURLsMentionsDirectoriesAndMakesNoCallForThat(t *testing.T) {
	s := newShell(t)
	s.want("check esa_purge --site-id 7 --need url=1000000", 1, "One directory purge can replace many URLs")
	if len(s.Calls()) != 1 {
		t.Errorf("got the calls %v", s.Calls())
	}
	if printed := s.want(check+"--need prefetch=1000000", 1); strings.Contains(printed, "One directory") {
		t.Error(printed)
	}
}

func TestListedURLsArePurgedBesideTheFolder(t *testing.T) {
	s := newShell(t)
	s.inFolder(m{"dist/a.html": "abc"})
	s.stdin = "https://h/login\n"
	s.wantBatches(batches+"--urls - --clean-urls", 0, "url https://h/a https://h/a.html https://h/login\n")
}

func TestBatchesHaveTheSpellingOfTheirCDN(t *testing.T) {
	s := newShell(t)
	s.inFolder(m{"dist/图": "abc"})
	s.wantBatches("batches ucdn_refresh --domain-id ucdn-1 --base-urls https://h --source-dir dist", 0, "url https://h/图\n")
}
