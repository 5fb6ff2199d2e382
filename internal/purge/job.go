package purge

import (
	"slices"
	"sync"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// Job is all that one purge must cover.
type Job struct {
	Site
	// Changes is nil if there is no release.
	Changes *Changes
	// WhyWholeSite completes "because". If it is set, the whole site takes the place of Changes.
	WhyWholeSite string
	// URLs and Directories are as ParseTarget and ParseDirectory return them.
	URLs, Directories []string
	// SkipsDirectoryURLs leaves out the own URL of each listed directory, which is usually a page.
	SkipsDirectoryURLs bool
}

// Tree returns the job's work.
func (j Job) Tree() (*URLTree, error) {
	urls := j.Spelling.allForms(j.URLs)
	directories := j.Spelling.allForms(j.Directories)
	if !j.SkipsDirectoryURLs {
		urls = append(urls, directories...)
	}
	withBases := slices.Concat(directories, j.directoriesOf(""))
	if j.WhyWholeSite != "" {
		return j.treeOf(append(urls, j.ownURLs()...), withBases)
	}
	t, err := j.treeOf(urls, directories)
	if err != nil || len(directories) == 0 {
		return t, err
	}
	t.hasDirectoryURLs = !j.SkipsDirectoryURLs
	if len(j.Bases) > 0 {
		t.widened = sync.OnceValues(func() (*URLTree, error) { return j.treeOf(urls, withBases) })
	}
	return t, nil
}

func (j Job) treeOf(urls, fixed []string) (t *URLTree, err error) {
	if j.Changes == nil || j.WhyWholeSite != "" {
		t, err = listTree(urls, j.Bases, fixed)
	} else {
		t, err = j.tree(*j.Changes, urls, fixed)
	}
	if err == nil {
		t.changes, t.isWholeSite = j.Changes, j.WhyWholeSite != ""
	}
	return t, err
}

// WholeSite returns the targets that purge all of the site, in the form that a Job takes.
func (s Site) WholeSite() (urls, directories []string) {
	s.Spelling = Encoded
	return s.ownURLs(), s.directoriesOf("")
}

// PrefetchBatches returns the calls that prefetch the URLs.
func (s Spelling) PrefetchBatches(urls []string, perCall int) []Batch {
	spelt := make([]string, len(urls))
	for i, address := range urls {
		spelt[i] = s.forms(address)[0]
	}
	var plan Plan
	plan.addBatches(meters.Prefetch, spelt, perCall, "")
	return plan.Batches
}
