package purge

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/fold"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Site is a folder that a CDN serves.
type Site struct {
	// Bases are as ParseBase returns them.
	Bases     []string
	CleanURLs bool
	Spelling  Spelling
}

// tree has the URLs of the files that changed, and the listed URLs.
func (s Site) tree(changes Changes, listed, fixed []string) (*URLTree, error) {
	t := newTree(s.directoriesOf, fixed)

	names := slices.Concat(changes.Changed, changes.Deleted)
	originals := changes.originalsOf(names)
	var paths []string
	for _, name := range append(names, originals...) {
		if strings.Count(name, "/") > MaxDepth {
			return nil, fmt.Errorf("The file %.80q is more than %d folders deep, which is the limit", name, MaxDepth) //nolint:staticcheck // It is a sentence.
		}
		for _, key := range keysOf(name) {
			paths = s.appendPaths(paths, key)
		}
	}
	for _, path := range words.Distinct(paths) {
		if path == "" {
			for _, address := range slices.DeleteFunc(s.ownURLs(), t.isBelowFixed) {
				t.add(address, s.folderOf(t, address))
			}
			continue
		}
		urls := slices.DeleteFunc(s.urlsOf(path), t.isBelowFixed)
		if len(urls) == 0 {
			continue
		}
		folder := t.folderAbove(path, "")
		if len(t.folders) > MaxFolders {
			return nil, errTooManyFolders
		}
		for _, address := range urls {
			t.add(address, folder)
		}
	}
	if err := t.addList(listed, func(address string) int { return s.folderOf(t, address) }); err != nil {
		return nil, err
	}
	for _, name := range changes.Unchanged {
		if _, isPurged := slices.BinarySearch(originals, name); !isPurged {
			t.countUnchanged(name)
		}
	}
	return t, nil
}

// urlsOf returns each spelling of the path at each base.
func (s Site) urlsOf(path string) (urls []string) {
	for _, encoded := range encodings(path) {
		for _, base := range s.Bases {
			urls = append(urls, s.Spelling.forms(base+encoded)...)
		}
	}
	return urls
}

// directoriesOf leaves out a directory that is below another, as happens if one base is below another.
func (s Site) directoriesOf(folder string) []string { return highest(s.urlsOf(folder)) }

// ownURLs are those of the index page at the top. With clean URLs, the page at "/docs/" is also at "/docs".
func (s Site) ownURLs() []string {
	urls := s.urlsOf("")
	for _, base := range s.Bases {
		if _, path := split(base); s.CleanURLs && path != "/" {
			urls = append(urls, s.Spelling.forms(strings.TrimSuffix(base, "/"))...)
		}
	}
	return urls
}

// folderOf returns the deepest folder whose purge surely covers the URL, or fold.NoParent.
func (s Site) folderOf(t *URLTree, address string) int {
	roots := s.directoriesOf("")
	i := slices.IndexFunc(roots, func(root string) bool { return covers(root, address) })
	if i < 0 {
		return fold.NoParent
	}
	path, _ := url.PathUnescape(withoutQuery(address)[len(roots[i]):])
	coversIt := func(directory string) bool { return covers(directory, address) }
	for end := len(path); end > 0; {
		end = strings.LastIndexByte(path[:end], '/')
		if slices.ContainsFunc(s.directoriesOf(path[:end+1]), coversIt) {
			return t.folderAt(path[:end+1], "")
		}
	}
	return t.folderAt("", "")
}

// countUnchanged adds the file to the deepest folder that has a changed file below it.
func (t *URLTree) countUnchanged(name string) {
	for end := len(name); end > 0; {
		end = strings.LastIndexByte(name[:end], '/')
		if index, exists := t.indexOf[name[:end+1]]; exists {
			t.folders[index].Unchanged++
			return
		}
	}
}
