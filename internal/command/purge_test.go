package command

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

const purgeCDN = "purge aliyun_refresh "

// sent has a line for each task.
func (s *shell) sent() (lines string) {
	for _, task := range s.Tasks() {
		lines += task.Meter.Name + " " + strings.Join(task.Targets, " ") + "\n"
	}
	return strings.Join(slices.Sorted(strings.Lines(lines)), "")
}

func TestPurgeSendsWhatItsDryRunPrints(t *testing.T) {
	const release = "--base-urls https://h --source-dir dist "
	for arguments, want := range (m{
		"https://h/b https://h/a --urls - ":                "url https://h/a https://h/b https://h/hot\n",
		"--directories https://h/ ":                        "directory https://h/\nurl https://h/\n",
		"--directories https://h/ --max url=0 ":            "directory https://h/\n",
		"--whole-site https://h/ https://g --urls - ":      "directory https://g/\ndirectory https://h/\nurl https://g/\nurl https://h/\n",
		"--directories https://h/ https://h/ https://h/a ": "directory https://h/\nurl https://h/\n",
		release + "--previous live.sha256 --prefetch - ":   "directory https://h/docs/\nprefetch https://h/hot\nurl https://h/a%20b.js\n",
		release + "--previous live.sha256 --keep url=10 ":  "directory https://h/\n",
		release: "directory https://h/\nurl https://h/\n",
		release + "--previous " + filepath.Join("dist", "x "): "directory https://h/\nurl https://h/\n",
	}) {
		s := newRelease(t)
		s.must(os.WriteFile(filepath.Join("dist", "x"), []byte(abcMD5+"  dist/same\n"), 0o600))
		if !strings.HasSuffix(arguments, "x ") {
			s.must(os.Remove(filepath.Join("dist", "x")))
		}
		s.stdin = "https://h/hot\r\n"
		code, printed, _ := s.run(purgeCDN + arguments + "--dry-run")
		if code != 0 || strings.Join(slices.Sorted(strings.Lines(printed)), "") != want || len(s.Writes()) > 0 {
			t.Errorf("%s: got code %d and %d writes:\n%s", arguments, code, len(s.Writes()), printed)
		}
		s.want(purgeCDN+arguments, 0, "The CDN has purged", "Task IDs: 7")
		if s.sent() != want {
			t.Errorf("%s: sent\n%s", arguments, s.sent())
		}
	}
}

func TestOnlyPurgeWritesOnEveryCDN(t *testing.T) {
	for _, cdn := range probe.CDNs {
		s, product := newShell(t), strings.Join(cdn.Flags(), " ")
		maps.Copy(s.env, cdn.Variables)
		s.stdin = "https://h/a?token=hush\n"
		for _, commandLine := range []string{"status %s", "check %s --need url=1", "batches %s --urls -", "purge %s --urls - --directories https://h/d/ --dry-run"} {
			s.want(fmt.Sprintf(commandLine, product), 0)
			if len(s.Writes()) > 0 {
				t.Fatalf("%s wrote on %s", commandLine, cdn.Name)
			}
		}
		printed := s.want("purge "+product+" --urls - --debug", 0, "has purged 1 URL.")
		if s.sent() != "url https://h/a?token=hush\n" || strings.Contains(printed, "hush") || strings.Contains(printed, simulator.KeyID) {
			t.Errorf("%s: sent %q, and printed:\n%s", cdn.Name, s.sent(), printed)
		}
	}
}

func TestPurgeExitsByItsOutcome(t *testing.T) {
	s := newShell(t)
	s.stdin = strings.Join(probe.Pages(11), "\n")
	s.want(purgeCDN+"--urls -", 1, "It would fit 11 URLs", "Nothing was sent.")
	s.want(purgeCDN+"--urls - --json", 1, `"sufficient": false`, `"task_ids": []`, `"url": 0`)
	s.env["CDNQUOTA_ENFORCE"], s.env["CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS"] = "false", "1"
	s.want(purgeCDN+"--urls -", 2, "not allowed")
	if len(s.Writes()) > 0 {
		t.Fatal("a refused purge was sent")
	}
	delete(s.env, "CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS")
	s.want(purgeCDN+"--urls -", 2, "goes on because CDNQUOTA_ENFORCE is false", "QuotaExceeded.Refresh")

	s.want(purgeCDN+"https://h/a --json", 0, `"sufficient": true`, `"task_ids": [ "7000000" ]`, `"used": { "directory": 0, "prefetch": 0, "url": 1 }`)
	s.FailURL("https://h/a")
	s.want(purgeCDN+"https://h/a --json", 2, `"sufficient": false`, `"error": "Cannot purge Alibaba Cloud CDN.`, `"7000001"`,
		`"failed_targets": [ { "meter": "url", "reason": "The simulator was told to fail it.", "target": "https://h/a" } ]`)
	s.SetTaskTime(time.Hour)
	s.want(purgeCDN+"https://h/b --wait 50ms", 2, "the limit that --wait sets")
	s.want(purgeCDN+"https://h/b --timeout 500ms", 2, "the limit that --timeout sets")
	s.want(purgeCDN+"https://h/b --wait 0", 0, "Because --wait is 0")
}

func TestPurgeShowsProgressOnlyOnATerminal(t *testing.T) {
	s := newShell(t)
	s.SetTaskTime(100 * time.Millisecond)
	for _, s.width = range []int{0, 80} {
		_, _, stderr := s.run(purgeCDN + "https://h/a")
		if strings.Contains(stderr, "Sending: 1 of 1 call") && strings.Contains(stderr, "Waiting for the CDN: 0 of 1 task") != (s.width > 0) || s.width > 0 != strings.Contains(stderr, "\r") {
			t.Errorf("at a width of %d: %q", s.width, stderr)
		}
	}
}

func TestPurgeRefusesWhatItDoesNotUnderstandBeforeAnyCall(t *testing.T) {
	s := newShell(t)
	s.stdin = "https://h/a\nhttps://h/*.js\n"
	for arguments, want := range (m{
		"": "nothing to purge", "h/a.js": `"h/a.js", which must start`, "--urls -": `line 2: an item is "https://h/*.js"`, "--directories https://h/a": `must end with "/"`,
		"--directories https://h/a/ https://h/b/": "its own --directories", "https://h/a --dry-run false": "takes no separate value", "https://h/a --wait soon": "--wait",
		"--whole-site": "needs each address", "--whole-site https://h/app.js": "end it with a slash", "--whole-site https://h/ --source-dir dist": "only one of",
		"https://h/a,https://h/b": "one address", "--source-dir dist --base-urls https://h/ https://g/": "--base-urls before each address",
		"--source-dir dist --base-urls https://h/ https://g/site": "--base-urls before each address",
		"https://h/a --previous x":                                "Remove --previous", "--source-dir dist": "set --base-urls", "https://h/a --prefetch " + os.DevNull + "x": "cannot be read",
	}) {
		s.want(purgeCDN+arguments, 2, want)
	}
	s.stdin = "https://h/m\xfcnchen.html\n"
	s.want(purgeCDN+"--urls -", 2, "line 1", "Save it as UTF-8")
	s.stdin = "https://h/a\n"
	s.want(purgeCDN+"--urls - --prefetch -", 2, "given twice")
	s.want(purgeCDN+"https://h/a --prefetch - --wait 0s", 2, "Remove --prefetch")
	s.want("purge tencent_purge --area overseas --api-version 2.0 https://h/a", 2, "API 3.0 only")
	s.want("purge oss_bucket https://h/a", 2, "not a CDN")
	if len(s.Calls()) > 0 {
		t.Errorf("got the calls %v", s.Calls())
	}
}

func TestNoUsageErrorShowsAQueryOrAPassword(t *testing.T) {
	s := newShell(t)
	for _, commandLine := range []string{
		"%s", "purge %s", "status %s", purgeCDN + "--urls %s", purgeCDN + "--urls=%s", purgeCDN + "https://h/ --prefetch %s", purgeCDN + "--dry-run=%s",
		purgeCDN + "--whole-site %s", purgeCDN + "https://h/ --max %s", "check aliyun_refresh --need url=@%s", "batches aliyun_refresh %s", "checksums %s", "check-plans %s",
	} {
		for _, address := range []string{`https://h/a?x="&token=hush`, "https://me:hush/" + strings.Repeat("x", 70) + "@h/a"} {
			if printed := s.want(fmt.Sprintf(commandLine, address), 2); strings.Contains(printed, "hush") {
				t.Errorf("%s printed %s", commandLine, printed)
			}
		}
	}
}

func TestAPrefetchThatIsStoppedExitsWith2AndSaysWhatWasPurged(t *testing.T) {
	s := newShell(t)
	s.stdin = "https://h/a\n"
	s.Inject(simulator.Fault{Kind: simulator.Hang, Action: "PushObjectCache"})
	s.want(purgeCDN+"https://h/a --prefetch - --timeout 1s", 2, "The prefetch was stopped", "The CDN has purged 1 URL.")
}

func TestVolcengineGetsBothSpellingsOfAChineseURL(t *testing.T) {
	newShell(t).want("purge volcengine_refresh https://h/图 --dry-run", 0, "url https://h/%E5%9B%BE https://h/图")
}
