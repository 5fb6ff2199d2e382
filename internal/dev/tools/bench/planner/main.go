// Command planner plans made-up sites with the given number of files. It prints the slowest time in seconds,
// and the memory that the process took from the system in bytes. It is a process of its own so that the memory is only its own.
package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"time"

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

func main() {
	files, shape := flag.Int("files", 70_000, ""), flag.String("shape", "sites", "sites, binary or chains")
	flag.Parse()
	var slowest time.Duration
	measure := func(work func() error) {
		runtime.GC()
		start := time.Now()
		if err := work(); err != nil {
			log.Fatal(err)
		}
		slowest = max(slowest, time.Since(start))
	}
	switch *shape {
	case "binary":
		measure(planBinaryTree(*files))
	case "chains":
		measure(refuseChains(*files))
	default:
		for _, parentOf := range shapes {
			site := siteOf(*files, parentOf)
			for _, allowance := range allowances {
				measure(func() error { return planSite(site, allowance) })
			}
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	fmt.Println(slowest.Seconds(), memory.Sys)
}

func planSite(site purge.Releases, allowance purge.Amounts) error {
	tree, err := purge.Site{Bases: bases}.Tree(site.Changes(), nil)
	if err == nil {
		_, err = tree.Plan(context.Background(), purge.Options{Max: allowance, PerCall: perCall})
	}
	return err
}

// siteOf has 7 files in an average folder. 11 of 14 files have changed, and they are likelier in some folders than in others.
func siteOf(files int, parentOf func(*rand.Rand, int) int) purge.Releases {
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
