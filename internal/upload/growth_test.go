package upload

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit"
)

// abcMD5 is the test vector of RFC 1321.
const abcMD5 = `"900150983CD24FB0D6963F7D28E17F72"`

func pages(replies ...Page) (Lister, *[]Cursor) {
	var asked []Cursor
	return func(_ context.Context, cursor Cursor) (Page, error) {
		asked = append(asked, cursor)
		return replies[min(len(asked), len(replies))-1], nil
	}, &asked
}

func TestChange(t *testing.T) {
	const otherMD5 = `"00000000000000000000000000000000"`
	skipping := func(v Versioning, isFull bool) Rules {
		return Rules{Versioning: v, SkipUnchanged: true, IsFull: isFull}
	}
	for name, c := range map[string]struct {
		stored Object
		rules  Rules
		want   string
		hashes bool
	}{
		"new":                     {Object{"www/other", 3, abcMD5}, skipping(NeverVersioned, false), "adds 3 (files: 1 new, 0 overwritten)", false},
		"outside the prefix":      {Object{"f", 3, abcMD5}, skipping(NeverVersioned, false), "adds 3 (files: 1 new", false},
		"grows":                   {Object{"www/f", 1, otherMD5}, Rules{Versioning: NeverVersioned}, "adds 2 (files: 0 new, 1 overwritten). The bucket has never", false},
		"shrinks":                 {Object{"www/f", 9, otherMD5}, Rules{Versioning: NeverVersioned}, "adds 0 (files: 0 new, 1 overwritten)", false},
		"versioned":               {Object{"www/f", 3, abcMD5}, Rules{Versioning: VersioningEnabled}, "adds 3 (files: 0 new, 1 overwritten). Versioning is enabled", false},
		"suspended":               {Object{"www/f", 3, abcMD5}, Rules{Versioning: VersioningSuspended}, "adds 3 (files: 0 new, 1 overwritten). Versioning is suspended", false},
		"state refused":           {Object{"www/f", 3, abcMD5}, Rules{}, "adds 3 (files: 0 new, 1 overwritten). The bucket's versioning state was refused", false},
		"no hash could matter":    {Object{"www/f", 3, otherMD5}, skipping(NeverVersioned, false), "adds 0 (files: 0 new, 0 overwritten, 1 the same size", false},
		"full and unchanged":      {Object{"www/f", 3, abcMD5}, skipping(NeverVersioned, true), "adds 0 (files: 0 new, 0 overwritten, 1 unchanged", true},
		"full and changed":        {Object{"www/f", 3, otherMD5}, skipping(NeverVersioned, true), "adds 0 (files: 0 new, 1 overwritten)", true},
		"versioned and unchanged": {Object{"www/f", 3, abcMD5}, skipping(VersioningEnabled, false), "adds 0 (files: 0 new, 0 overwritten, 1 unchanged", true},
		"versioned and changed":   {Object{"www/f", 3, otherMD5}, skipping(VersioningEnabled, false), "adds 3 (files: 0 new, 1 overwritten)", true},
		"another size":            {Object{"www/f", 4, abcMD5}, skipping(VersioningEnabled, false), "adds 3 ", false},
		"multipart":               {Object{"www/f", 3, strings.TrimSuffix(abcMD5, `"`) + `-2"`}, skipping(VersioningEnabled, false), "adds 3 ", false},
	} {
		var hashes bool
		ctx := WithProgress(t.Context(), func(p Progress) { hashes = hashes || p.Step == Comparing })
		folder, walkErr := Walk(ctx, folderOf(t, map[string]string{"f": "abc"}), nil)
		list, _ := pages(Page{Objects: []Object{c.stored}})
		comparison, listErr := Compare(ctx, folder, "www/", list)
		change, err := comparison.Change(ctx, c.rules)
		if err := errors.Join(walkErr, listErr, err); err != nil || !strings.Contains(change.String(), c.want) || hashes != c.hashes {
			t.Errorf("%s: got %q, hashed %t, error %v", name, change, hashes, err)
		}
	}
}

func TestANameThatUploadersSpellDifferentlyEarnsNoCredit(t *testing.T) {
	for name, want := range map[string]int64{"\u00e9": 0, "e\u0301": 5, `a\b`: 5} {
		list, _ := pages(Page{Objects: []Object{{Key: name, Size: 5}}})
		comparison, _ := Compare(t.Context(), Folder{files: []file{{name, 5}}}, "", list)
		if change, err := comparison.Change(t.Context(), Rules{Versioning: NeverVersioned}); err != nil || change.Growth.IntPart() != want {
			t.Errorf("%+q: got %v, %v", name, change, err)
		}
	}
}

func TestPaging(t *testing.T) {
	more := func(next string, keys ...string) Page {
		page := Page{IsTruncated: true, Next: next}
		for _, key := range keys {
			page.Objects = append(page.Objects, Object{Key: key, Size: 1})
		}
		return page
	}
	var endless []Page
	for i := range 2 * maxEmptyPages {
		endless = append(endless, more(fmt.Sprint(i)))
	}
	for name, c := range map[string]struct {
		replies []Page
		// want is the cursors after the first and the sum listed, or "" for ErrNoProgress.
		want string
	}{
		"skips ahead":             {[]Page{more("t", "a"), more("u", "m", "n"), {}}, "[{ l\uFFFD } { y\uFFFD }] 3"},
		"follows the token":       {[]Page{more("t", "l\U0001F600"), {}}, "[{  t}] 1"},
		"has no token":            {[]Page{more("", "l\U0001F600"), {}}, "[{ l\U0001F600 }] 1"},
		"stops at the last file":  {[]Page{more("t", "m", "z")}, "[] 2"},
		"an empty page":           {[]Page{more("t"), more("u", "z")}, "[{  t}] 1"},
		"pages overlap":           {[]Page{more("t", "a", "m"), more("u", "m", "z")}, "[{ y\uFFFD }] 3"},
		"one page for ever":       {[]Page{more("t", "a"), more("u", "a"), more("v", "z")}, ""},
		"empty, with no way on":   {[]Page{more(""), more("", "z")}, ""},
		"a token comes back":      {[]Page{more("t"), more("u"), more("t"), more("", "z")}, ""},
		"empty pages without end": {append(endless, Page{}), ""},
	} {
		list, asked := pages(c.replies...)
		comparison, err := Compare(t.Context(), Folder{files: []file{{"m", 1}, {"z", 1}}}, "", list)
		if got := fmt.Sprint((*asked)[1:], " ", comparison.Listed); errors.Is(err, ErrNoProgress) != (c.want == "") || err == nil && got != c.want {
			t.Errorf("%s: got %q and %v, want %q", name, got, err, c.want)
		}
	}
}

func TestASkipNeverPassesItsKey(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		key := strings.Repeat("中", rapid.SampledFrom([]int{0, 338, 339, 340, 400}).Draw(t, "start")) +
			rapid.OneOf(rapid.StringN(1, 5, -1), rapid.SampledFrom([]string{"\xff", "a\xffb", " ", "\uE000", "\uFFFD"})).Draw(t, "end")
		if got := justBefore(key); got >= key || len(got) > maxKeySize || !utf8.ValidString(got) {
			t.Fatalf("got %+q for %+q", got, key)
		}
	})
}

func TestAnInterruptEndsAHash(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if _, err := hashFile(ctx, "growth_test.go", make([]byte, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
