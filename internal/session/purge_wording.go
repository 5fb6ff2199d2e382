package session

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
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

const cannotDelete = "The account is not allowed to delete the files of a directory, so the CDN has only marked them as stale. " +
	"It keeps a file whose date or ETag has not changed. Ask the vendor's support to allow `Delete` for directory purges."

func overHTTPWarning(subject string) catalog.Notice {
	return catalog.Notice{
		Title: "The URLs were sent to " + subject + ` with "http://"`,
		Detail: `The vendor rejected "https://". By default, both schemes share one cache, so the purge covers both. ` +
			"If your domain has a separate cache for HTTPS, that cache still has the old files.",
	}
}

func formerHostWarning(host string) catalog.Notice {
	return catalog.Notice{
		Title: "The unfinished purge of " + host + " is dropped",
		Detail: "This host is no longer in `base_urls`, and the CDN has refused it. If the name was a typo, nothing more is needed. " +
			"If another CDN or account serves the host, purge it there.",
	}
}

// describe adds to the cause what was sent and what was not.
func (s sender) describe(cause string, calls []*call, targets []FailedTarget) string {
	paragraphs := []string{strings.TrimSpace(cause), stateRows(calls).String()}
	var lines []string
	for _, target := range targets {
		lines = append(lines, strings.TrimSuffix(target.Target+" ("+target.Reason+")", " ()"))
	}
	if len(lines) > 0 {
		paragraphs = append(paragraphs, "The CDN refused or failed these targets:"+words.Indented(words.FirstOf(lines, mostShown)))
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
			case c.Meter == meters.Directory:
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

func summaryOf(plan purge.Plan, used map[string]int, hasWaited bool) string {
	purged := eachMeter(func(name string) int { return used[name] }).Brief()
	summary := "The CDN has purged " + purged + "."
	switch {
	case len(plan.Batches) == 0:
		summary = purge.NothingToPurge
	case !hasWaited:
		summary = "The CDN has accepted a purge of " + purged + ". Because `wait` is 0, cdnquota has not checked that the purge finished."
	}
	if used[meters.Prefetch] > 0 {
		summary += " The CDN has accepted a prefetch of " + words.Count(used[meters.Prefetch], "URL", "URLs") + "."
	}
	// A single row would only repeat the number of URLs.
	if rows := plan.Rows(); len(rows) > 1 {
		summary += "\n\n" + rows.String()
	}
	return summary
}
