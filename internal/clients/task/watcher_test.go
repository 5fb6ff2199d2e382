package task

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// pages is a vendor's list. A page is words of the form ID:TARGET:STATE, and the pages are parted by "|".
type pages struct {
	CDN
	text     string
	total    int
	isBySite bool
}

func (p *pages) Listing() Listing {
	return Listing{Done: "ok", Failed: []string{"bad"}, Running: []string{"busy"}, IsBySite: p.isBySite}
}

func (p *pages) Page(_ context.Context, query Query) (Page, error) {
	page := Page{Total: p.total}
	for word := range strings.FieldsSeq(strings.Split(p.text, "|")[query.Number-1]) {
		parts := strings.Split(word, ":")
		page.Rows = append(page.Rows, Row{TaskID: transport.Text(parts[0]), Target: transport.Text(parts[1]), State: transport.Text(parts[2])})
	}
	return page, nil
}

func outcomeOf(status Status) string {
	switch {
	case status.IsDone:
		return "done"
	case len(status.Failed) > 0:
		return "failed"
	case status.Doubt != "":
		return "doubt"
	default:
		return "running"
	}
}

// Each case is asked twice, with the time for a list to settle in between.
func TestATaskIsDoneOnlyIfItsListIsWholeAndSaysSo(t *testing.T) {
	for name, c := range map[string]struct {
		text  string
		total int
		want  string
	}{
		"all done":                    {"1:a:ok | 1:b:OK", 2, "done done"},
		"a failure on the last page":  {"1:a:ok | 1:b:bad", 2, "failed failed"},
		"work on the last page":       {"1:a:ok | 1:b:busy", 2, "running running"},
		"a second row for a target":   {"1:a:busy 1:a:ok 1:b:ok", 3, "running running"},
		"a failed row and a done one": {"1:a:bad 1:a:ok 1:b:ok", 3, "failed failed"},
		"an unknown word":             {"1:a:fine 1:b:ok", 2, "doubt doubt"},
		"no rows":                     {"", 0, "doubt doubt"},
		"only another task":           {"2:a:ok 2:b:ok", 2, "doubt doubt"},
		"another task's failure":      {"2:a:bad 1:a:ok 1:b:ok", 3, "done done"},
		"fewer rows than the total":   {"1:a:ok |", 2, "doubt doubt"},
		"the same page again":         {"1:a:ok | 1:a:ok", 2, "doubt doubt"},
		"a row that hides another":    {"1:a:ok 1:x:ok | 1:x:ok", 3, "doubt doubt"},
		"fewer rows than targets":     {"1:a:ok", 1, "doubt done"},
		"targets in another spelling": {"1:A:ok 1:B:ok", 2, "doubt done"},
	} {
		synctest.Test(t, func(t *testing.T) {
			watcher := Watch(&pages{text: c.text, total: c.total}, []*Task{{IDs: []string{"1"}, Targets: []string{"a", "b"}}}, time.Second)
			first := outcomeOf(watcher.Ask(t.Context(), false)[0])
			time.Sleep(time.Second)
			if got := first + " " + outcomeOf(watcher.Ask(t.Context(), false)[0]); got != c.want {
				t.Errorf("%s: got %s", name, got)
			}
		})
	}
}

func TestAListThatStillGrowsHasNotSettled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		vendor := &pages{}
		watcher := Watch(vendor, []*Task{{IDs: []string{"1"}, Targets: []string{"a", "b", "c", "d"}}}, time.Second)
		for _, target := range []string{"a", "b", "c"} {
			vendor.text += " 1:" + target + ":ok"
			vendor.total++
			if watcher.Ask(t.Context(), false)[0].IsDone {
				t.Fatalf("%q counts as whole", vendor.text)
			}
			time.Sleep(time.Second)
		}
	})
}

func TestEachTaskOfASiteHasItsOwnStatus(t *testing.T) {
	tasks := []*Task{{IDs: []string{"1"}, Targets: []string{"a"}}, {IDs: []string{"2"}, Targets: []string{"b"}}}
	for text, want := range map[string]string{"1:a:ok": "done doubt", "1:a:ok 2:b:bad": "done failed", "1:a:ok 2:b:busy": "done running"} {
		statuses := Watch(&pages{text: text, total: strings.Count(text, " ") + 1, isBySite: true}, tasks, time.Second).Ask(t.Context(), false)
		if got := outcomeOf(statuses[0]) + " " + outcomeOf(statuses[1]); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

// byID is a vendor that has a list for each task ID.
type byID struct {
	pages
	texts map[string]string
}

func (v *byID) Page(ctx context.Context, query Query) (Page, error) {
	text := v.texts[query.ID]
	return (&pages{text: text, total: len(strings.Fields(text))}).Page(ctx, query)
}

func TestACallWithTwoTaskIDsNeedsBoth(t *testing.T) {
	for second, want := range map[string]string{"2:b:ok": "done", "2:b:bad": "failed", "2:b:busy": "running", "": "doubt"} {
		vendor := &byID{texts: map[string]string{"1": "1:a:ok 1:b:ok", "2": second}}
		watcher := Watch(vendor, []*Task{{IDs: []string{"1", "2"}, Targets: []string{"a", "b"}}}, 0)
		if got := outcomeOf(watcher.Ask(t.Context(), true)[0]); got != want {
			t.Errorf("%q: got %s", second, got)
		}
	}
}
