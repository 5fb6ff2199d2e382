package upload

import (
	"context"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Versioning is whether a bucket keeps what is overwritten.
type Versioning int

// The states. All but NeverVersioned may keep it, and so does the zero value.
const (
	VersioningUnknown Versioning = iota
	NeverVersioned
	VersioningEnabled
	VersioningSuspended
)

// Rules are what decides growth, beside the files and the objects.
type Rules struct {
	Versioning Versioning
	// SkipUnchanged says that the uploader sends only files whose content differs.
	SkipUnchanged bool
	// IsFull is set if any write could be refused, so that it matters whether there is one.
	IsFull bool
}

// Change is what an upload does to a bucket.
type Change struct {
	// Growth is the most bytes that it adds.
	Growth decimal.Decimal
	// These count files. SameSize ones may or may not be sent, and add nothing either way.
	New, Overwritten, Unchanged, SameSize int

	versioning Versioning
}

// Writes reports whether a file is known to be sent.
func (c Change) Writes() bool { return c.New+c.Overwritten > 0 }

// Change reads a file's content only if that can change the growth, or can show that nothing is written to a full bucket.
func (c Comparison) Change(ctx context.Context, rules Rules) (Change, error) {
	change := Change{versioning: rules.Versioning}
	var undecided []int
	for i, f := range c.folder.Files {
		if object := c.stored[i]; rules.SkipUnchanged && object.hasMD5 && object.size == f.Size {
			undecided = append(undecided, i)
		} else {
			change.send(f, object)
		}
	}
	if rules.Versioning == NeverVersioned && (!rules.IsFull || change.Writes()) {
		change.SameSize = len(undecided)
		return change, nil
	}

	same, err := c.unchanged(ctx, undecided)
	if err != nil {
		return Change{}, err
	}
	for n, i := range undecided {
		if same[n] {
			change.Unchanged++
		} else {
			change.send(c.folder.Files[i], c.stored[i])
		}
	}
	return change, nil
}

// send gives a file that shrinks no credit, since it may be the last to go.
func (c *Change) send(f site.File, object stored) {
	added := f.Size
	if object.exists {
		c.Overwritten++
	} else {
		c.New++
	}
	if object.exists && c.versioning == NeverVersioned {
		added = max(f.Size-object.size, 0)
	}
	c.Growth = c.Growth.Add(decimal.NewFromInt(added))
}

// Files counts the files in a few words: "2 new files, 1 overwritten".
func (c Change) Files() string {
	var counts []string
	for _, kind := range []struct {
		count int
		name  string
	}{{c.New, "new"}, {c.Overwritten, "overwritten"}, {c.Unchanged, "unchanged"}, {c.SameSize, "same-size"}} {
		switch {
		case kind.count == 0:
		case len(counts) == 0:
			counts = append(counts, words.Count(kind.count, kind.name+" file", kind.name+" files"))
		default:
			counts = append(counts, fmt.Sprint(kind.count, " ", kind.name))
		}
	}
	return strings.Join(counts, ", ")
}

// Caveat is a sentence on why overwritten files count in full, if any do.
func (c Change) Caveat() string {
	if c.Overwritten == 0 {
		return ""
	}
	return overwriteRules[c.versioning]
}

var overwriteRules = map[Versioning]string{
	VersioningEnabled:   "Versioning is enabled, so each overwritten file adds its whole size.",
	VersioningSuspended: "Versioning is suspended, and older versions may stay in the bucket, so each overwritten file counts with its whole size.",
	VersioningUnknown:   "The bucket's versioning setting could not be read, so each overwritten file counts with its whole size.",
}
