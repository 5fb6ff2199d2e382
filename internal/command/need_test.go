package command

import (
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func TestAListInDoubtPassesOnlyIfEveryReadingFits(t *testing.T) {
	s := newShell(t)
	leave := func(remaining int64) {
		s.must(s.Set(simulator.Meter{Product: "aliyun_refresh", Name: "url"}, simulator.Count(10, 10-remaining)))
	}
	for list, line := range (m{
		"a.html%0Ab.html%0Ac.html": "line 1", "https://cdn.example.com/a.html b.html c.js": "line 1", "/a.html?v=2 b.html?v=2 c.js?v=2": "line 1",
		"/docs/ blog/ img/": "line 1",
	}) {
		for remaining, want := range map[int64]int{3: exitOK, 2: exitFailed, 0: exitRefused} {
			s.stdin = list
			leave(remaining)
			code, stdout, stderr := s.run("check aliyun_refresh --json --need url=@-")
			if code != want || strings.Contains(stderr, line) != (want == exitFailed) || strings.Contains(stdout, `"sufficient": true`) != (want == exitOK) {
				t.Errorf("%q with %d remaining: got %d\n%s%s", list, remaining, code, stdout, stderr)
			}
		}
	}

	leave(3)
	for commandLine, want := range map[string]int{"--need url=1 --keep url=@-": exitFailed, "--need url=1 --need url=@-": exitFailed, "--need prefetch=@- --need url=3": exitOK} {
		if s.stdin = "/docs/ blog/ img/"; first(s.run("check aliyun_refresh "+commandLine)) != want {
			t.Errorf("%s: want exit code %d", commandLine, want)
		}
	}

	leave(1)
	if s.stdin = "https://cdn.example.com/my file.html"; first(s.run("check aliyun_refresh --need url=@-")) != exitOK {
		t.Error("a file name with a space did not count as one URL")
	}
	s.env["CDNQUOTA_ENFORCE"] = "false"
	if s.stdin = "/docs/ blog/ img/"; first(s.run("check aliyun_refresh --need url=@-")) != exitOK {
		t.Error("the override did not get past a doubt")
	}
}

func first(code int, _, _ string) int { return code }
