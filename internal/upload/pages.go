package upload

import (
	"context"
	"errors"
)

// Cursor asks for the keys with a prefix: those after a key, or else from where a page's Next says.
type Cursor struct {
	Prefix, After, Next string
	// Unescaped asks for the keys as they are. Some servers ignore the rest of the cursor otherwise.
	Unescaped bool
}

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
var ErrNoProgress = errors.New("the vendor says that more keys follow, but never sends them")

// maxEmptyPages is how many pages in a row may be empty and truncated.
const maxEmptyPages = 100

// pager gives pages that lead on, and an error in place of one that does not.
type pager struct {
	list        Lister
	isUnescaped bool
	// taken holds the ways on that the pages so far have offered.
	taken      map[Cursor]bool
	emptyPages int
}

func (p *pager) get(ctx context.Context, cursor Cursor) (Page, error) {
	cursor.Unescaped = p.isUnescaped
	page, err := p.list(ctx, cursor)
	switch {
	case err != nil || p.leadsOn(cursor.Prefix, page):
		return page, err
	case p.isUnescaped:
		return Page{}, ErrNoProgress
	}
	p.isUnescaped = true
	return p.get(ctx, cursor)
}

func (p *pager) leadsOn(prefix string, page Page) bool {
	if !page.IsTruncated {
		return true
	}
	var ways []Cursor
	p.emptyPages++
	if len(page.Objects) > 0 {
		p.emptyPages, ways = 0, append(ways, Cursor{Prefix: prefix, After: page.lastKey()})
	}
	if page.Next != "" {
		ways = append(ways, Cursor{Prefix: prefix, Next: page.Next})
	}
	leadsOn := len(ways) > 0 && p.emptyPages <= maxEmptyPages
	for _, way := range ways {
		leadsOn, p.taken[way] = leadsOn && !p.taken[way], true
	}
	return leadsOn
}

func (p Page) lastKey() string { return p.Objects[len(p.Objects)-1].Key }

// following is the cursor for the page after this one, by the vendor's own marker if there is one.
func (p Page) following(prefix string) Cursor {
	if p.Next == "" {
		return Cursor{Prefix: prefix, After: p.lastKey()}
	}
	return Cursor{Prefix: prefix, Next: p.Next}
}
