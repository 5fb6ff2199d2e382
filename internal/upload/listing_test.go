package upload

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

func pages(replies ...Page) (Lister, *[]Cursor) {
	var asked []Cursor
	return func(_ context.Context, cursor Cursor) (Page, error) {
		asked = append(asked, cursor)
		return replies[min(len(asked), len(replies))-1], nil
	}, &asked
}

func targetOf(list Lister, prefix string, needsUsage bool) Target {
	return Target{List: list, Prefix: prefix, NeedsUsage: func() bool { return needsUsage }, MayFallBack: func(err error) bool { return errors.Is(err, ErrNoProgress) }}
}

// more is a truncated page of objects of one byte.
func more(next string, keys ...string) Page {
	page := Page{IsTruncated: true, Next: next}
	for _, key := range keys {
		page.Objects = append(page.Objects, Object{Key: key, Size: 1})
	}
	return page
}

func TestPaging(t *testing.T) {
	var endless []Page
	for i := range 2 * maxEmptyPages {
		endless = append(endless, more(fmt.Sprint(i)))
	}
	for name, c := range map[string]struct {
		replies []Page
		// want is the cursors after the first, the sum listed and the files found, or "" for ErrNoProgress.
		want string
	}{
		"jumps over other objects":   {[]Page{more("t", "a"), more("u", "m", "n", "o"), {}}, "[after l~ after y~] 4 1"},
		"follows the marker":         {[]Page{more("t", "a", "m"), {}}, "[t] 2 1"},
		"has nothing to jump over":   {[]Page{more("t", "l\U0001F600"), {}}, "[t] 1 0"},
		"has no marker":              {[]Page{more("", "l\U0001F600"), {}}, "[after l\U0001F600] 1 0"},
		"stops at the last file":     {[]Page{more("t", "m", "z")}, "[] 2 2"},
		"an empty page":              {[]Page{more("t"), more("u", "z")}, "[t] 1 1"},
		"pages overlap":              {[]Page{more("t", "a", "m"), more("u", "a", "m", "z")}, "[t] 3 2"},
		"a folder ahead of its turn": {[]Page{more("t", "m", "zz/"), more("u", "z")}, "[t] 3 2"},
		"keys out of order":          {[]Page{more("t", "zz", "a"), more("u", "b"), more("v", "z", "m")}, "[t u] 5 2"},
		"and then in order again":    {[]Page{more("t", "n", "a", "zz"), more("u", "m", "z")}, "[t] 5 2"},
		"no jump without an order":   {[]Page{more("t", "n", "a", "b"), more("u", "m", "z")}, "[t] 5 2"},
		"the marker is ignored":      {[]Page{more("t", "m"), more("t", "m"), more("u", "z")}, "[t t unescaped] 2 2"},
		"one page for ever":          {[]Page{more("t", "a"), more("u", "a"), more("v", "a"), more("w", "z")}, ""},
		"empty, with no way on":      {[]Page{more(""), more(""), more("", "z")}, ""},
		"a token comes back":         {[]Page{more("t"), more("u"), more("t"), more("t"), more("", "z")}, ""},
		"empty pages without end":    {append(endless, Page{}), ""},
	} {
		list, asked := pages(c.replies...)
		comparison, err := Compare(t.Context(), site.Folder{Files: []site.File{{Name: "m", Size: 1}, {Name: "z", Size: 1}}}, targetOf(list, "", false))
		var cursors []string
		for _, cursor := range (*asked)[1:] {
			cursors = append(cursors, cmp.Or(cursor.Next, "after "+cursor.After)+map[bool]string{true: " unescaped"}[cursor.Unescaped])
		}
		if got := fmt.Sprint(cursors, comparison.Listed, comparison.found); errors.Is(err, ErrNoProgress) != (c.want == "") || err == nil && got != c.want {
			t.Errorf("%s: got %q and %v, want %q", name, got, err, c.want)
		}
	}
}

func TestAPageThatOnlyTheUsageNeedsMayFail(t *testing.T) {
	list, _ := pages(more("t", "m", "n"))
	if c, err := Compare(t.Context(), site.Folder{Files: []site.File{{Name: "m", Size: 1}}}, targetOf(list, "", true)); err != nil || c.IsWhole || c.found != 1 {
		t.Errorf("got %+v, %v", c, err)
	}
}

func TestAfterADenialTheListingStaysInThePrefix(t *testing.T) {
	var asked []Cursor
	denied, list := errors.New("denied"), inOrder([]string{"logs/1", "www/a", "www/m", "www/z", "zip"}, 1, &asked)
	target := targetOf(func(ctx context.Context, cursor Cursor) (Page, error) {
		if cursor.Prefix == "" {
			asked = append(asked, cursor)
			return Page{}, denied
		}
		return list(ctx, cursor)
	}, "www/", true)
	target.MayFallBack = func(error) bool { return true }
	c, err := Compare(t.Context(), site.Folder{Files: []site.File{{Name: "m", Size: 1}, {Name: "z", Size: 1}}}, target)
	if err != nil || len(asked) != 4 || c.found != 2 || c.Listed.IntPart() != 3 || !errors.Is(c.CutShortBy, denied) {
		t.Errorf("asked %v, got %+v and %v", asked, c, err)
	}
}

func TestAMarkerOfTheWholeBucketIsNotUsedForThePrefix(t *testing.T) {
	var keys []string
	for i := range 2 * maxExtraPages {
		keys = append(keys, fmt.Sprintf("www/l中%02d", i))
	}
	var asked []Cursor
	c, err := Compare(t.Context(), site.Folder{Files: []site.File{{Name: "m", Size: 1}}}, targetOf(inOrder(keys, 1, &asked), "www/", true))
	if first := asked[maxExtraPages+1]; err != nil || first != (Cursor{Prefix: "www/", After: keys[maxExtraPages]}) || !errors.Is(c.CutShortBy, ErrTooLarge) {
		t.Errorf("asked %v, got %v", asked, err)
	}
}

func TestAPageThatReachesAFileIsNoExtraPage(t *testing.T) {
	var folder site.Folder
	passing, unordered := []Page{}, []Page{more("t", "z")}
	for i := range 2 * maxExtraPages {
		name := fmt.Sprintf("%02d", i)
		folder.Files = append(folder.Files, site.File{Name: name, Size: 1})
		passing, unordered = append(passing, more(name, name+".old")), append(unordered, more(name, name))
	}
	for _, replies := range [][]Page{passing, unordered} {
		list, _ := pages(append(replies, Page{})...)
		if c, err := Compare(t.Context(), folder, targetOf(list, "", true)); err != nil || !c.IsWhole {
			t.Errorf("%v: got %v and %v", replies, c.CutShortBy, err)
		}
	}
}

func TestWithNoPrefixTheFirstPageDoesNotWaitForTheQuota(t *testing.T) {
	list, _ := pages(Page{})
	target := targetOf(list, "", true)
	target.NeedsUsage = func() bool { t.Error("it waited"); return true }
	if c, err := Compare(t.Context(), site.Folder{}, target); err != nil || !c.IsWhole {
		t.Errorf("got %+v and %v", c, err)
	}
}

func TestANameThatIsNotUTF8EarnsNoCreditAndNoJump(t *testing.T) {
	list, _ := pages(Page{Objects: more("", "\xff").Objects})
	if c, err := Compare(t.Context(), site.Folder{Files: []site.File{{Name: "\xff", Size: 1}}}, targetOf(list, "", true)); err != nil || c.found != 0 || justBefore("\xff") != "" {
		t.Errorf("found %d, got %v, and jumped to %q", c.found, err, justBefore("\xff"))
	}
}

// inOrder lists the keys as the vendors' pages describe, so many to a page.
func inOrder(keys []string, pageSize int, asked *[]Cursor) Lister {
	slices.Sort(keys)
	return func(_ context.Context, cursor Cursor) (Page, error) {
		*asked = append(*asked, cursor)
		left := slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
			return !strings.HasPrefix(key, cursor.Prefix) || key <= cursor.After+cursor.Next
		})
		if len(left) > pageSize {
			return more(left[pageSize-1], left[:pageSize]...), nil
		}
		return Page{Objects: more("", left...).Objects}, nil
	}
}

func TestEveryStoredFileIsFoundAndASmallBucketIsSummed(t *testing.T) {
	name := rapid.StringMatching(`([abw]/){0,2}[a-dw中]{1,2}`)
	testkit.Check(t, func(t *rapid.T) {
		prefix, pageSize := rapid.SampledFrom([]string{"", "b/", "w/w/"}).Draw(t, "prefix"), rapid.IntRange(1, 4).Draw(t, "page size")
		keys := rapid.SliceOfNDistinct(name, rapid.SampledFrom([]int{0, 50}).Draw(t, "least"), 90, rapid.ID).Draw(t, "keys")
		var folder site.Folder
		var stored int
		for _, name := range slices.Sorted(slices.Values(rapid.SliceOfNDistinct(name, 1, 6, rapid.ID).Draw(t, "files"))) {
			if rapid.Bool().Draw(t, "is stored") && !slices.Contains(keys, prefix+name) {
				keys = append(keys, prefix+name)
			}
			folder.Files = append(folder.Files, site.File{Name: name, Size: 1})
			if slices.Contains(keys, prefix+name) {
				stored++
			}
		}
		var asked []Cursor
		c, err := Compare(t.Context(), folder, targetOf(inOrder(keys, pageSize, &asked), prefix, rapid.Bool().Draw(t, "needs usage") || len(keys) <= pageSize*maxExtraPages))
		listed := int(c.Listed.IntPart())
		if err != nil || c.found != stored || listed > len(keys) || c.IsWhole && listed != len(keys) || !c.IsWhole && len(keys) <= pageSize*maxExtraPages {
			t.Fatalf("found %d of %d files and %d of %d objects (whole: %t, error %v) with %q", c.found, stored, listed, len(keys), c.IsWhole, err, fmt.Sprint(asked))
		}
	})
}

// The guide promises the whole bucket up to about 10,000 other objects.
func TestHowLargeABucketIsListedWhole(t *testing.T) {
	for others, want := range map[int]bool{10_000: true, 13_000: false} {
		keys := make([]string, others)
		for i := range keys {
			keys[i] = fmt.Sprintf("logs/%05d", i)
		}
		c, err := Compare(t.Context(), site.Folder{Files: []site.File{{Name: "m", Size: 1}}}, targetOf(inOrder(keys, 1000, new([]Cursor)), "www/", true))
		if err != nil || c.IsWhole != want {
			t.Errorf("%d objects: got whole = %t and %v", others, c.IsWhole, err)
		}
	}
}

func TestASiteAloneInItsBucketGoesByTheVendorsMarker(t *testing.T) {
	for _, needsUsage := range []bool{true, false} {
		var folder site.Folder
		var keys []string
		for i := range 100 {
			folder.Files, keys = append(folder.Files, site.File{Name: fmt.Sprintf("%03d.js", i), Size: 1}), append(keys, fmt.Sprintf("www/%03d.js", i))
		}
		var asked []Cursor
		c, err := Compare(t.Context(), folder, targetOf(inOrder(keys, 5, &asked), "www/", needsUsage))
		if err != nil || len(asked) != 20 || c.IsWhole != needsUsage || slices.ContainsFunc(asked, func(c Cursor) bool { return c.After != "" }) {
			t.Errorf("asked %v, got whole = %t and %v", asked, c.IsWhole, err)
		}
	}
}

func TestASkipNeverPassesItsKey(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		key := strings.Repeat("中", rapid.SampledFrom([]int{0, 338, 339, 340, 400}).Draw(t, "start")) +
			rapid.OneOf(rapid.StringN(1, 5, -1), rapid.SampledFrom([]string{"\xff", "a\xffb", " ", "\uE000", "\uFFFD", "\uFFFE"})).Draw(t, "end")
		got := justBefore(key)
		isMadeUp := func(r rune) bool { return r == utf8.RuneError || !unicode.IsPrint(r) && !strings.ContainsRune(key, r) }
		if got >= key || len(got) > maxKeySize || strings.ContainsFunc(got, isMadeUp) {
			t.Fatalf("got %+q for %+q", got, key)
		}
	})
}
