package task

import (
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

func TestATaskIsDoneOnlyIfEveryPageSaysSo(t *testing.T) {
	// A page is words of the form ID:STATE, and the pages are parted by "|".
	for name, c := range map[string]struct {
		pages        string
		total, least int
		want         string
	}{
		"all done":                   {"1:ok 1:ok | 1:ok", 3, 3, "done"},
		"a failure on the last page": {"1:ok 1:ok | 1:bad", 3, 0, "failed"},
		"work on the last page":      {"1:ok 1:ok | 1:busy", 3, 0, "running"},
		"an unknown word":            {"1:OK", 1, 0, "doubt"},
		"no rows":                    {"", 0, 0, "doubt"},
		"only another task":          {"2:ok", 1, 0, "doubt"},
		"another task's failure":     {"2:bad 1:ok", 2, 1, "done"},
		"fewer rows than the total":  {"1:ok |", 2, 0, "doubt"},
		"the same page again":        {"1:ok | 1:ok", 2, 0, "doubt"},
		"fewer rows than targets":    {"1:ok", 1, 2, "doubt"},
	} {
		status := Listing{Words: Words{"ok", []transport.Text{"bad"}, []transport.Text{"busy"}}, IDs: []string{"1"}, LeastRows: c.least, Page: func(number, _ int) (Page, error) {
			page := Page{Total: c.total}
			for word := range strings.FieldsSeq(strings.Split(c.pages, "|")[number-1]) {
				id, state, _ := strings.Cut(word, ":")
				page.Rows = append(page.Rows, Row{TaskID: transport.Text(id), State: transport.Text(state)})
			}
			return page, nil
		}}.Status()
		if status.IsDone != (c.want == "done") || len(status.Failed) > 0 != (c.want == "failed") || status.Doubt != "" != (c.want == "doubt") {
			t.Errorf("%s: got %+v", name, status)
		}
	}
}
