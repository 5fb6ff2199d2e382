package task

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Row is what a vendor says of one target. All of it is the vendor's text.
type Row struct {
	// TaskID is empty if the vendor does not repeat it. Target is empty in a row on the whole task.
	TaskID, Target, State, Reason transport.Text
}

// passingCause matches the vendors' words for a row that failed for quota or for time.
var passingCause = regexp.MustCompile(`(?i)quota|time ?out`)

// BlamesTarget reports whether a row that has failed may fail in the same way every time.
func (r Row) BlamesTarget() bool { return !passingCause.MatchString(string(r.State + " " + r.Reason)) }

// Page is a part of a vendor's list.
type Page struct {
	Rows []Row
	// Total is how many rows the whole list has.
	Total int
}

// PageOf returns the page of a reply that gives the total, as it must if it has rows.
func PageOf(reply transport.Reply, rows []Row, total transport.Number) (Page, error) {
	if len(rows) > 0 && !total.IsPositive() {
		return Page{}, reply.WrongCall()
	}
	return Page{rows, total.UpTo(math.MaxInt32)}, nil
}

// Words are a vendor's words for the state of a row. Any other word means that the row has not finished.
type Words struct {
	Done            transport.Text
	Failed, Running []transport.Text
}

// Listing is a vendor's list of rows, and what it must show for some tasks to be done.
type Listing struct {
	Words Words
	// Each of the IDs needs at least one row. LeastRows is for a vendor that documents a row for each target.
	IDs       []string
	LeastRows int
	// Page gets the page with that number, which starts after so many rows. The first page has the number 1.
	Page func(number, rowsBefore int) (Page, error)
}

// Status reads pages until one shows that work is left or has failed, or until it has read them all.
func (l Listing) Status() Status {
	var previous []Row
	var read, own int
	unseen := slices.Clone(l.IDs)
	for number := 1; ; number++ {
		page, err := l.Page(number, read)
		if err != nil {
			return Status{Err: err}
		}
		if read > 0 && (len(page.Rows) == 0 || slices.Equal(page.Rows, previous)) {
			return Status{Doubt: fmt.Sprintf("The vendor shows only %d of its %d rows. A smaller `per_call` may help.", read, max(read, page.Total))}
		}
		rows := slices.DeleteFunc(slices.Clone(page.Rows), func(row Row) bool { return !l.owns(row) })
		if status := l.Words.statusOf(rows); !status.IsDone {
			return status
		}
		for _, row := range rows {
			unseen = slices.DeleteFunc(unseen, func(id string) bool { return len(l.IDs) == 1 || id == string(row.TaskID) })
		}
		if read, own, previous = read+len(page.Rows), own+len(rows), page.Rows; read >= page.Total || read == 0 {
			break
		}
	}
	switch {
	case len(unseen) > 0:
		return Status{Doubt: "The vendor does not list the task."}
	case own < l.LeastRows:
		return Status{Doubt: fmt.Sprintf("The vendor lists only %d of the %d targets of one task.", own, l.LeastRows)}
	default:
		return Status{IsDone: true}
	}
}

func (l Listing) owns(row Row) bool {
	return row.TaskID == "" || slices.Contains(l.IDs, string(row.TaskID))
}

func (w Words) statusOf(rows []Row) Status {
	status := Status{IsDone: true}
	for _, row := range rows {
		status.IsDone = status.IsDone && row.State == w.Done
		switch {
		case slices.Contains(w.Failed, row.State):
			status.Failed = append(status.Failed, row)
		case row.State != w.Done && !slices.Contains(w.Running, row.State):
			status.Doubt = "The vendor reports a state that cdnquota does not know. Please report this problem."
		}
	}
	return status
}
