package simulator

import (
	"slices"
	"strings"
	"time"
)

// Quirks are ways in which a real CDN may differ from its most helpful reading. The zero value has none.
type Quirks struct {
	// RefusesDelete makes Volcengine refuse Delete=true, as it does for an account with no support ticket. With IgnoresDelete it
	// accepts the call, and only marks the files as stale.
	RefusesDelete, IgnoresDelete bool
	// RefusesHTTPS makes UCDN take only "http://".
	RefusesHTTPS bool
	// SplitsCalls makes Alibaba Cloud give each target of a call a task ID of its own.
	SplitsCalls bool

	// CapitalisesStates spells "done" as "Done".
	CapitalisesStates bool
	// IgnoresFilter lists the rows of every state, whichever state is asked for.
	IgnoresFilter bool
	// JoinsSchemes lists one row for two targets that differ only in their scheme.
	JoinsSchemes bool
	// ListsLate is how long a task shows only its first row, and shows that row as finished.
	ListsLate time.Duration
	// MovesFailedRows puts the failed rows first in the second reply about a task that has ended.
	MovesFailedRows bool
}

// SetQuirks replaces the quirks of every CDN.
func (s *Simulator) SetQuirks(quirks Quirks) { s.update(func() { s.quirks = quirks }) }

// listed returns the rows of a task as the vendor lists them. The state is "" if the call has no filter.
func (s *Simulator) listed(task *Task, words states, state string) []taskRow {
	rows := task.rows(words)
	if len(rows) > 0 && time.Since(task.startedAt) < s.quirks.ListsLate {
		rows = []taskRow{{task, rows[0].target, words.done}}
	}
	if s.quirks.JoinsSchemes {
		rows = slices.DeleteFunc(rows, func(row taskRow) bool {
			rest, isPlain := strings.CutPrefix(row.target, "http://")
			return isPlain && slices.Contains(task.Targets, "https://"+rest)
		})
	}
	if task.hasEnded {
		task.timesListed++
	}
	if s.quirks.MovesFailedRows && task.timesListed == 2 {
		failed := slices.DeleteFunc(slices.Clone(rows), func(row taskRow) bool { return row.state != words.failed })
		rows = slices.Concat(failed, slices.DeleteFunc(rows, func(row taskRow) bool { return row.state == words.failed }))
	}
	if state != "" && !s.quirks.IgnoresFilter {
		rows = slices.DeleteFunc(rows, func(row taskRow) bool { return row.state != state })
	}
	for i, row := range rows {
		if s.quirks.CapitalisesStates {
			rows[i].state = strings.ToUpper(row.state[:1]) + row.state[1:]
		}
	}
	return rows
}

// rowsOf is listed for a task of the caller's account.
func (r *request) rowsOf(task *Task, words states, state string) []taskRow {
	return r.account.simulator.listed(task, words, state)
}
