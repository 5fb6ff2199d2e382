package task

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Listing says how a vendor lists its purges.
type Listing struct {
	// These are its words for the state of a row, in any letter case. Any other word means that the row has not finished.
	Done            string
	Failed, Running []string
	// HasFilter is set if a query can ask for the rows of one state.
	HasFilter bool
	// IsBySite is set if the vendor cannot look up an ID, and lists all recent purges of a meter instead.
	IsBySite bool
}

func (l Listing) isDone(row Row) bool    { return row.isIn(l.Done) }
func (l Listing) hasFailed(row Row) bool { return row.isIn(l.Failed...) }

// Query asks for one page of a list.
type Query struct {
	// ID is empty for a list by site, which has the purges that were accepted from one time to another.
	ID, Meter string
	From, To  time.Time
	// State, if set, leaves out the rows in any other state.
	State string
	// The first page has the Number 1. Marker is the Next of the page before.
	Number, RowsBefore int
	Marker             string
}

// Page is a part of a vendor's list.
type Page struct {
	Rows []Row
	// Total is how many rows the whole list has.
	Total int
	Next  string
}

// PageOf returns the page of a reply that gives the total, as it must if it has rows.
func PageOf(reply transport.Reply, rows []Row, total transport.Number) (Page, error) {
	if len(rows) > 0 && !total.IsPositive() {
		return Page{}, reply.WrongCall()
	}
	return Page{Rows: rows, Total: total.UpTo(math.MaxInt32)}, nil
}

// Row is what a vendor says of one target. All of it is the vendor's text.
type Row struct {
	// TaskID is empty if the vendor does not repeat it. Target is empty in a row on the whole task.
	TaskID, Target, State, Reason transport.Text
	OnlyMarksStale                bool
}

func (r Row) isIn(states ...string) bool {
	return slices.ContainsFunc(states, func(state string) bool { return strings.EqualFold(state, string(r.State)) })
}

// passingCause matches the vendors' words for a row that failed for quota or for time.
var passingCause = regexp.MustCompile(`(?i)quota|time ?out`)

// BlamesTarget reports whether a row that has failed may fail in the same way every time.
func (r Row) BlamesTarget() bool { return !passingCause.MatchString(string(r.State + " " + r.Reason)) }
