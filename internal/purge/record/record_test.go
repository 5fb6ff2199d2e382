package record

import (
	"crypto/sha256"
	"errors"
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
		r := saved(t, First("dist", entriesOf(releases[0])))
		ids := []string{r.ID()}
		for range rapid.IntRange(0, MaxBehind+20).Draw(t, "count") {
			files, before := site.Draw(t, "next"), r.ID()
			r = saved(t, r.Next("dist", entriesOf(files)))
			if maps.Equal(files, releases[len(releases)-1]) != (r.ID() == before) || !r.Describes(entriesOf(files)) {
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
	first := First("dist", one)
	if First("dist", one).ID() == first.ID() || first.Next("x", two).ID() != first.Next("y", two).ID() || first.Next("x", one).ID() != first.ID() {
		t.Error("an ID is wrong")
	}
}

func TestARecordDoesNotGrowWhenEachReleaseHasNewNames(t *testing.T) {
	r := First("dist", entriesOf(map[string]string{"a": ""}))
	for i := range 500 {
		r = r.Next("dist", entriesOf(map[string]string{"app." + strconv.Itoa(i): ""}))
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
	first := First("dist", named("a", 1))
	if _, isKnown := saved(t, first.Next("dist", named("b", MaxFiles))).ChangesSince(first.ID()); isKnown {
		t.Error("the record has dropped a deleted file, but still reaches back to it")
	}
	if _, err := First("dist", named("a", MaxFiles+1)).Text(); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func sample() string {
	text, _ := First("dist", entriesOf(map[string]string{"a": "1", "b": "2"})).Next("dist", entriesOf(map[string]string{"a": "2"})).Text()
	return text
}

func TestTextThatIsNoWholeRecordIsRefused(t *testing.T) {
	text := sample()
	for damaged, want := range map[string]error{
		"": ErrNotARecord, "v1": ErrNotARecord, IDIn(text): ErrNotARecord, strings.Replace(text, "/1:", "/2:", 1): ErrNewer,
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
	f.Add("dist\x00x y\x00a\x00b\x00\x00\x00\x810123456789ab")
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = Parse(text)
		r, isWhole := decode(text)
		if !isWhole {
			return
		}
		changes, isKnown := r.ChangesSince(r.ID())
		if !isKnown || len(changes.Changed)+len(changes.Deleted) > 0 || !slices.IsSorted(changes.Unchanged) {
			t.Errorf("got %+v", changes)
		}
	})
}
