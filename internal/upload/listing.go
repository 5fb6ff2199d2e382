package upload

import (
	"context"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// maxExtraPages is how many pages that hold none of the files are read to learn a bucket's usage.
const maxExtraPages = 10

// ErrTooLarge ends a listing of the whole bucket that has used up its extra pages.
var ErrTooLarge = errors.New("the bucket has too many objects to list")

// Target is where a folder goes.
type Target struct {
	List Lister
	// Prefix is as ParsePrefix gives it.
	Prefix string
	// NeedsUsage reports whether the whole bucket is worth listing. It may wait for its answer.
	NeedsUsage func() bool
	// MayFallBack reports whether the comparison may go on after this failure of a page that only the usage needs.
	MayFallBack func(error) bool
}

// Compare lists the whole bucket if that is needed, allowed and cheap. Otherwise it lists
// what it must of the prefix, so that the calls grow with the folder and not the bucket.
func Compare(ctx context.Context, folder site.Folder, target Target) (Comparison, error) {
	s := scan{Comparison: InEmptyBucket(folder), Target: target, pages: pager{list: target.List, taken: map[Cursor]bool{}}}
	s.prefix, s.IsWhole = target.Prefix, false
	cursor := Cursor{Prefix: target.Prefix}
	if target.Prefix != "" && target.NeedsUsage() {
		cursor = Cursor{}
	}
	for hasMore := true; hasMore; {
		page, err := s.pages.get(ctx, cursor)
		switch isOnlyForUsage := cursor.Prefix != target.Prefix || !s.hasFilesLeft(); {
		case err == nil:
			cursor, hasMore = s.after(cursor, page)
		case isOnlyForUsage && target.MayFallBack(err):
			s.CutShortBy = err
			cursor, hasMore = s.narrowed(), s.hasFilesLeft()
		default:
			return Comparison{}, err
		}
		site.ReporterIn(ctx)(site.Progress{Step: site.Listing, Files: s.passed})
	}
	return s.Comparison, nil
}

// scan is a comparison under way.
type scan struct {
	Comparison
	Target
	pages pager
	// reached is the highest key so far, and passed counts the files up to it.
	reached            string
	passed, extraPages int
	// isNarrow is set once the scan looks only for the files.
	isNarrow bool
	// isUnordered is set once a key has come out of order. Any file could then still follow.
	isUnordered bool
}

func (s *scan) hasFilesLeft() bool {
	return s.passed < len(s.folder.Files) || s.isUnordered && s.found < len(s.folder.Files)
}

// after takes in the page that the cursor gave, and returns the cursor of the next one to read.
func (s *scan) after(cursor Cursor, page Page) (_ Cursor, hasMore bool) {
	passed, found := s.passed, s.found
	othersAtEnd := s.take(page)
	if !page.IsTruncated {
		s.IsWhole = cursor.Prefix == "" && !s.isNarrow
		return Cursor{}, false
	}
	if s.passed == passed && s.found == found {
		s.extraPages++
	}
	if !s.isNarrow && s.NeedsUsage() {
		if s.extraPages <= maxExtraPages {
			return page.following(""), true
		}
		s.CutShortBy = ErrTooLarge
	}
	s.isNarrow = true
	if !s.hasFilesLeft() {
		return Cursor{}, false
	}
	// Only a page that ends in a long run of other objects shows that a jump would skip some.
	isAmongOthers := othersAtEnd*2 > len(page.Objects)
	if jump := s.jump(); cursor.Prefix != s.Prefix || isAmongOthers && jump.After > max(s.reached, page.lastKey()) {
		return s.narrowed(), true
	}
	return page.following(s.Prefix), true
}

// take notes a page's objects, and counts those at its end that no file has.
func (s *scan) take(page Page) (othersAtEnd int) {
	for _, object := range page.Objects {
		othersAtEnd++
		if s.note(object) {
			othersAtEnd = 0
		}
		// A parallel file system lists its folders ahead of their turn.
		if !strings.HasSuffix(object.Key, "/") {
			s.isUnordered, s.reached = s.isUnordered || object.Key < s.reached, max(s.reached, object.Key)
		}
	}
	s.passed = s.filesUpTo(s.reached)
	return othersAtEnd
}

// narrowed gives up on the rest of the bucket, and returns the way to the files that are left.
func (s *scan) narrowed() Cursor {
	s.isNarrow = true
	return s.jump()
}

// jump is the cursor for the next file, or for the whole prefix if keys have no order to go by.
func (s *scan) jump() Cursor {
	cursor := Cursor{Prefix: s.Prefix}
	if s.reached != "" && !s.isUnordered && s.passed < len(s.folder.Files) {
		cursor.After = max(s.reached, justBefore(s.Prefix+s.folder.Files[s.passed].Name))
	}
	return cursor
}

// justBefore returns a key that sorts before the given key, and so close to it that few keys are likely to be between them. It
// adds only printable characters, because no vendor says how it treats others in a marker.
func justBefore(key string) string {
	const high = "~"
	var end int
	for i, r := range key {
		if r == utf8.RuneError || i+utf8.RuneLen(r)+len(high) > maxKeySize {
			break
		}
		end = i + utf8.RuneLen(r)
	}
	last, size := utf8.DecodeLastRuneInString(key[:end])
	if size == 0 || !unicode.IsPrint(last-1) || last-1 == utf8.RuneError {
		return key[:end-size]
	}
	return key[:end-size] + string(last-1) + high
}
