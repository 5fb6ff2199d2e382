// Package purge works out which URLs a release must purge, and puts them into batches that fit an
// allowance. It knows nothing of Terraform, HTTP, vendors or files.
package purge

import (
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/fold"
)

// The limits on the folders: how many can be above one file or URL, and how many there can be in all.
const (
	MaxDepth   = 100
	MaxFolders = 1_000_000
)

//nolint:staticcheck // It is a sentence.
var errTooManyFolders = fmt.Errorf("The URLs to purge are in more than %d folders, which is the limit", MaxFolders)

// URLTree is the URLs that must be purged, in their folders.
type URLTree struct {
	folders []fold.Folder
	// paths has the path of each folder, and ends each in a slash.
	paths   []string
	indexOf map[string]int
	// folderOf has the folder of each URL, which is fold.NoParent if no directory can cover the URL.
	folderOf map[string]int
	// directoriesOf gives the purges that the path of a folder takes.
	directoriesOf func(path string) []string

	// fixed has the directories that are purged in any case. No URL below one of them is in the tree.
	fixed map[string]bool
	// widened, if set, gives the same work with each base as a fixed directory. That can need fewer directories.
	widened func() (*URLTree, error)
	// hasDirectoryURLs is set if the URLs include those of listed directories.
	hasDirectoryURLs bool
	// changes is nil for a ready list.
	changes     *Changes
	isWholeSite bool
	// listDigest stands for the listed URLs, of which a directory can hide some.
	listDigest []byte
}

func newTree(directoriesOf func(string) []string, fixed []string) *URLTree {
	t := &URLTree{indexOf: map[string]int{}, folderOf: map[string]int{}, directoriesOf: directoriesOf, fixed: map[string]bool{}}
	for _, directory := range highest(fixed) {
		t.fixed[directory] = true
	}
	return t
}

// IsEmpty reports whether there is nothing to purge.
func (t *URLTree) IsEmpty() bool { return len(t.folderOf) == 0 && len(t.fixed) == 0 }

// Unfolded returns the need if no directory takes the place of a URL.
func (t *URLTree) Unfolded() Amounts { return Amounts{len(t.folderOf), len(t.fixed)} }

// isBelowFixed reports whether a fixed directory covers the URL.
func (t *URLTree) isBelowFixed(address string) bool {
	for end := 0; end < len(address) && len(t.fixed) > 0; end++ {
		if address[end] == '/' && t.fixed[address[:end+1]] && covers(address[:end+1], address) {
			return true
		}
	}
	return false
}

// folderAbove returns the index of the folder that holds the path. A folder's own address, such as "a/b/",
// is in the folder above it. The root is the start of the path.
func (t *URLTree) folderAbove(path, root string) int {
	if len(path) <= len(root) {
		return fold.NoParent
	}
	return t.folderAt(path[:strings.LastIndexByte(path[:len(path)-1], '/')+1], root)
}

// folderAt returns the index of a folder, and adds the folders that are missing.
func (t *URLTree) folderAt(path, root string) int {
	index, exists := t.indexOf[path]
	if !exists {
		folder := fold.Folder{Parent: t.folderAbove(path, root), Directories: len(t.directoriesOf(path))}
		if folder.Parent != fold.NoParent {
			folder.Directories = max(folder.Directories, t.folders[folder.Parent].Directories)
		}
		index, t.folders, t.paths = len(t.folders), append(t.folders, folder), append(t.paths, path)
		t.indexOf[path] = index
	}
	return index
}

// add counts a URL once, even if two bases or a list also lead to it.
func (t *URLTree) add(address string, folder int) {
	if _, exists := t.folderOf[address]; exists {
		return
	}
	t.folderOf[address] = folder
	if folder != fold.NoParent {
		t.folders[folder].URLs++
	}
}

// Amounts has a figure for each of the two meters.
type Amounts struct{ URL, Directory int }

// extremes returns the need with only the fixed directories, and the need with the highest directories.
func (t *URLTree) extremes() (unfolded, folded Amounts) {
	unfolded = t.Unfolded()
	folded = unfolded
	// A folder exists only above a URL, so every root has something to cover.
	for _, f := range t.folders {
		folded.URL -= f.URLs
		if f.Parent == fold.NoParent {
			folded.Directory += f.Directories
		}
	}
	return unfolded, folded
}
