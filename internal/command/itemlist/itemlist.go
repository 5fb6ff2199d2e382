// Package itemlist counts or returns the items that a purge would send from a list.
// Its errors continue a sentence that starts with the name of the list.
package itemlist

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// Rules say what an item can be.
type Rules struct {
	// AllowsNumbers is for items such as cache tags. A lone number is never an item.
	AllowsNumbers bool
}

// Count gives a line with two readings the larger count. It counts repeats, because the purge may send them.
func Count(content []byte, rules Rules) (int64, error) { return read(content, rules, nil) }

// Items returns the items as parse gives them back. A line with two readings is an error.
func Items(content []byte, parse func(string) (string, error)) ([]string, error) {
	found := &collector{parse: parse}
	count, err := read(content, Rules{}, found)
	if err == nil && int64(len(found.items)) != count {
		err = errors.New("has an entry with no address")
	}
	return found.items, err
}

// collector keeps the items of a list, and the first problem with one. A nil collector keeps nothing.
type collector struct {
	parse func(string) (string, error)
	items []string
	err   error
}

func (c *collector) take(text string) {
	if c == nil || c.err != nil {
		return
	}
	item, err := c.parse(text)
	c.items = append(c.items, item)
	if err != nil {
		c.err = fmt.Errorf("an item %w", err)
	}
}

// refuseDoubt is for a line that may hold more items than were taken from it.
func (c *collector) refuseDoubt() {
	if c != nil {
		c.err = cmp.Or(c.err, errSeveral)
	}
}

func (c *collector) problem() error {
	if c == nil {
		return nil
	}
	return c.err
}

func read(content []byte, rules Rules, found *collector) (int64, error) {
	text := string(charset.ToUTF8(content))
	switch start := strings.TrimLeftFunc(text, isBlank); {
	case strings.HasPrefix(start, "[") && !bracketedName.MatchString(start):
		return countJSON(text, found)
	case strings.HasPrefix(start, "<"):
		return countSitemap(text, found)
	}
	return countLines(text, rules, found)
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func lineError(number int, problem error) error {
	return fmt.Errorf("has a problem on line %d: %w", number, problem)
}
