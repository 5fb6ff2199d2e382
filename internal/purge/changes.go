package purge

import (
	"crypto/sha256"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Changes says which files differ from what the CDN may still hold. Each list of names is in order.
type Changes struct {
	// Changed also has the files that are new.
	Changed, Deleted, Unchanged []string
	// Digest goes into the keys of the batches.
	Digest []byte
}

// has reports whether any release has the file.
func (c Changes) has(name string) bool {
	return slices.ContainsFunc([][]string{c.Changed, c.Deleted, c.Unchanged}, func(names []string) bool {
		_, isFound := slices.BinarySearch(names, name)
		return isFound
	})
}

// Releases are a new release, and the releases that the CDN may still hold. Each list of entries is in the order of its names.
type Releases struct {
	Files []checksum.Entry
	// MD5s has the MD5 of each of the files. It is needed only if a previous release has MD5s.
	MD5s     []string
	Previous [][]checksum.Entry
	// Excluded names the files of any release that never need a purge. They are in none of the lists above.
	Excluded []string
}

// Changes returns the files that differ from any previous release. A previous release that equals the new one is not
// in the digest, so saving the new release beside the previous ones does not change any key.
func (r Releases) Changes() Changes {
	isChanged := slices.Repeat([]bool{len(r.Previous) == 0}, len(r.Files))
	var deleted, digests []string
	for _, previous := range r.Previous {
		gone, differs := r.compareWith(previous, isChanged)
		deleted = append(deleted, gone...)
		if differs || len(gone) > 0 {
			digests = append(digests, digestOf(previous))
		}
	}
	changes := Changes{
		Deleted: words.Distinct(deleted), Unchanged: slices.Clone(r.Excluded),
		Digest: []byte(digestOf(r.Files) + strings.Join(words.Distinct(digests), "")),
	}
	for i, file := range r.Files {
		if isChanged[i] {
			changes.Changed = append(changes.Changed, file.Name)
		} else {
			changes.Unchanged = append(changes.Unchanged, file.Name)
		}
	}
	changes.Unchanged = words.Distinct(changes.Unchanged)
	return changes
}

// compareWith marks the files that the previous release lacks, or has with another sum.
func (r Releases) compareWith(previous []checksum.Entry, isChanged []bool) (deleted []string, differs bool) {
	for i, file := range r.Files {
		for ; len(previous) > 0 && previous[0].Name < file.Name; previous = previous[1:] {
			deleted = append(deleted, previous[0].Name)
		}
		isSame := false
		if len(previous) > 0 && previous[0].Name == file.Name {
			isSame, previous = previous[0].Sum == file.Sum || r.MD5s != nil && previous[0].Sum == r.MD5s[i], previous[1:]
		}
		isChanged[i], differs = isChanged[i] || !isSame, differs || !isSame
	}
	for _, entry := range previous {
		deleted = append(deleted, entry.Name)
	}
	return deleted, differs
}

func digestOf(entries []checksum.Entry) string {
	digest := sha256.New()
	var line []byte
	for _, entry := range entries {
		line = append(append(append(line[:0], entry.Name...), 0, byte(len(entry.Sum))), entry.Sum...) //nolint:gosec // A sum has at most 32 bytes.
		digest.Write(line)
	}
	return string(digest.Sum(nil))
}
