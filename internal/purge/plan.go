package purge

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/fold"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// NoLimit is above every count of purges.
const NoLimit = math.MaxInt32

// Unlimited is an allowance that limits neither meter.
var Unlimited = Amounts{URL: NoLimit, Directory: NoLimit}

// Meters lists the two meters that purge.
var Meters = []string{meters.URL, meters.Directory}

// Of returns the figure of one meter.
func (a Amounts) Of(meter string) int {
	if meter == meters.URL {
		return a.URL
	}
	return a.Directory
}

// Batch is one call to a CDN. Its targets are on one host.
type Batch struct {
	// Key stays the same for as long as the targets and the releases do.
	Key, Meter string
	Targets    []string
}

// Plan is purges that cover all of the work.
type Plan struct {
	// Batches has the directories first.
	Batches []Batch
	Need    Amounts
	// UnchangedPurged is nil for a ready list.
	UnchangedPurged *int

	changes *Changes
	// urls is how many URLs must be purged, and covered how many of those the directories cover.
	urls, covered int
}

// Options say how to cut the work. The sizes in PerCall are at least 1.
type Options struct {
	Max, PerCall Amounts
	// Release is any text. It goes into the keys.
	Release string
}

// NoFitError is work that no purges can cover within the allowance.
type NoFitError struct {
	// Unfolded is the need with only the fixed directories. Enough is an allowance that fits, and is no lower than the one that was given.
	Given, Unfolded, Enough Amounts

	hasDirectoryURLs bool
}

func (e *NoFitError) Error() string {
	return fmt.Sprintf("no purges cover the release with at most %s", e.Given)
}

// Plan chooses the purges. Its error is a *NoFitError, or the context's.
func (t *URLTree) Plan(ctx context.Context, options Options) (Plan, error) {
	unfolded, _ := t.extremes()
	chosen, fits, err := t.choose(ctx, options.Max)
	if err != nil {
		return Plan{}, err
	}
	if !fits {
		return t.planWidened(ctx, options)
	}

	plan := Plan{changes: t.changes, urls: unfolded.URL}
	isCovered := make([]bool, len(t.folders))
	var urls []string
	directories := slices.Collect(maps.Keys(t.fixed))
	for _, i := range chosen {
		isCovered[i] = true
		directories = append(directories, t.directoriesOf(t.paths[i])...)
	}
	var unchanged int
	for i, f := range t.folders {
		isCovered[i] = isCovered[i] || f.Parent != fold.NoParent && isCovered[f.Parent]
		if isCovered[i] {
			unchanged += f.Unchanged
			plan.covered += f.URLs
		}
	}
	var releases []byte
	if t.changes != nil {
		if t.isWholeSite {
			unchanged = len(t.changes.Unchanged)
		}
		releases, plan.UnchangedPurged = t.changes.Digest, &unchanged
	}
	for address, folder := range t.folderOf {
		if folder == fold.NoParent || !isCovered[folder] {
			urls = append(urls, address)
		}
	}
	salt := fmt.Sprintf("%x%x %q", releases, t.listDigest, options.Release)
	plan.Need.Directory = plan.addBatches(meters.Directory, highest(directories), options.PerCall.Directory, salt)
	plan.Need.URL = plan.addBatches(meters.URL, urls, options.PerCall.URL, salt)
	return plan, nil
}

// PlanLeast is Plan for the choice with the fewest URLs, and then the fewest directories.
func (t *URLTree) PlanLeast(ctx context.Context, options Options) (Plan, error) {
	needs := t.leastNeeds(options.Max.Directory)
	if t.widened != nil {
		wide, err := t.widened()
		if err != nil {
			return Plan{}, err
		}
		needs = append(needs, wide.leastNeeds(options.Max.Directory)...)
	}
	slices.SortFunc(needs, func(a, b Amounts) int { return cmp.Or(a.URL-b.URL, a.Directory-b.Directory) })
	if len(needs) > 0 && needs[0].URL <= options.Max.URL {
		options.Max = needs[0]
	}
	return t.Plan(ctx, options)
}

// leastNeeds has the one need with the fewest URLs. It is empty if the fixed directories alone are too many.
func (t *URLTree) leastNeeds(mostDirectories int) []Amounts {
	if mostDirectories < len(t.fixed) {
		return nil
	}
	covered, directories := fold.Widest(t.folders, mostDirectories-len(t.fixed))
	return []Amounts{{URL: len(t.folderOf) - covered, Directory: len(t.fixed) + directories}}
}

func (t *URLTree) choose(ctx context.Context, allowance Amounts) (chosen []int, fits bool, _ error) {
	if allowance.Directory < len(t.fixed) {
		return nil, false, nil
	}
	_, folded := t.extremes()
	return fold.Choose(ctx, t.folders, fold.Allowance{URLs: allowance.URL - folded.URL, Directories: allowance.Directory - len(t.fixed)})
}

// planWidened is the last resort of a tree for which no choice fits.
func (t *URLTree) planWidened(ctx context.Context, options Options) (Plan, error) {
	if t.widened != nil {
		wide, err := t.widened()
		if err != nil {
			return Plan{}, err
		}
		if plan, err := wide.Plan(ctx, options); err == nil || ctx.Err() != nil {
			return plan, err
		}
	}
	unfolded, folded := t.extremes()
	enough := Amounts{max(options.Max.URL, folded.URL), max(options.Max.Directory, unfolded.Directory)}
	if _, fits, _ := t.choose(ctx, enough); !fits {
		enough.Directory = folded.Directory
	}
	return Plan{}, &NoFitError{options.Max, unfolded, enough, t.hasDirectoryURLs}
}

// addBatches returns how many different targets there are.
func (p *Plan) addBatches(meter string, targets []string, perCall int, salt string) int {
	targets = words.Distinct(targets)
	byHost := map[string][]string{}
	for _, target := range targets {
		host := HostOf(target)
		byHost[host] = append(byHost[host], target)
	}
	for _, host := range slices.Sorted(maps.Keys(byHost)) {
		for call := range slices.Chunk(byHost[host], perCall) {
			digest := sha256.Sum256([]byte(salt + " " + strings.Join(call, " ")))
			p.Batches = append(p.Batches, Batch{fmt.Sprintf("%s-%x", meter, digest[:8]), meter, call})
		}
	}
	return len(targets)
}
