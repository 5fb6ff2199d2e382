package purge

import "slices"

// Job is all that one purge must cover.
type Job struct {
	Site
	// Changes is nil if there is no release.
	Changes *Changes
	// IsWholeSite takes the place of Changes.
	IsWholeSite bool
	// URLs and Directories are as ParseTarget and ParseDirectory return them.
	URLs, Directories []string
}

// Tree returns the job's work. Its error is a whole sentence, without a full stop.
func (j Job) Tree() (t *URLTree, err error) {
	urls, directories := j.Spelling.allForms(j.URLs), j.Spelling.allForms(j.Directories)
	build := func(fixed []string) (*URLTree, error) {
		if j.Changes == nil || j.IsWholeSite {
			return listTree(urls, j.Bases, fixed)
		}
		return j.tree(*j.Changes, urls, fixed)
	}
	widened := slices.Concat(directories, j.directoriesOf(""))
	if j.IsWholeSite {
		urls = append(urls, j.ownURLs()...)
		return build(widened)
	}
	if t, err = build(directories); err == nil && len(t.fixed) > 0 && len(j.Bases) > 0 {
		t.widened = func() (*URLTree, error) { return build(slices.Clone(widened)) }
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
	plan.addBatches(Prefetch, spelt, perCall, "")
	return plan.Batches
}
