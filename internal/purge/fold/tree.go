package fold

import (
	"cmp"
	"slices"
)

// totals are what one directory, or a set of them, comes to.
type totals struct {
	urls, directories int
	// cost ranks by unchanged files first, and by directories second.
	cost int64
}

func (t totals) plus(other totals) totals {
	return totals{t.urls + other.urls, t.directories + other.directories, t.cost + other.cost}
}

func (t totals) minus(other totals) totals {
	return totals{t.urls - other.urls, t.directories - other.directories, t.cost - other.cost}
}

// node is a folder that is worth considering. Its totals include its subfolders.
type node struct {
	totals
	folder, parent int
	// end is the index after the node's last descendant.
	end int
}

// tree is the problem as the search takes it. Each node comes just before its descendants.
type tree struct {
	nodes []node
	// mustCover is how many URLs the directories must cover, so that the rest fit.
	mustCover, maxDirectories int
}

func (t *tree) fits(choice totals) bool {
	return choice.urls >= t.mustCover && choice.directories <= t.maxDirectories
}

func newTree(folders []Folder, allowance Allowance) *tree {
	b := builder{sums: slices.Clone(folders), children: make([][]int, len(folders)), tree: &tree{mustCover: -allowance.URLs}}
	var roots []int
	var directories, divisor int
	for i, f := range slices.Backward(folders) {
		b.mustCover, directories, divisor = b.mustCover+f.URLs, directories+f.Directories, greatestDivisor(divisor, f.Directories)
		if f.Parent == NoParent {
			roots = append(roots, i)
			continue
		}
		b.sums[f.Parent].URLs += b.sums[i].URLs
		b.sums[f.Parent].Unchanged += b.sums[i].Unchanged
		b.children[f.Parent] = append(b.children[f.Parent], i)
	}
	// If every purge uses 2 directories, an allowance of 21 is one of 20. The bounds are closer if they know that.
	b.maxDirectories = min(allowance.Directories, directories)
	b.maxDirectories -= b.maxDirectories % max(divisor, 1)
	b.add(roots, NoParent)
	return b.tree
}

func greatestDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

type builder struct {
	*tree
	sums     []Folder
	children [][]int
}

func (b builder) add(siblings []int, parent int) {
	slices.SortFunc(siblings, func(x, y int) int { return cmp.Or(cmp.Compare(b.sums[y].URLs, b.sums[x].URLs), cmp.Compare(x, y)) })
	for _, i := range siblings {
		f := b.sums[i]
		isAsGood := func(child int) bool {
			return b.sums[child].URLs == f.URLs && b.sums[child].Directories == f.Directories
		}
		switch {
		case f.URLs == 0 || f.Directories > b.maxDirectories:
		case slices.ContainsFunc(b.children[i], isAsGood):
			b.add(b.children[i], parent)
		default:
			// One unchanged file outweighs all the directories.
			at, cost := len(b.nodes), int64(f.Unchanged)*int64(b.maxDirectories+1)+int64(f.Directories)
			b.nodes = append(b.nodes, node{totals: totals{f.URLs, f.Directories, cost}, folder: i, parent: parent})
			// No subfolder can do better than a folder that has no unchanged file.
			if f.Unchanged > 0 {
				b.add(b.children[i], at)
			}
			b.nodes[at].end = len(b.nodes)
		}
	}
}
