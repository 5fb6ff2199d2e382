package purge

import (
	"slices"
	"sync"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// Coverage is all that one purge must cover.
type Coverage struct {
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

// Tree returns the URLs and the directories that must be purged.
func (c Coverage) Tree() (*URLTree, error) {
	urls := c.Spelling.allForms(c.URLs)
	directories := c.Spelling.allForms(c.Directories)
	if !c.SkipsDirectoryURLs {
		urls = append(urls, directories...)
	}
	withBases := slices.Concat(directories, c.directoriesOf(""))
	if c.WhyWholeSite != "" {
		return c.treeOf(append(urls, c.ownURLs()...), withBases)
	}
	t, err := c.treeOf(urls, directories)
	if err != nil || len(directories) == 0 {
		return t, err
	}
	t.hasDirectoryURLs = !c.SkipsDirectoryURLs
	if len(c.Bases) > 0 {
		t.widened = sync.OnceValues(func() (*URLTree, error) { return c.treeOf(urls, withBases) })
	}
	return t, nil
}

func (c Coverage) treeOf(urls, fixed []string) (t *URLTree, err error) {
	if c.Changes == nil || c.WhyWholeSite != "" {
		t, err = listTree(urls, c.Bases, fixed)
	} else {
		t, err = c.tree(*c.Changes, urls, fixed)
	}
	if err == nil {
		t.changes, t.isWholeSite = c.Changes, c.WhyWholeSite != ""
	}
	return t, err
}

// WholeSite returns the targets that purge all of the site, in the form that a Coverage takes.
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
