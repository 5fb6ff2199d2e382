package fold

import (
	"cmp"
	"context"
	"slices"
)

// The limits on the search are counts of visits to a node, and not times, so that every machine stops at the same point.
const (
	// workIfClose applies once the best choice is proved to be within closeEnough of the true minimum.
	workIfClose, closeEnough = 20_000_000, 1.04
	workIfUnsure             = 150_000_000
	// leastSteps lets the search improve on its start even in a huge tree.
	leastSteps = 100
	// workOfAStep stands for what a step costs beside its visits.
	workOfAStep = 100
)

// rule is what a branch has decided about a node.
type rule uint8

const (
	free rule = iota
	mustTake
	mustSkip
)

// branch is a part of all the choices. It adds one rule to those of its parent.
type branch struct {
	parent *branch
	node   int
	rule   rule
	// bound is a cost that none of its choices can beat.
	bound float64
}

type search struct {
	*tree
	best choice
	work int
	// open holds the branches that are still to be searched, with the lowest bound last.
	open []*branch

	// These have an entry for each node, and are used again for each branch.
	rules   []rule
	from    []float64
	isTaken []bool
}

// improve starts from a choice that fits, and returns the cheapest one that it finds.
func (t *tree) improve(ctx context.Context, start choice) choice {
	size := len(t.nodes)
	s := &search{
		tree: t, best: start, open: []*branch{{}}, rules: make([]rule, size), from: make([]float64, size+1), isTaken: make([]bool, size),
	}
	for len(s.open) > 0 {
		last := len(s.open) - 1
		next, maxWork := s.open[last], max(workIfUnsure, leastSteps*size)
		s.open = s.open[:last]
		if float64(s.best.cost) <= closeEnough*next.bound {
			maxWork = workIfClose
		}
		for next != nil && s.canBeat(next.bound) {
			if s.work > maxWork || ctx.Err() != nil {
				return s.best
			}
			next = s.divide(next)
		}
	}
	return s.best
}

// canBeat uses the fact that costs are whole numbers.
func (s *search) canBeat(bound float64) bool { return bound <= float64(s.best.cost-1) }

// divide splits a branch in two. It returns the likelier half if that promises much, because
// good choices show up only after several splits. All other halves wait for their turn.
func (s *search) divide(b *branch) (likelier *branch) {
	forced := s.applyRules(b)
	if forced.directories > s.maxDirectories {
		return nil
	}
	m, bound := s.mix(forced)
	for _, start := range m {
		for _, end := range m {
			if start.choice != nil && end.choice != nil {
				s.best = s.splice(*start.choice, *end.choice, s.best)
			}
		}
	}
	node, share := s.largestInDoubt(&m)
	bound = max(bound, b.bound)
	if node < 0 || !s.canBeat(bound) {
		return nil
	}
	likelier, other := &branch{b, node, mustTake, bound}, &branch{b, node, mustSkip, bound}
	if share < 0.5 {
		likelier, other = other, likelier
	}
	s.postpone(other)
	if float64(s.best.cost) > 1.01*bound {
		return likelier
	}
	s.postpone(likelier)
	return nil
}

func (s *search) postpone(b *branch) {
	at, _ := slices.BinarySearchFunc(s.open, b, func(other, b *branch) int { return cmp.Or(cmp.Compare(b.bound, other.bound), -1) })
	s.open = slices.Insert(s.open, at, b)
}

// applyRules returns the nodes that the branch must take.
func (s *search) applyRules(b *branch) (forced choice) {
	clear(s.rules)
	for ; b.parent != nil; b = b.parent {
		s.rules[b.node] = b.rule
		if b.rule == mustTake {
			forced.totals, forced.nodes = forced.plus(s.nodes[b.node].totals), append(forced.nodes, b.node)
			for above := s.nodes[b.node].parent; above != NoParent; above = s.nodes[above].parent {
				s.rules[above] = mustSkip
			}
		}
	}
	slices.Sort(forced.nodes)
	return forced
}

// largestInDoubt returns the node with the most URLs that only some of the mixture's choices take, or -1, and the share of those choices.
func (s *search) largestInDoubt(m *mixture) (largest int, share float64) {
	largest = -1
	amounts := m.amounts(s.limits())
	for _, candidate := range m {
		if candidate.choice == nil {
			continue
		}
		for _, i := range candidate.choice.nodes {
			if largest >= 0 && s.nodes[i].urls <= s.nodes[largest].urls {
				continue
			}
			if with, isInDoubt := m.shareOf(i, amounts); isInDoubt {
				largest, share = i, with
			}
		}
	}
	return largest, share
}

func (m *mixture) shareOf(node int, amounts vector) (share float64, isInDoubt bool) {
	for i, part := range m {
		if part.choice == nil {
			continue
		}
		if _, isTaken := slices.BinarySearch(part.choice.nodes, node); isTaken {
			share += amounts[i]
		} else {
			isInDoubt = true
		}
	}
	return share, isInDoubt
}
