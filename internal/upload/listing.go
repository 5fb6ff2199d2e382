package upload

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"golang.org/x/text/unicode/norm"
)

// Object is an entry of a bucket's listing.
type Object struct {
	Key  string
	Size int64
	ETag string
}

// Cursor asks for the keys with a prefix: those after a key, or else from where a page's Next says.
type Cursor struct{ Prefix, After, Next string }

// Page is a part of a listing.
type Page struct {
	Objects     []Object
	IsTruncated bool
	// Next is the vendor's own way to the next page. It may be empty.
	Next string
}

// Lister gives a page of a bucket's listing.
type Lister func(context.Context, Cursor) (Page, error)

// ErrNoProgress is the error for a listing that would never end.
var ErrNoProgress = errors.New("the listing says that more keys follow, but does not get to them")

const (
	// maxEmptyPages is how many pages in a row may be empty and truncated.
	maxEmptyPages = 100
	// maxKeySize is the most bytes that both vendors take in a key, and so in a cursor.
	maxKeySize = 1023
)

// ParsePrefix returns a folder of a bucket as its keys start: "www/", or "" for the top.
func ParsePrefix(text string) (string, error) {
	text = strings.Trim(text, "/")
	switch {
	case text == "":
		return "", nil
	case len(text) >= maxKeySize || !utf8.ValidString(text):
		return "", errors.New("must be UTF-8 text, and shorter than a key's 1023 bytes")
	default:
		return text + "/", nil
	}
}

// Comparison is a folder, and what a bucket holds under its files' keys.
type Comparison struct {
	folder Folder
	// stored has an entry for each file.
	stored []stored
	// Listed is the sum of all the sizes that were seen, so the bucket holds at least that.
	Listed decimal.Decimal
}

type stored struct {
	exists, hasMD5 bool
	size           int64
	md5            checksum
}

// Compare lists what it must of the prefix, which is as ParsePrefix gives it. It skips
// over keys that no file has, so that the calls grow with the folder and not the bucket.
func Compare(ctx context.Context, folder Folder, prefix string, list Lister) (Comparison, error) {
	c := folder.InEmptyBucket()
	cursor, followed := Cursor{Prefix: prefix}, map[string]bool{}
	var reached string
	var emptyPages int
	for {
		page, err := list(ctx, cursor)
		if err != nil {
			return Comparison{}, err
		}
		last := c.note(page.Objects, prefix, reached)
		next, _ := slices.BinarySearchFunc(folder.files, last+"\x00", func(f file, key string) int { return strings.Compare(prefix+f.name, key) })
		reporterIn(ctx)(Progress{Step: Listing, Files: next})
		if !page.IsTruncated || next == len(folder.files) {
			return c, nil
		}

		emptyPages++
		if last > reached {
			emptyPages = 0
		}
		isStuck := last == reached && (len(page.Objects) > 0 || page.Next == "" || emptyPages > maxEmptyPages)
		if isStuck || followed[page.Next] {
			return Comparison{}, ErrNoProgress
		}
		reached, followed[page.Next] = last, page.Next != ""
		switch ahead := justBefore(prefix + folder.files[next].name); {
		case emptyPages == 0 && (ahead > last || page.Next == ""):
			cursor = Cursor{Prefix: prefix, After: max(ahead, last)}
		default:
			cursor = Cursor{Prefix: prefix, Next: page.Next}
		}
	}
}

// InEmptyBucket is the comparison with a bucket that holds nothing.
func (f Folder) InEmptyBucket() Comparison {
	return Comparison{folder: f, stored: make([]stored, len(f.files))}
}

// note takes in the objects beyond the key already reached, and returns the last key.
func (c *Comparison) note(objects []Object, prefix, reached string) (last string) {
	last = reached
	for _, object := range objects {
		if object.Key <= reached {
			continue
		}
		last, c.Listed = max(last, object.Key), c.Listed.Add(decimal.NewFromInt(object.Size))
		name, isInside := strings.CutPrefix(object.Key, prefix)
		i, isFile := slices.BinarySearchFunc(c.folder.files, name, func(f file, name string) int { return strings.Compare(f.name, name) })
		if isInside && isFile && hasOneKey(name) {
			sum, hasMD5 := parseETag(object.ETag)
			c.stored[i] = stored{exists: true, hasMD5: hasMD5, size: object.Size, md5: sum}
		}
	}
	return last
}

// hasOneKey rules out the names that uploaders spell differently: Terraform composes
// accents, and the vendors' tools turn a backslash into a slash. The object of such a
// name may not be the one that is overwritten, so it earns no credit.
func hasOneKey(name string) bool {
	return utf8.ValidString(name) && norm.NFC.IsNormalString(name) && !strings.Contains(name, `\`)
}

// justBefore returns a key below the one given, with few that are likely between the two.
func justBefore(key string) string {
	const high = "\uFFFD"
	var end int
	for i, r := range key {
		if r == utf8.RuneError || i+utf8.RuneLen(r)+len(high) > maxKeySize {
			break
		}
		end = i + utf8.RuneLen(r)
	}
	last, size := utf8.DecodeLastRuneInString(key[:end])
	if size == 0 || !unicode.IsPrint(last-1) {
		return key[:end-size]
	}
	return key[:end-size] + string(last-1) + high
}
