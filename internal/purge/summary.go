package purge

import (
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// NothingToPurge is the summary of a purge that has no work.
const NothingToPurge = "Nothing needs a purge."

// WholeSiteBecause puts a Coverage's WhyWholeSite into a sentence. It returns "" if there is no reason.
func WholeSiteBecause(reason string) string {
	if reason == "" {
		return ""
	}
	return "The purge covers the whole site, because " + reason + "."
}

func (a Amounts) String() string {
	return words.Count(a.URL, "URL", "URLs") + " and " + words.Count(a.Directory, "directory", "directories")
}

// Brief is String without a meter that has nothing.
func (a Amounts) Brief() string {
	switch {
	case a.Directory == 0:
		return words.Count(a.URL, "URL", "URLs")
	case a.URL == 0:
		return words.Count(a.Directory, "directory", "directories")
	default:
		return a.String()
	}
}

// limits is String for an allowance. It leaves out a meter that has no limit.
func (a Amounts) limits() string {
	switch {
	case a.Directory == NoLimit:
		return words.Count(a.URL, "URL", "URLs")
	case a.URL == NoLimit:
		return words.Count(a.Directory, "directory", "directories")
	default:
		return a.String()
	}
}

// Summary says what changed and what is purged. The advice is a paragraph that follows if a directory is purged.
func (p Plan) Summary(directoryAdvice string) string {
	opening := NothingToPurge
	if len(p.Batches) > 0 {
		opening = fmt.Sprintf("The release takes %s, in %s.", p.Need, words.Count(len(p.Batches), "batch", "batches"))
	}
	if p.Need.Directory == 0 {
		directoryAdvice = ""
	}
	return words.Paragraphs(opening, p.Rows().String(), directoryAdvice)
}

// Rows has the figures of what changed, and of what the directories cover.
func (p Plan) Rows() (rows words.Rows) {
	add := func(label string, count int) { rows = append(rows, words.Row{Label: label, Value: fmt.Sprint(count)}) }
	if p.changes != nil {
		add("New or changed files", len(p.changes.Changed))
		add("Deleted files", len(p.changes.Deleted))
		add("Unchanged files", len(p.changes.Unchanged))
	}
	add("URLs to purge", p.urls)
	if p.covered == 0 {
		return rows
	}
	add("Covered by directories", p.covered)
	if p.UnchangedPurged != nil {
		add("Unchanged files also purged", *p.UnchangedPurged)
	}
	return rows
}

// Summary gives the figures, and allowances that would fit.
func (e *NoFitError) Summary() string {
	work := words.Count(e.Unfolded.URL, "URL", "URLs")
	if e.Unfolded.Directory > 0 {
		work = e.Unfolded.String()
	}
	text := fmt.Sprintf("The release has %s to purge, and no choice of purges covers that with at most %s. It would fit %s",
		work, e.Given.limits(), e.Enough.limits())
	if e.Enough.URL < e.Unfolded.URL {
		text += ", or " + e.Unfolded.String() + "."
	} else {
		text += ". A directory can cover only the URLs that are below one of `base_urls`, and it does not cover its own URL."
	}
	if e.hasDirectoryURLs && e.Given.URL < e.Enough.URL {
		text += " Each listed directory also takes one URL, which is its own. To leave those URLs in the cache, set `max = { url = 0 }`."
	}
	return text
}
