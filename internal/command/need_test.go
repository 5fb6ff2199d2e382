package command

import (
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func TestALineWithTwoReadingsCountsAsTheLargerOne(t *testing.T) {
	s := newShell(t)
	s.must(s.Set(simulator.Meter{Product: "aliyun_refresh", Name: "url"}, simulator.Count(10, 7)))
	s.stdin = "/docs/ blog/ img/"
	for amounts, want := range map[string]int{
		"--need url=@-": exitOK, "--need url=1 --keep url=@-": exitRefused, "--need url=1 --need url=@-": exitRefused,
	} {
		s.want("check aliyun_refresh "+amounts, want)
	}
}
