package task

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

// mostListsAtOnce is the lowest rate of any vendor's status call.
const mostListsAtOnce = 10

// Watcher follows the tasks of one purge until they have finished.
type Watcher struct {
	cdn     CDN
	listing Listing
	// settle is how long a list with too few rows must stay the same before it counts as whole.
	settle  time.Duration
	tasks   []*Task
	lists   []*list
	listsOf map[*Task][]*list

	hasTestedFilter, hasWorkingFilter atomic.Bool
}

// Watch calls nobody. Several tasks share a list if the vendor lists by site, or if it has given them one ID.
func Watch(cdn CDN, tasks []*Task, settle time.Duration) *Watcher {
	w := &Watcher{cdn: cdn, listing: cdn.Listing(), settle: settle, tasks: tasks, listsOf: map[*Task][]*list{}}
	byQuery := map[Query]*list{}
	for _, t := range tasks {
		for _, id := range t.IDs {
			query := Query{ID: id, Meter: t.Meter}
			if w.listing.IsBySite {
				query.ID = ""
			}
			if byQuery[query] == nil {
				byQuery[query] = &list{query: query, own: map[rowKey]Row{}, others: map[rowKey]bool{}}
				w.lists = append(w.lists, byQuery[query])
			}
			byQuery[query].tasks = append(byQuery[query].tasks, t)
			w.listsOf[t] = append(w.listsOf[t], byQuery[query])
		}
	}
	byTime := func(a, b *Task) int { return a.AcceptedAt.Compare(b.AcceptedAt) }
	for _, l := range w.lists {
		l.query.From, l.query.To = slices.MinFunc(l.tasks, byTime).AcceptedAt, slices.MaxFunc(l.tasks, byTime).AcceptedAt
	}
	return w
}

// Ask returns the status of each task. Unless it must ask about all of them, it stops at the first list that has work left.
// That keeps the vendor's rate free for the moment at which the purge ends.
func (w *Watcher) Ask(ctx context.Context, mustAskAll bool) []Status {
	open := slices.DeleteFunc(slices.Clone(w.lists), func(l *list) bool {
		return !slices.ContainsFunc(l.tasks, func(t *Task) bool { return !w.statusOf(t).IsDone })
	})
	for size := 1; len(open) > 0; size = mostListsAtOnce {
		turn := open[:min(size, len(open))]
		open = open[len(turn):]
		var reads errgroup.Group
		for _, l := range turn {
			reads.Go(func() error {
				l.err = w.read(ctx, l)
				return l.err
			})
		}
		err := reads.Wait()
		hasWorkLeft := slices.ContainsFunc(turn, func(l *list) bool { return !l.hasEnded })
		if err != nil || hasWorkLeft && !mustAskAll {
			break
		}
	}
	statuses := make([]Status, len(w.tasks))
	for i, t := range w.tasks {
		statuses[i] = w.statusOf(t)
	}
	return statuses
}

// statusOf is the one rule for all CDNs. A task is done if none of its rows has work left, and if its list is whole.
func (w *Watcher) statusOf(t *Task) Status {
	var status Status
	hasEnded, isSettled, hasWorkLeft := true, true, false
	unlisted := slices.Clone(t.IDs)
	for _, l := range w.listsOf[t] {
		for key, row := range l.own {
			if !slices.Contains(t.IDs, key.id) {
				continue
			}
			unlisted = slices.DeleteFunc(unlisted, func(id string) bool { return id == key.id })
			status.OnlyMarksStale = status.OnlyMarksStale || row.OnlyMarksStale
			hasWorkLeft = hasWorkLeft || !w.listing.isDone(row)
			if w.listing.hasFailed(row) {
				status.Failed = append(status.Failed, row)
			}
		}
		status.Doubt, status.Err = cmp.Or(status.Doubt, l.doubt), cmp.Or(status.Err, l.err)
		hasEnded = hasEnded && l.hasEnded
		hasShownAll := l.isCounted || len(l.own)+len(l.others) >= l.total
		isSettled = isSettled && hasShownAll && l.readAt.Sub(l.grewAt) >= w.settle
	}
	slices.SortFunc(status.Failed, func(a, b Row) int { return cmp.Compare(a.Target, b.Target) })
	switch {
	// In a list by site, the rest of the list is other tasks.
	case w.listing.IsBySite && !hasWorkLeft && w.listedTargets(t) == len(t.Targets):
		status.IsDone = true
	case !hasEnded:
	case len(unlisted) > 0:
		status.Doubt = "The vendor does not list the task."
	// A vendor can join two targets into one row, or spell them in its own way. Only time can tell that from rows that are late.
	case w.isCountedWhole(t) || w.listedTargets(t) == len(t.Targets) || isSettled:
		status.IsDone = true
	default:
		status.Doubt = fmt.Sprintf("The vendor lists only %d of the %d targets of one task.", w.listedTargets(t), len(t.Targets))
	}
	return status
}

func (w *Watcher) listedTargets(t *Task) (count int) {
	for _, target := range t.Targets {
		hasTarget := func(l *list) bool {
			return slices.ContainsFunc(t.IDs, func(id string) bool { return l.has(id, target) })
		}
		if slices.ContainsFunc(w.listsOf[t], hasTarget) {
			count++
		}
	}
	return count
}

// isCountedWhole reports whether the task has a list to itself, in which the vendor counts a finished row for each target.
func (w *Watcher) isCountedWhole(t *Task) bool {
	l := w.listsOf[t][0]
	return l.isCounted && !w.listing.IsBySite && len(l.tasks) == 1 && l.total >= len(t.Targets)
}
