package upload

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// abcMD5 is the test vector of RFC 1321.
const abcMD5 = `"900150983CD24FB0D6963F7D28E17F72"`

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
		"new":                     {Object{"www/other", 3, abcMD5}, skipping(NeverVersioned, false), "3, 1 new file.", false},
		"outside the prefix":      {Object{"f", 3, abcMD5}, skipping(NeverVersioned, false), "3, 1 new file.", false},
		"grows":                   {Object{"www/f", 1, otherMD5}, Rules{Versioning: NeverVersioned}, "2, 1 overwritten file.", false},
		"shrinks":                 {Object{"www/f", 9, otherMD5}, Rules{Versioning: NeverVersioned}, "0, 1 overwritten file.", false},
		"versioned":               {Object{"www/f", 3, abcMD5}, Rules{Versioning: VersioningEnabled}, "3, 1 overwritten file. Versioning is enabled", false},
		"suspended":               {Object{"www/f", 3, abcMD5}, Rules{Versioning: VersioningSuspended}, "3, 1 overwritten file. Versioning is suspended", false},
		"state refused":           {Object{"www/f", 3, abcMD5}, Rules{}, "3, 1 overwritten file. The bucket's versioning setting could not", false},
		"no hash could matter":    {Object{"www/f", 3, otherMD5}, skipping(NeverVersioned, false), "0, 1 same-size file.", false},
		"full and unchanged":      {Object{"www/f", 3, abcMD5}, skipping(NeverVersioned, true), "0, 1 unchanged file.", true},
		"full and changed":        {Object{"www/f", 3, otherMD5}, skipping(NeverVersioned, true), "0, 1 overwritten file.", true},
		"versioned and unchanged": {Object{"www/f", 3, abcMD5}, skipping(VersioningEnabled, false), "0, 1 unchanged file.", true},
		"versioned and changed":   {Object{"www/f", 3, otherMD5}, skipping(VersioningEnabled, false), "3, 1 overwritten file.", true},
		"another size":            {Object{"www/f", 4, abcMD5}, skipping(VersioningEnabled, false), "3, 1 overwritten file.", false},
		"multipart":               {Object{"www/f", 3, strings.TrimSuffix(abcMD5, `"`) + `-2"`}, skipping(VersioningEnabled, false), "3, 1 overwritten file.", false},
	} {
		var hashes bool
		root := t.TempDir()
		if err := os.WriteFile(filepath.Join(root, "f"), []byte("abc"), 0o600); err != nil {
			t.Fatal(err)
		}
		ctx := site.WithProgress(t.Context(), func(p site.Progress) { hashes = hashes || p.Step == site.Hashing })
		folder, walkErr := site.Walk(ctx, root, nil)
		list, _ := pages(Page{Objects: []Object{c.stored}})
		comparison, listErr := Compare(ctx, folder, targetOf(list, "www/", false))
		change, err := comparison.Change(ctx, c.rules)
		got := fmt.Sprint(change.Growth, ", ", change.Files(), ". ", change.Caveat())
		if err := errors.Join(walkErr, listErr, err); err != nil || !strings.HasPrefix(got, c.want) || hashes != c.hashes {
			t.Errorf("%s: got %q, hashed %t, error %v", name, got, hashes, err)
		}
	}
}

func TestANameThatUploadersSpellDifferentlyEarnsNoCredit(t *testing.T) {
	for name, want := range map[string]int64{"\u00e9": 0, "e\u0301": 5, `a\b`: 5} {
		list, _ := pages(Page{Objects: []Object{{Key: name, Size: 5}}})
		comparison, _ := Compare(t.Context(), site.Folder{Files: []site.File{{Name: name, Size: 5}}}, targetOf(list, "", false))
		if change, err := comparison.Change(t.Context(), Rules{Versioning: NeverVersioned}); err != nil || change.Growth.IntPart() != want {
			t.Errorf("%+q: got %v, %v", name, change, err)
		}
	}
}
