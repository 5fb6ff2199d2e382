package upload

import (
	"context"
	"fmt"

	"github.com/shopspring/decimal"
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

// Change hashes files only where their content bears on the growth, or on whether a
// full bucket is written to.
func (c Comparison) Change(ctx context.Context, rules Rules) (Change, error) {
	change := Change{versioning: rules.Versioning}
	var undecided []int
	for i, f := range c.folder.files {
		if object := c.stored[i]; rules.SkipUnchanged && object.hasMD5 && object.size == f.size {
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
			change.send(c.folder.files[i], c.stored[i])
		}
	}
	return change, nil
}

// send gives a file that shrinks no credit, since it may be the last to go.
func (c *Change) send(f file, object stored) {
	added := f.size
	if object.exists {
		c.Overwritten++
	} else {
		c.New++
	}
	if object.exists && c.versioning == NeverVersioned {
		added = max(f.size-object.size, 0)
	}
	c.Growth = c.Growth.Add(decimal.NewFromInt(added))
}

// String gives the change in whole sentences.
func (c Change) String() string {
	files := fmt.Sprintf("%d new, %d overwritten", c.New, c.Overwritten)
	if c.Unchanged > 0 {
		files += fmt.Sprintf(", %d unchanged", c.Unchanged)
	}
	if c.SameSize > 0 {
		files += fmt.Sprintf(", %d the same size as stored", c.SameSize)
	}
	return fmt.Sprintf("The upload adds %s (files: %s). %s", c.Growth, files, overwriteRules[c.versioning])
}

var overwriteRules = map[Versioning]string{
	NeverVersioned:      "The bucket has never been versioned, so an overwrite adds only the difference in size.",
	VersioningEnabled:   "Versioning is enabled, so an overwrite adds its whole size.",
	VersioningSuspended: "Versioning is suspended, and older versions may stay, so an overwrite adds its whole size.",
	VersioningUnknown:   "The bucket's versioning state was refused or unclear, so an overwrite adds its whole size.",
}
