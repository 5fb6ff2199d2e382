// Package upload works out what sending a folder adds to a bucket. It knows neither
// Terraform nor HTTP.
package upload

import (
	"context"
	"hash/maphash"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"golang.org/x/text/unicode/norm"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// Object is an entry of a bucket's listing.
type Object struct {
	Key  string
	Size int64
	ETag string
}

// Files returns what an upload sends, which is one file, a folder, or nothing if both names are empty.
func Files(ctx context.Context, folder, file string, excludes []string) (site.Folder, error) {
	switch {
	case file != "":
		return site.OneFile(file)
	case folder != "":
		return site.Walk(ctx, folder, excludes)
	default:
		return site.Folder{}, nil
	}
}

// Comparison is a folder, and what a bucket holds under its files' keys.
type Comparison struct {
	folder site.Folder
	prefix string
	// stored has an entry for each file, and found counts those that exist.
	stored []stored
	found  int
	// others holds a hash of each key that no file has, since pages can overlap.
	others map[uint64]struct{}

	// Listed is the sum of all the sizes that were seen, so the bucket holds at least that.
	Listed decimal.Decimal
	// IsWhole is set if every object of the bucket was seen.
	IsWhole bool
	// CutShortBy is what ended a listing of the whole bucket early, or nil.
	CutShortBy error
}

type stored struct {
	exists, hasMD5 bool
	size           int64
	md5            checksum
}

// InEmptyBucket is the comparison with a bucket that holds nothing.
func InEmptyBucket(f site.Folder) Comparison {
	return Comparison{folder: f, stored: make([]stored, len(f.Files)), others: map[uint64]struct{}{}, IsWhole: true}
}

var keySeed = maphash.MakeSeed()

// note takes in an object, unless it has been seen before. It reports whether a file has its key.
func (c *Comparison) note(object Object) (isFile bool) {
	name, isInside := strings.CutPrefix(object.Key, c.prefix)
	i, isNamed := slices.BinarySearchFunc(c.folder.Files, name, func(f site.File, name string) int { return strings.Compare(f.Name, name) })
	isFile = isInside && isNamed && hasOneKey(name)

	var isRepeat bool
	if isFile {
		isRepeat = c.stored[i].exists
		if !isRepeat {
			sum, hasMD5 := parseETag(object.ETag)
			c.stored[i], c.found = stored{exists: true, hasMD5: hasMD5, size: object.Size, md5: sum}, c.found+1
		}
	} else {
		hash := maphash.String(keySeed, object.Key)
		_, isRepeat = c.others[hash]
		c.others[hash] = struct{}{}
	}
	if !isRepeat {
		c.Listed = c.Listed.Add(decimal.NewFromInt(object.Size))
	}
	return isFile
}

// filesUpTo counts the files whose keys do not come after the one given.
func (c *Comparison) filesUpTo(key string) int {
	byKey := func(f site.File, key string) int { return strings.Compare(c.prefix+f.Name, key) }
	count, _ := slices.BinarySearchFunc(c.folder.Files, key+"\x00", byKey)
	return count
}

// hasOneKey rules out the names that uploaders spell differently: Terraform composes
// accents, and the vendors' tools turn a backslash into a slash. The object of such a
// name may not be the one that is overwritten, so it earns no credit.
func hasOneKey(name string) bool {
	return utf8.ValidString(name) && norm.NFC.IsNormalString(name) && !strings.Contains(name, `\`)
}
