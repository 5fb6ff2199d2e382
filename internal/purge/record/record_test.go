package record

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
)

// entriesOf takes a file's content by its name.
func entriesOf(files map[string]string) (entries []checksum.Entry) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sum := sha256.Sum256([]byte(files[name]))
		entries = append(entries, checksum.Entry{Name: name, Sum: string(sum[:])})
	}
	return entries
}

func saved(t rapid.TB, r Record) Record {
	t.Helper()
	text, textErr := r.Text()
	parsed, err := Parse(text)
	if textErr != nil || err != nil || IDIn(text) != r.ID() {
		t.Fatal(textErr, err)
	}
	return parsed
}

// The model keeps every release whole.
func TestARecordKnowsEveryFileThatChangedSinceAnEarlierRelease(t *testing.T) {
	site := rapid.MapOfN(rapid.SampledFrom([]string{"a", "a/b", "b c", "图", "z"}), rapid.SampledFrom([]string{"", "1"}), 1, 5)
	testkit.Check(t, func(t *rapid.T) {
		releases := []map[string]string{site.Draw(t, "first")}
		r := saved(t, First(Source{Folder: "dist"}, entriesOf(releases[0])))
		ids := []string{r.ID()}
		for range rapid.IntRange(0, MaxBehind+20).Draw(t, "count") {
			files, before := site.Draw(t, "next"), r.ID()
			r = saved(t, r.Next(Source{Folder: "dist"}, entriesOf(files)))
			if maps.Equal(files, releases[len(releases)-1]) != (r.ID() == before) || len(r.Differences(entriesOf(files))) > 0 {
				t.Fatal("the ID must change if the files do, and only then")
			}
			if r.ID() != before {
				releases, ids = append(releases, files), append(ids, r.ID())
			}
		}
		changed := map[string]bool{}
		for i := len(ids) - 1; i >= 0; i-- {
			changes, isKnown := r.ChangesSince(ids[i])
			got := slices.Sorted(slices.Values(slices.Concat(changes.Changed, changes.Deleted)))
			if isKnown != (len(ids)-1-i <= MaxBehind) || isKnown && !slices.Equal(got, slices.Sorted(maps.Keys(changed))) {
				t.Fatalf("%d releases back: got %+v and %t, want %v", len(ids)-1-i, changes, isKnown, changed)
			}
			newer, older := releases[i], releases[max(i-1, 0)]
			for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(newer)), maps.Keys(older)) {
				was, existed := older[name]
				if is, exists := newer[name]; is != was || exists != existed {
					changed[name] = true
				}
			}
		}
	})
}

func TestTheIDIsNewForANewHistoryAndDoesNotDependOnThePath(t *testing.T) {
	one, two := entriesOf(map[string]string{"a": "1"}), entriesOf(map[string]string{"a": "2"})
	first := First(Source{Folder: "dist"}, one)
	if First(Source{Folder: "dist"}, one).ID() == first.ID() || first.Next(Source{Folder: "x"}, two).ID() != first.Next(Source{Folder: "y"}, two).ID() || first.Next(Source{Folder: "x"}, one).ID() != first.ID() {
		t.Error("an ID is wrong")
	}
}

func TestARecordDoesNotGrowWhenEachReleaseHasNewNames(t *testing.T) {
	r := First(Source{Folder: "dist"}, entriesOf(map[string]string{"a": ""}))
	for i := range 500 {
		r = r.Next(Source{Folder: "dist"}, entriesOf(map[string]string{"app." + strconv.Itoa(i): ""}))
	}
	if len(r.files) != MaxBehind+1 || len(r.history) != MaxBehind+1 {
		t.Errorf("it has %d files and %d releases", len(r.files), len(r.history))
	}
}

func TestALargeRecordForgetsOldReleasesBeforeItRefusesASite(t *testing.T) {
	named := func(prefix string, count int) []checksum.Entry {
		entries := make([]checksum.Entry, count)
		for i := range entries {
			entries[i] = checksum.Entry{Name: prefix + strconv.Itoa(MaxFiles*2+i), Sum: "0123456789abcdef"}
		}
		return entries
	}
	first := First(Source{Folder: "dist"}, named("a", 1))
	if _, isKnown := saved(t, first.Next(Source{Folder: "dist"}, named("b", MaxFiles))).ChangesSince(first.ID()); isKnown {
		t.Error("the record has dropped a deleted file, but still reaches back to it")
	}
	if _, err := First(Source{Folder: "dist"}, named("a", MaxFiles+1)).Text(); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func sample() string {
	text, _ := First(Source{Folder: "dist"}, entriesOf(map[string]string{"a": "1", "b": "2"})).Next(Source{Folder: "dist"}, entriesOf(map[string]string{"a": "2"})).Text()
	return text
}

func TestTextThatIsNoWholeRecordIsRefused(t *testing.T) {
	text := sample()
	for damaged, want := range map[string]error{
		"": ErrNotARecord, "v1": ErrNotARecord, IDIn(text): ErrNotARecord, strings.Replace(text, "/2:", "/3:", 1): ErrNewer,
		text[:len(text)-8]: ErrDamaged, text + "AAAA": ErrDamaged, strings.Replace(text, IDIn(text), strings.Repeat("0", 32), 1): ErrDamaged,
	} {
		if _, err := Parse(damaged); !errors.Is(err, want) {
			t.Errorf("%q: got %v", damaged, err)
		}
	}
}

// FuzzRecord also offers the text as the content of the gzip stream, which random text would never get past.
func FuzzRecord(f *testing.F) {
	f.Add(sample())
	f.Add("dist\x00x y\x00{}\x00a\x00b\x00\x00\x00\x810123456789ab")
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = Parse(text)
		r, isWhole := decode(text, true)
		if !isWhole {
			return
		}
		changes, isKnown := r.ChangesSince(r.ID())
		if !isKnown || len(changes.Changed)+len(changes.Deleted) > 0 || !slices.IsSorted(changes.Unchanged) {
			t.Errorf("got %+v", changes)
		}
	})
}

// Version 0.7.0 wrote this text.
func TestFormat1Opens(t *testing.T) {
	r, err := Parse("cdnquota-release/1:f9bb3847e9c3b15d72abf61e4160a3b6:H4sIAAAAAAAE/wCGAHn/ZGlzdABmOWJiMzg0N2U5YzNiMTVkNzJhYmY2MWU0MTYwYTNiNiA0OWY2YjFjMGNmZjEwZWFjMTE1MjI2ZWY1NGU1ZDcxNABkb2NzL2luZGV4Lmh0bWwAZ29uZS5qcwBpbmRleC5odG1sAAABgAANqw0AtC7POkMQ8luFvo6CKkCth24SKhABAAD//006b2qGAAAA")
	changes, _ := r.ChangesSince(r.ID())
	if err != nil || !r.Source.Equal(Source{Folder: "dist"}) || !slices.Equal(changes.Unchanged, []string{"docs/index.html", "index.html"}) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTheSourceIsSavedAndNewExcludesAreANewRelease(t *testing.T) {
	files := entriesOf(map[string]string{"a": "1"})
	first := First(Source{Folder: "dist"}, files)
	missing, excluding := Source{Folder: "dist", AllowMissing: true}, Source{Folder: "dist", Excludes: []string{"*.map"}}
	if next := saved(t, first.Next(missing, files)); !next.Source.Equal(missing) || next.ID() != first.ID() {
		t.Errorf("with allow_missing: got %+v", next)
	}
	if next := saved(t, first.Next(excluding, files)); !next.Source.Equal(excluding) || next.ID() == first.ID() {
		t.Errorf("with excludes: got %+v", next)
	}
}

func TestDifferencesNamesEachFileThatIsNewChangedOrGone(t *testing.T) {
	r := First(Source{}, entriesOf(map[string]string{"back": "1", "deleted": "1", "edited": "1"}))
	r = r.Next(Source{}, entriesOf(map[string]string{"edited": "1", "gone": "1", "same": "1"}))
	got := r.Differences(entriesOf(map[string]string{"a": "1", "back": "1", "edited": "2", "same": "1", "z": "1"}))
	if want := []string{"a", "back", "edited", "gone", "z"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// Each release gives new names to 1% of the files. The record stops growing after MaxBehind releases.
func BenchmarkReleaseOf70000Files(b *testing.B) {
	files := map[string]string{}
	for i := range 70_000 - 700 {
		files[fmt.Sprintf("assets/%04d/page-%06d.bin", i/100, i)] = strconv.Itoa(i)
	}
	stable := entriesOf(files)
	r := First(Source{}, stable)
	var entries []checksum.Entry
	for release := range MaxBehind + 1 {
		renamed := map[string]string{}
		for i := range 700 {
			renamed[fmt.Sprintf("scripts/%d.%.4x.js", i, sha256.Sum256(fmt.Append(nil, release, i)))] = fmt.Sprint(release, i)
		}
		entries = slices.Concat(stable, entriesOf(renamed))
		r = r.Next(Source{}, entries)
	}
	var text string
	for b.Loop() {
		text, _ = r.Next(Source{}, entries[1:]).Text()
	}
	b.ReportMetric(float64(len(text))/1e6, "MB")
}
