// Package fold chooses the folders to purge as directories, so that the URLs that are left fit an
// allowance and few unchanged files are purged. It knows only a tree and its counts.
//
// The problem is a knapsack with two limits on a tree. The package solves it by branch and bound.
// A small tree gets the best choice. On a large one, the search ends after an amount of work.
package fold

import (
	"context"
	"slices"
)

// Folder is a node of the tree. Its counts leave out its subfolders.
type Folder struct {
	// Parent is the index of an earlier folder, or NoParent.
	Parent int
	// URLs must be purged. A purge of this folder, or of one above it, covers them.
	URLs int
	// Unchanged is what such a purge also hits, and should not.
	Unchanged int
	// Directories is what a purge of this folder uses. It is at least 1, and at least that of its parent.
	Directories int
}

// NoParent is the parent of a root. A tree can have several roots.
const NoParent = -1

// Allowance is the most that the purges may use.
type Allowance struct{ URLs, Directories int }

// Choose returns the indexes of the folders to purge, in order. If any choice fits, it finds one. It prefers
// fewer unchanged files, and then fewer directories. Every machine gets the same result. The error is the context's.
func Choose(ctx context.Context, folders []Folder, allowance Allowance) (chosen []int, fits bool, _ error) {
	t := newTree(folders, allowance)
	if t.mustCover <= 0 {
		return nil, true, nil
	}
	widest := t.widest()
	if !t.fits(widest.totals) {
		return nil, false, nil
	}
	best := t.improve(ctx, widest)
	if ctx.Err() != nil {
		return nil, false, ctx.Err()
	}
	for _, i := range t.withoutSpare(best) {
		chosen = append(chosen, t.nodes[i].folder)
	}
	slices.Sort(chosen)
	return chosen, true, nil
}

// Widest returns the most URLs that so many directories can cover, and the fewest directories that cover them.
func Widest(folders []Folder, mostDirectories int) (urls, directories int) {
	widest := newTree(folders, Allowance{Directories: mostDirectories}).widest()
	return widest.urls, widest.directories
}
