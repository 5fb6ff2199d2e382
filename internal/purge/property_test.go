package purge

import (
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// smallSite follows the rules word for word, on plain text, and shares nothing with the planner.
type smallSite struct{ mustPurge, unchanged, folders []string }

func isBelowAny(url string, directories []string) bool {
	return slices.ContainsFunc(directories, func(directory string) bool { return strings.HasPrefix(url, directory) && url != directory })
}

func (s smallSite) outcome(directories []string) (left []string, unchanged int) {
	for _, url := range s.unchanged {
		if isBelowAny(url, directories) {
			unchanged++
		}
	}
	return slices.DeleteFunc(slices.Clone(s.mustPurge), func(url string) bool { return isBelowAny(url, directories) }), unchanged
}

// best returns the fewest unchanged files, and the fewest directories for that, or nil.
func (s smallSite) best(allowance Amounts) (best []int) {
	for set := range 1 << len(s.folders) {
		var directories []string
		for i, folder := range s.folders {
			if set>>i&1 == 1 {
				directories = append(directories, folder)
			}
		}
		left, unchanged := s.outcome(directories)
		if score := []int{unchanged, len(directories)}; len(left) <= allowance.URL && len(directories) <= allowance.Directory && (best == nil || slices.Compare(score, best) < 0) {
			best = score
		}
	}
	return best
}

func TestThePlanIsTheBestOfEveryChoice(t *testing.T) {
	const base = "https://h/"
	testkit.Check(t, func(r *rapid.T) {
		states := rapid.MapOfN(rapid.StringMatching(`([ab]/([abc]/)?)?(index\.html|[1-4])`), rapid.SampledFrom([]string{"same", "same", "changed", "new", "deleted"}), 1, 30).Draw(r, "files")
		s, now, before := smallSite{folders: []string{base}}, "", ""
		for _, name := range slices.Sorted(maps.Keys(states)) {
			now += map[string]string{"same": name, "changed": name + "=2", "new": name}[states[name]] + " "
			before += map[string]string{"same": name, "changed": name, "deleted": name}[states[name]] + " "
			for folder := path.Dir(name); folder != "." && !slices.Contains(s.folders, base+folder+"/"); folder = path.Dir(folder) {
				s.folders = append(s.folders, base+folder+"/")
			}
			if states[name] == "same" {
				s.unchanged = append(s.unchanged, base+name)
			} else {
				s.mustPurge = append(s.mustPurge, slices.Compact([]string{base + name, base + strings.TrimSuffix(name, "index.html")})...)
			}
		}
		options := Options{Max: Amounts{rapid.IntRange(0, len(s.mustPurge)).Draw(r, "urls"), rapid.IntRange(0, 4).Draw(r, "directories")}, PerCall: Amounts{3, 2}}
		tree, _ := siteOf(now, before).Tree(Encoded)
		plan, err := tree.Plan(t.Context(), options)
		want := s.best(options.Max)
		if (err == nil) != (want != nil) {
			r.Fatalf("got %v, want %v", err, want)
		}
		if err != nil {
			return
		}
		targets := map[string][]string{}
		for _, batch := range plan.Batches {
			targets[batch.Meter] = append(targets[batch.Meter], batch.Targets...)
			if len(batch.Targets) > options.PerCall.Of(batch.Meter) {
				r.Fatalf("%v is too large", batch)
			}
		}
		left, unchanged := s.outcome(targets[meters.Directory])
		slices.Sort(left)
		if !slices.Equal(left, targets[meters.URL]) || len(left) > options.Max.URL || !slices.Equal(want, []int{unchanged, len(targets[meters.Directory])}) ||
			*plan.UnchangedPurged != unchanged || plan.Need != (Amounts{len(left), want[1]}) {
			r.Fatalf("got %s with %v, want the URLs %q and %v", shown(plan), plan.Need, left, want)
		}
	})
}
