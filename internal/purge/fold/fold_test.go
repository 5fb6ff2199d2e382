package fold

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

// outcome is what a set of folders comes to.
type outcome struct{ urls, directories, unchanged int }

func (o outcome) fits(a Allowance) bool { return o.urls <= a.URLs && o.directories <= a.Directories }

// outcomeOf works from the definition, and shares nothing with the search.
func outcomeOf(folders []Folder, isChosen func(int) bool) (o outcome) {
	isCovered := make([]bool, len(folders))
	for i, f := range folders {
		if isChosen(i) {
			o.directories += f.Directories
		}
		isCovered[i] = isChosen(i) || f.Parent != NoParent && isCovered[f.Parent]
		if isCovered[i] {
			o.unchanged += f.Unchanged
		} else {
			o.urls += f.URLs
		}
	}
	return o
}

func bestOfEveryChoice(folders []Folder, allowance Allowance) (best outcome, fits bool) {
	for set := range 1 << len(folders) {
		o := outcomeOf(folders, func(i int) bool { return set>>i&1 == 1 })
		if o.fits(allowance) && (!fits || o.unchanged < best.unchanged || o.unchanged == best.unchanged && o.directories < best.directories) {
			best, fits = o, true
		}
	}
	return best, fits
}

func drawSite(t *rapid.T) (folders []Folder, allowance Allowance) {
	most, copies := rapid.SampledFrom([]int{2, 10, 1000}).Draw(t, "most"), rapid.IntRange(1, 3).Draw(t, "bases")
	least := rapid.SampledFrom([]int{0, most / 2}).Draw(t, "least")
	var urls int
	for i := range rapid.IntRange(1, 12).Draw(t, "folders") {
		f := Folder{
			Parent: rapid.IntRange(NoParent, i-1).Draw(t, "parent"), Directories: copies * rapid.SampledFrom([]int{1, 1, 1, 2}).Draw(t, "forms"),
			URLs: rapid.IntRange(least, most).Draw(t, "urls"), Unchanged: rapid.IntRange(least, most).Draw(t, "unchanged"),
		}
		if f.Parent != NoParent {
			f.Directories = max(f.Directories, folders[f.Parent].Directories)
		}
		folders, urls = append(folders, f), urls+f.URLs
	}
	return folders, Allowance{urls*rapid.IntRange(0, 20).Draw(t, "share")/20 - rapid.IntRange(0, 1).Draw(t, "less"), rapid.IntRange(0, 12).Draw(t, "directories")}
}

func TestASmallSiteGetsTheBestOfEveryChoice(t *testing.T) {
	testkit.Check(t, func(r *rapid.T) {
		folders, allowance := drawSite(r)
		want, wantFit := bestOfEveryChoice(folders, allowance)
		chosen, fits, err := Choose(t.Context(), folders, allowance)
		got := outcomeOf(folders, func(i int) bool { return slices.Contains(chosen, i) })
		if err != nil || fits != wantFit || fits && (!got.fits(allowance) || got.unchanged != want.unchanged || got.directories != want.directories) {
			r.Fatalf("got %v (%+v, fits %t, %v), want %+v (fits %t)", chosen, got, fits, err, want, wantFit)
		}
	})
}

// fewestUnchanged is a plain dynamic program. Its table has a cell for each number of directories and of covered URLs.
func fewestUnchanged(folders []Folder, allowance Allowance) int {
	sums, children, mustCover := slices.Clone(folders), map[int][]int{}, -allowance.URLs
	for i, f := range slices.Backward(folders) {
		children[f.Parent], mustCover = append(children[f.Parent], i), mustCover+f.URLs
		if f.Parent != NoParent {
			sums[f.Parent].URLs, sums[f.Parent].Unchanged = sums[f.Parent].URLs+sums[i].URLs, sums[f.Parent].Unchanged+sums[i].Unchanged
		}
	}
	width := mustCover + 1
	table := make([]int, width*(allowance.Directories+1))
	for cell := range table {
		table[cell] = cell % width * 1e6
	}
	var visit func(parent int)
	visit = func(parent int) {
		for _, i := range children[parent] {
			before := slices.Clone(table)
			visit(i)
			for cell := width; cell < len(table); cell++ {
				table[cell] = min(table[cell], before[cell-width-min(cell%width, sums[i].URLs)]+sums[i].Unchanged)
			}
		}
	}
	visit(NoParent)
	return table[len(table)-1]
}

func TestAMediumSiteIsWithinFivePercentOfADynamicProgram(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0)) //nolint:gosec // The sites must be the same in each run.
		folders := []Folder{{NoParent, 1, 0, 1}}
		for i := 1; i < 300; i++ {
			parent := []int{random.IntN(i), (i - 1) / 6, random.IntN(min(i, 20))}[seed%3]
			folders = append(folders, Folder{parent, random.IntN(8), random.IntN(1 + parent%7), 1})
		}
		allowance := Allowance{100 + random.IntN(700), 3 + random.IntN(25)}
		chosen, fits, _ := Choose(t.Context(), folders, allowance)
		got, want := outcomeOf(folders, func(i int) bool { return slices.Contains(chosen, i) }), fewestUnchanged(folders, allowance)
		if !fits || !got.fits(allowance) || got.unchanged < want || got.unchanged*100 > want*105 {
			t.Errorf("site %d with %+v: got %+v, want %d unchanged files", seed, allowance, got, want)
		}
	}
}

func TestADirectoryThatIsNotNeededIsDropped(t *testing.T) {
	tree := newTree([]Folder{{NoParent, 9, 1, 1}, {NoParent, 2, 5, 1}}, Allowance{2, 2})
	if got := tree.withoutSpare(tree.widest()); !slices.Equal(got, []int{0}) {
		t.Errorf("got %v", got)
	}
}

func TestOfTwoEqualFoldersTheDeeperIsChosen(t *testing.T) {
	chosen, _, _ := Choose(t.Context(), []Folder{{NoParent, 0, 0, 1}, {0, 0, 0, 1}, {1, 5, 0, 1}}, Allowance{0, 1})
	if !slices.Equal(chosen, []int{2}) {
		t.Errorf("got %v", chosen)
	}
}

func TestAnInterruptGivesNoChoice(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, fits, err := Choose(ctx, []Folder{{NoParent, 5, 0, 1}}, Allowance{0, 1}); fits || !errors.Is(err, context.Canceled) {
		t.Errorf("got %t, %v", fits, err)
	}
}
