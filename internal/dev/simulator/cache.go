package simulator

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// The simulated CDN is as unhelpful as the vendors' pages allow. Nothing expires, a directory does not cover
// its own URL, and a directory that is only marked as stale keeps its files, as if their dates had not changed.

// Visit returns what the CDN serves for a URL. If the URL is not cached, the CDN first caches the origin's content.
func (s *Simulator) Visit(address, atOrigin string) (content string) {
	s.update(func() {
		s.endTasks()
		if _, isCached := s.cache[address]; !isCached {
			s.cache[address] = atOrigin
		}
		content = s.cache[address]
	})
	return content
}

// evict needs s.mu held. It leaves the targets that have failed.
func (s *Simulator) evict(meter string, targets, failed []string, deletes bool) {
	for _, target := range targets {
		switch {
		case slices.Contains(failed, target):
		case meter != "directory":
			delete(s.cache, target)
		case deletes && strings.HasSuffix(target, "/"):
			maps.DeleteFunc(s.cache, func(address, _ string) bool { return address != target && strings.HasPrefix(address, target) })
		}
	}
}

// purgeCommand stands for one call to any CDN.
func purgeCommand(a *Account, form url.Values) (_ string, err error) {
	meter, targets := meterIn(form), strings.Fields(form.Get("targets"))
	if len(targets) == 0 || meter.Name != "url" && meter.Name != "directory" {
		return "", errors.New("purge needs targets, and meter=url or meter=directory")
	}
	if err := a.Spend(meter, decimal.NewFromInt(int64(len(targets)))); err != nil {
		return "", err
	}
	a.update(func() {
		a.simulator.evict(meter.Name, targets, a.simulator.failingURLs, form.Get("delete") == "true")
		if i := slices.IndexFunc(targets, func(target string) bool { return slices.Contains(a.simulator.failingURLs, target) }); i >= 0 {
			err = fmt.Errorf("the purge of %s failed", targets[i])
		}
	})
	return "", err
}
