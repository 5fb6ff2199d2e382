package fold

import (
	"cmp"
	"slices"
)

// choice is a set of nodes in the order of the tree, none of which is inside another.
type choice struct {
	totals
	nodes []int
}

// widest returns the choice that covers the most URLs, with the fewest directories. So it fits if any choice does.
// It needs only the roots, because a subfolder covers no more and uses no less.
func (t *tree) widest() choice {
	var roots []int
	var directories int
	for i := 0; i < len(t.nodes); i = t.nodes[i].end {
		roots, directories = append(roots, i), directories+t.nodes[i].directories
	}
	within := make([]choice, min(directories, t.maxDirectories)+1)
	for _, i := range roots {
		root := t.nodes[i]
		for most := len(within) - 1; most >= root.directories; most-- {
			if rest := within[most-root.directories]; rest.urls+root.urls > within[most].urls {
				within[most] = choice{rest.plus(root.totals), append(slices.Clip(rest.nodes), i)}
			}
		}
	}
	return slices.MaxFunc(within, func(a, b choice) int { return cmp.Compare(a.urls, b.urls) })
}

// splice returns the cheapest choice that fits and is made of a start of one choice and an end of
// another. If none of those is cheaper than best, it returns best.
func (t *tree) splice(start, end, best choice) choice {
	sum, bestSum, from := end.totals, best.totals, 0
	bestUpTo, bestFrom := -1, 0
	consider := func(upTo int) {
		if t.fits(sum) && sum.cost < bestSum.cost {
			bestSum, bestUpTo, bestFrom = sum, upTo, from
		}
	}
	dropBefore := func(index, upTo int) {
		for from < len(end.nodes) && end.nodes[from] < index {
			sum, from = sum.minus(t.nodes[end.nodes[from]].totals), from+1
			consider(upTo)
		}
	}
	consider(0)
	for taken, i := range start.nodes {
		dropBefore(t.nodes[i].end, taken)
		sum = sum.plus(t.nodes[i].totals)
		consider(taken + 1)
	}
	dropBefore(len(t.nodes), len(start.nodes))
	if bestUpTo < 0 {
		return best
	}
	return choice{bestSum, slices.Concat(start.nodes[:bestUpTo], end.nodes[bestFrom:])}
}

// withoutSpare drops each directory whose URLs fit without it. A search that ends early can leave such a directory.
func (t *tree) withoutSpare(c choice) (needed []int) {
	spare := c.urls - t.mustCover
	dearestFirst := func(a, b int) int { return cmp.Compare(t.nodes[b].cost, t.nodes[a].cost) }
	for _, i := range slices.SortedStableFunc(slices.Values(c.nodes), dearestFirst) {
		if t.nodes[i].urls <= spare {
			spare -= t.nodes[i].urls
		} else {
			needed = append(needed, i)
		}
	}
	return needed
}
