package purge_test

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
)

// shapes give the parent of the folder with an index: a random tree, an even tree, and a few wide sections.
var shapes = []func(random *rand.Rand, index int) int{
	(*rand.Rand).IntN,
	func(_ *rand.Rand, index int) int { return (index - 1) / 10 },
	func(random *rand.Rand, index int) int { return random.IntN(min(index, 30)) },
}

var bases = []string{"https://www.example.com/"}

var allowances = []purge.Amounts{{URL: 500, Directory: 100}, {URL: 2000, Directory: 20}, {URL: 5000, Directory: 50}, {URL: 10000, Directory: 100}}

var perCall = purge.Amounts{URL: 1000, Directory: 100}

func plan(b *testing.B, coverage purge.Coverage, allowance purge.Amounts) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		tree, err := coverage.Tree()
		if err == nil {
			_, err = tree.Plan(b.Context(), purge.Options{Max: allowance, PerCall: perCall})
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkSiteOf70000Files(b *testing.B) {
	for shape, parentOf := range shapes {
		changes := madeUpSite(70_000, parentOf).Changes()
		for _, allowance := range allowances {
			b.Run(fmt.Sprintf("shape %d within %s", shape, allowance), func(b *testing.B) {
				plan(b, purge.Coverage{Site: purge.Site{Bases: bases}, Changes: &changes}, allowance)
			})
		}
	}
}

// Each URL has a folder of its own, at the end of a path that spells its number in binary.
// Very many choices are then nearly as good as the best one, which is the worst case for the search.
func BenchmarkBinaryTreeOf50000URLs(b *testing.B) {
	urls := make([]string, 50_000)
	for i := range urls {
		urls[i] = bases[0] + strings.Join(strings.Split(fmt.Sprintf("%b", len(urls)+i), ""), "/") + ".html"
	}
	plan(b, purge.Coverage{Site: purge.Site{Bases: bases}, URLs: urls}, purge.Amounts{URL: len(urls) / 4, Directory: len(urls) / 20})
}

// madeUpSite has 7 files in an average folder. 11 of 14 files have changed, and they are likelier in some folders than in others.
func madeUpSite(files int, parentOf func(*rand.Rand, int) int) purge.Releases {
	random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // It must repeat.
	folders, bias := []string{""}, []float64{0}
	for i := 1; i < files/7; i++ {
		parent := parentOf(random, i)
		folders, bias = append(folders, fmt.Sprintf("%sd%d/", folders[parent], i)), append(bias, bias[parent]+random.NormFloat64())
	}
	type file struct {
		name string
		luck float64
	}
	all := make([]file, files)
	for i := range all {
		folder := random.IntN(len(folders))
		all[i] = file{fmt.Sprintf("%spage-%d.html", folders[folder], i), bias[folder] + 4*random.NormFloat64()}
	}
	slices.SortFunc(all, func(a, b file) int { return cmp.Compare(a.luck, b.luck) })
	var now, before []checksum.Entry
	for i, f := range all {
		sum := sha256.Sum256([]byte(f.name))
		now = append(now, checksum.Entry{Name: f.name, Sum: string(sum[:])})
		if i < files*11/14 {
			sum[0]++
		}
		before = append(before, checksum.Entry{Name: strings.Clone(f.name), Sum: string(sum[:])})
	}
	for _, entries := range [][]checksum.Entry{now, before} {
		slices.SortFunc(entries, func(a, b checksum.Entry) int { return strings.Compare(a.Name, b.Name) })
	}
	return purge.Releases{Files: now, Previous: [][]checksum.Entry{before}}
}
