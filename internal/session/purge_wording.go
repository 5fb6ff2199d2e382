package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// mostShown is how many failed targets, and how many task IDs, an error names.
const mostShown = 5

func (s *Session) purgeSubject(p *catalog.Product) string { return p.TitleAt(s.Brand(p.Vendor)) }

// PurgeFailureTitle heads the error of a purge that has not finished.
func (s *Session) PurgeFailureTitle(p *catalog.Product) string {
	return "Cannot purge " + s.purgeSubject(p)
}

func prefetchWarning(subject, detail string) catalog.Notice {
	return catalog.Notice{Title: "Cannot prefetch on " + subject, Detail: detail + "\n\nThis does not affect the purge. The CDN fetches each file when a visitor first asks for it."}
}

func largePurgeWarning(subject string, need purge.Amounts) catalog.Notice {
	return catalog.Notice{
		Title: "The purge uses more than half of the quota that remains for " + subject,
		Detail: "It takes " + need.Brief() + ", because no smaller purge covers the work. That leaves little for a hotfix. " +
			"If this size is right, set `max` to allow it, and this warning stops.",
	}
}

func staleDirectoryWarning(subject, howToDelete string) catalog.Notice {
	return catalog.Notice{Title: "A directory purge may keep old files on " + subject, Detail: howToDelete}
}

func formerHostWarning(host string) catalog.Notice {
	return catalog.Notice{
		Title: "The unfinished purge of " + host + " is dropped",
		Detail: "This host is no longer in `base_urls`, and the CDN has refused it. If the name was a typo, nothing more is needed. " +
			"If another CDN or account serves the host, purge it there.",
	}
}

// whyStopped names Ctrl-C or a time limit. It returns "" if the context has not ended.
func whyStopped(ctx context.Context) string {
	switch late, isLate := errors.AsType[timeLimitError](context.Cause(ctx)); {
	case isLate:
		return fmt.Sprintf("The purge did not finish within %s, which is the limit that %s sets.", late.limit, late.source)
	case ctx.Err() != nil:
		return "The purge was interrupted."
	default:
		return ""
	}
}

// whyNotAccepted returns "" if the vendor has accepted every target.
func (s sender) whyNotAccepted(ctx context.Context, calls []*call) string {
	if !slices.ContainsFunc(calls, func(c *call) bool { return c.state != running }) {
		return ""
	}
	if cause := whyStopped(ctx); cause != "" {
		return cause
	}
	var causes []error
	for _, c := range calls {
		if c.state == failed {
			return "The CDN refused some of the targets."
		}
		if c.err != nil && !errors.Is(c.err, transport.ErrNotSent) {
			causes = append(causes, c.err)
		}
	}
	// A call that could have been retried was given up because of another call's failure.
	isFinal := func(err error) bool {
		failure, isCall := errors.AsType[*transport.Failure](err)
		return !isCall || !failure.Kind.IsTransient()
	}
	return s.detail(s.Request, causes[max(slices.IndexFunc(causes, isFinal), 0)])
}

// describe adds to the cause what was sent and what was not.
func (s sender) describe(cause string, calls []*call) string {
	paragraphs := []string{strings.TrimSpace(cause), stateRows(calls).String()}
	if targets := s.failedTargets(calls); len(targets) > 0 {
		paragraphs = append(paragraphs, "These targets failed:\n  "+strings.Join(words.FirstOf(targets, mostShown), "\n  "))
	}
	// The tasks that need a look come first.
	calls = slices.SortedStableFunc(slices.Values(calls), func(a, b *call) int { return cmp.Compare(urgency[b.state], urgency[a.state]) })
	if ids := s.taskIDs(calls); len(ids) > 0 {
		paragraphs = append(paragraphs, "Task IDs: "+strings.Join(words.FirstOf(ids, mostShown), ", "))
	}
	return strings.Join(paragraphs, "\n\n")
}

var urgency = map[callState]int{failed: 2, running: 1}

func stateRows(calls []*call) (rows words.Rows) {
	for _, state := range []callState{finished, running, failed, unanswered, refused, notSent} {
		var amounts purge.Amounts
		for _, c := range calls {
			switch {
			case c.state != state:
			case c.Meter == purge.Directory:
				amounts.Directory += len(c.Targets)
			default:
				amounts.URL += len(c.Targets)
			}
		}
		if amounts != (purge.Amounts{}) {
			rows = append(rows, words.Row{Label: string(state), Value: amounts.Brief()})
		}
	}
	return rows
}

func (s sender) failedTargets(calls []*call) (lines []string) {
	quote := s.vendor.transport.Quote
	for _, c := range calls {
		for _, row := range c.failed {
			if row.Target == "" {
				continue
			}
			line := quote(purge.Shown(string(row.Target)))
			if reason := strings.TrimSpace(string(row.Reason)); reason != "" {
				line += " (" + quote(reason) + ")"
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func summaryOf(plan purge.Plan, hasWaited bool, prefetches int) string {
	summary := "The CDN has purged " + plan.Need.Brief() + "."
	switch {
	case len(plan.Batches) == 0:
		summary = purge.NothingToPurge
	case !hasWaited:
		summary = "The CDN has accepted a purge of " + plan.Need.Brief() + ". Because `wait` is 0, cdnquota has not checked that the purge finished."
	}
	if prefetches > 0 {
		summary += " The CDN has accepted a prefetch of " + words.Count(prefetches, "URL", "URLs") + "."
	}
	// A single row would only repeat the number of URLs.
	if rows := plan.Rows(); len(rows) > 1 {
		summary += "\n\n" + rows.String()
	}
	return summary
}
