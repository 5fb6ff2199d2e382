// Package record keeps, for each file of a site, its checksum and the release in which it last changed. From that,
// any purge can tell what has changed since it last finished.
package record

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
)

// The limits of a record.
const (
	// MaxBehind is the most releases that a purge can be behind, and still learn which files changed.
	MaxBehind = 50
	// MaxFiles counts the deleted files too, but the record forgets old releases before it refuses a site.
	MaxFiles = 500_000
)

// sumSize keeps a record small. Two different files have the same sum by a chance of 1 in 2^96.
const sumSize = 12

// Source says where a release's files are, so that a purge can read them again.
type Source struct {
	Folder string `json:"-"`
	// Excludes are sorted.
	Excludes     []string `json:"excludes,omitempty"`
	AllowMissing bool     `json:"allow_missing,omitempty"`
}

// Equal reports whether the two have the same settings.
func (s Source) Equal(other Source) bool {
	return s.Folder == other.Folder && s.AllowMissing == other.AllowMissing && slices.Equal(s.Excludes, other.Excludes)
}

// Record is one release of a site.
type Record struct {
	Source Source
	// history has the ID of this release, and then those of the earlier ones.
	history []string
	// files are in the order of their names.
	files []file
}

type file struct {
	name string
	// sum is empty for a deleted file.
	sum string
	// age is how many releases have followed the one in which the file last changed. It stops at MaxBehind.
	age byte
}

// ID is new for each release.
func (r Record) ID() string { return r.history[0] }

const idSize = 16

// First starts a history that no earlier purge can be part of. The entries are sorted by name, and have SHA-256 sums.
func First(source Source, entries []checksum.Entry) Record {
	id := make([]byte, idSize)
	_, _ = rand.Read(id) // It cannot fail.
	r := Record{Source: source, history: []string{hex.EncodeToString(id)}}
	for _, entry := range entries {
		r.files = append(r.files, file{name: entry.Name, sum: entry.Sum[:sumSize]})
	}
	return r
}

// Differences names, in order, the files in which the entries differ from this release.
func (r Record) Differences(entries []checksum.Entry) (names []string) {
	for _, f := range r.files {
		for len(entries) > 0 && entries[0].Name < f.name {
			names = append(names, entries[0].Name)
			entries = entries[1:]
		}
		sum := ""
		if len(entries) > 0 && entries[0].Name == f.name {
			sum = entries[0].Sum[:sumSize]
			entries = entries[1:]
		}
		if sum != f.sum {
			names = append(names, f.name)
		}
	}
	for _, entry := range entries {
		names = append(names, entry.Name)
	}
	return names
}

// Next returns the record for the folder as it is now. The ID follows from the last ID and the content, so a plan and its apply agree on it.
func (r Record) Next(source Source, entries []checksum.Entry) Record {
	if slices.Equal(r.Source.Excludes, source.Excludes) && len(r.Differences(entries)) == 0 {
		r.Source = source
		return r
	}
	next := Record{Source: source, files: make([]file, 0, len(entries))}
	earlier := r.files
	digest := sha256.New()
	digest.Write([]byte(r.ID() + strings.Join(source.Excludes, "\x00")))
	for _, entry := range entries {
		for ; len(earlier) > 0 && earlier[0].name < entry.Name; earlier = earlier[1:] {
			next.files = append(next.files, earlier[0].withSum(""))
		}
		now := file{name: entry.Name, sum: entry.Sum[:sumSize]}
		if len(earlier) > 0 && earlier[0].name == entry.Name {
			now, earlier = earlier[0].withSum(now.sum), earlier[1:]
		}
		next.files = append(next.files, now)
		digest.Write([]byte(now.name + "\x00" + now.sum))
	}
	for _, gone := range earlier {
		next.files = append(next.files, gone.withSum(""))
	}
	next.history = append([]string{hex.EncodeToString(digest.Sum(nil)[:idSize])}, r.history...)
	return next.reaching(MaxBehind)
}

// withSum returns the file as the next release has it.
func (f file) withSum(sum string) file {
	if sum != f.sum {
		return file{name: f.name, sum: sum}
	}
	f.age = min(f.age+1, MaxBehind)
	return f
}

// reaching forgets all but so many earlier releases, and the deleted files that only the forgotten ones had.
func (r Record) reaching(behind int) Record {
	r.history = r.history[:min(len(r.history), behind+1)]
	r.files = slices.DeleteFunc(slices.Clone(r.files), func(f file) bool { return f.sum == "" && int(f.age) >= len(r.history)-1 })
	return r
}

// ChangesSince returns the files that changed in any release after the one with that ID. A file that changed back counts too,
// because the CDN may hold what was there in between.
func (r Record) ChangesSince(id string) (changes purge.Changes, isKnown bool) {
	behind := slices.Index(r.history, id)
	if behind < 0 {
		return changes, false
	}
	for _, f := range r.files {
		switch hasChanged, exists := int(f.age) < behind, f.sum != ""; {
		case hasChanged && exists:
			changes.Changed = append(changes.Changed, f.name)
		case hasChanged:
			changes.Deleted = append(changes.Deleted, f.name)
		case exists:
			changes.Unchanged = append(changes.Unchanged, f.name)
		}
	}
	return changes, true
}
