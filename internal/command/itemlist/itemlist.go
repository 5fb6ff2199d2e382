// Package itemlist counts or returns the items that a purge would send from a list. Where a list
// could be read in two ways, it gives both counts or an error, and never the lower count alone.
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

// Counts are the items of a list under its likeliest reading, and under the one that gives the most.
type Counts struct {
	Likely, Most int64
	// Doubt is set if the two differ. It names the first such line, and follows the name of the list.
	Doubt error
}

// Count takes time in proportion to the content. It counts repeats, since the purge may
// send them. Its error follows the name of the list.
func Count(content []byte, rules Rules) (Counts, error) { return read(content, rules, nil) }

// Items returns the items as parse gives them back. A list that can be read in two ways is an error.
// Its error follows the name of the list.
func Items(content []byte, parse func(string) (string, error)) ([]string, error) {
	found := &collector{parse: parse}
	counts, err := read(content, Rules{}, found)
	if err = cmp.Or(err, counts.Doubt); err == nil && int64(len(found.items)) != counts.Likely {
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
	if c.items = append(c.items, item); err != nil {
		c.err = fmt.Errorf("an item %w", err)
	}
}

func (c *collector) problem() error {
	if c == nil {
		return nil
	}
	return c.err
}

func read(content []byte, rules Rules, found *collector) (Counts, error) {
	text := string(charset.ToUTF8(content))
	switch start := strings.TrimLeftFunc(text, isBlank); {
	case strings.HasPrefix(start, "[") && !bracketedName.MatchString(start):
		return exactly(countJSON(text, found))
	case strings.HasPrefix(start, "<"):
		return exactly(countSitemap(text, found))
	}
	return countLines(text, rules, found)
}

func exactly(count int64, err error) (Counts, error) { return Counts{Likely: count, Most: count}, err }

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func lineError(number int, problem error) error {
	return fmt.Errorf("has a problem on line %d: %w", number, problem)
}
