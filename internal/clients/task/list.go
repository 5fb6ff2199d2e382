package task

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
)

// list is one of the vendor's lists, and all that its pages have shown so far. A row can move between pages while they are read,
// so the rows are kept by their target, and never only counted.
type list struct {
	query Query
	// tasks are those that have rows here.
	tasks []*Task
	own   map[rowKey]Row
	// others are the rows of other purges in a list by site.
	others map[rowKey]bool
	// total is the vendor's latest count of the rows.
	total int
	// hasEnded is set if the last reading found that no row of ours has work left. isCounted is set if it did so from counts alone.
	hasEnded, isCounted bool
	// grewAt and readAt are when the list last showed a new row of ours, and when it was last read.
	grewAt, readAt time.Time
	doubt          string
	err            error
}

type rowKey struct{ id, target string }

func (l *list) has(id, target string) bool {
	_, isListed := l.own[rowKey{id, target}]
	return isListed
}

func (l *list) hasAnyRow(matches func(Row) bool) bool {
	for _, row := range l.own {
		if matches(row) {
			return true
		}
	}
	return false
}

// read asks for pages until one shows that work is left or has failed, or until it has read them all.
func (w *Watcher) read(ctx context.Context, l *list) error {
	l.hasEnded, l.isCounted, l.doubt = false, false, ""
	query := l.query
	var previous []Row
	for query.Number = 1; ; query.Number++ {
		page, err := w.cdn.Page(ctx, query)
		if err != nil {
			return err
		}
		if query.RowsBefore > 0 && (len(page.Rows) == 0 || slices.Equal(page.Rows, previous)) {
			l.doubt = fmt.Sprintf("The vendor shows only %d of its %d rows. A smaller `per_call` may help.", query.RowsBefore, l.total)
			return nil
		}
		hasWorkLeft := w.takePage(l, page)
		query.RowsBefore += len(page.Rows)
		query.Marker, previous = page.Next, page.Rows
		isLastPage := query.RowsBefore >= page.Total || query.RowsBefore == 0
		// A list by site has other purges too. Only its rows can show that all of ours are listed, so it is read while the CDN works.
		mustFindRows := w.listing.IsBySite && !w.hasListedAll(l)
		switch {
		case l.hasAnyRow(w.listing.hasFailed):
			return nil
		case isLastPage || w.listing.IsBySite && !mustFindRows && w.areAllDone(l):
			l.hasEnded = w.areAllDone(l) && !hasWorkLeft
			return nil
		case mustFindRows:
		case hasWorkLeft:
			w.testFilter(ctx, l)
			return nil
		case query.Number == 1 && w.hasWorkingFilter.Load():
			err = w.count(ctx, l)
		}
		if err != nil || l.isCounted {
			return err
		}
	}
}

// takePage reports whether a row of ours on the page has not finished.
func (w *Watcher) takePage(l *list, page Page) (hasWorkLeft bool) {
	l.readAt = time.Now()
	if page.Total > l.total && !w.listing.IsBySite {
		l.grewAt = l.readAt
	}
	l.total = page.Total
	var unfinished []rowKey
	for _, row := range page.Rows {
		key := rowKey{cmp.Or(string(row.TaskID), l.query.ID), string(row.Target)}
		if !slices.ContainsFunc(l.tasks, func(t *Task) bool { return slices.Contains(t.IDs, key.id) }) {
			l.others[key] = true
			continue
		}
		if !l.has(key.id, key.target) {
			l.grewAt = l.readAt
		}
		// A target can have two rows. One that has finished must not hide the other.
		if w.listing.hasFailed(l.own[key]) || w.listing.isDone(row) && slices.Contains(unfinished, key) {
			continue
		}
		l.own[key] = row
		if !w.listing.isDone(row) {
			unfinished = append(unfinished, key)
		}
		if !w.listing.isDone(row) && !w.listing.hasFailed(row) && !row.isIn(w.listing.Running...) {
			l.doubt = "The vendor reports a state that cdnquota does not know. Please report this problem."
		}
	}
	return len(unfinished) > 0
}

func (w *Watcher) areAllDone(l *list) bool {
	return !l.hasAnyRow(func(row Row) bool { return !w.listing.isDone(row) })
}

func (w *Watcher) hasListedAll(l *list) bool {
	return !slices.ContainsFunc(l.tasks, func(t *Task) bool { return w.listedTargets(t) < len(t.Targets) })
}

func (w *Watcher) doneRows(ctx context.Context, l *list) (Page, error) {
	query := l.query
	query.Number, query.State = 1, w.listing.Done
	return w.cdn.Page(ctx, query)
}

// testFilter is for a list that has work left. A vendor that ignores the filter would count that work as done.
func (w *Watcher) testFilter(ctx context.Context, l *list) {
	if !w.listing.HasFilter || w.hasTestedFilter.Swap(true) {
		return
	}
	// Without the filter, the pages still show how the purge stands. So a failure here is no failure of the purge.
	done, err := w.doneRows(ctx, l)
	w.hasWorkingFilter.Store(err == nil && done.Total < l.total && w.hasOnlyDoneRows(done))
}

func (w *Watcher) hasOnlyDoneRows(page Page) bool {
	return !slices.ContainsFunc(page.Rows, func(row Row) bool { return !w.listing.isDone(row) })
}

// count spares the other pages if the vendor counts as many finished rows as it has rows.
func (w *Watcher) count(ctx context.Context, l *list) error {
	done, err := w.doneRows(ctx, l)
	l.isCounted = err == nil && done.Total == l.total && w.hasOnlyDoneRows(done)
	l.hasEnded = l.isCounted
	return err
}
