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

// Work is the URLs that must be purged, in their folders.
type Work struct {
	folders []fold.Folder
	// paths has the path of each folder, and ends each in a slash.
	paths   []string
	indexOf map[string]int
	// folderOf has the folder of each URL, which is fold.NoParent if no directory can cover the URL.
	folderOf map[string]int
	// directoriesOf gives the purges that the path of a folder takes.
	directoriesOf func(path string) []string

	// files is nil for a ready list.
	files *fileCounts
	// contents is a digest of all the input that is not in the targets.
	contents []byte
}

func newWork(directoriesOf func(string) []string) *Work {
	return &Work{indexOf: map[string]int{}, folderOf: map[string]int{}, directoriesOf: directoriesOf}
}

// folderAbove returns the index of the folder that holds the path. A folder's own address, such as "a/b/",
// is in the folder above it. The root is the start of the path.
func (w *Work) folderAbove(path, root string) int {
	if len(path) <= len(root) {
		return fold.NoParent
	}
	return w.folderAt(path[:strings.LastIndexByte(path[:len(path)-1], '/')+1], root)
}

// folderAt returns the index of a folder, and adds the folders that are missing.
func (w *Work) folderAt(path, root string) int {
	index, exists := w.indexOf[path]
	if !exists {
		folder := fold.Folder{Parent: w.folderAbove(path, root), Directories: len(w.directoriesOf(path))}
		if folder.Parent != fold.NoParent {
			folder.Directories = max(folder.Directories, w.folders[folder.Parent].Directories)
		}
		index, w.folders, w.paths = len(w.folders), append(w.folders, folder), append(w.paths, path)
		w.indexOf[path] = index
	}
	return index
}

// add counts a URL once, even if two bases or a list also lead to it.
func (w *Work) add(address string, folder int) {
	if _, exists := w.folderOf[address]; exists {
		return
	}
	if w.folderOf[address] = folder; folder != fold.NoParent {
		w.folders[folder].URLs++
	}
}

// Amounts has a figure for each of the two meters.
type Amounts struct{ URL, Directory int }

// extremes returns the need with no directory, and the need with the highest directories.
func (w *Work) extremes() (unfolded, folded Amounts) {
	unfolded.URL, folded.URL = len(w.folderOf), len(w.folderOf)
	// A folder exists only above a URL, so every root has something to cover.
	for _, f := range w.folders {
		if folded.URL -= f.URLs; f.Parent == fold.NoParent {
			folded.Directory += f.Directories
		}
	}
	return unfolded, folded
}
