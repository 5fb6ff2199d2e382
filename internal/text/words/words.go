// Package words puts counts, lists and figures into text.
package words

import (
	"fmt"
	"strings"
)

// Pick returns the singular or the plural form.
func Pick(count int, one, many string) string {
	if count == 1 {
		return one
	}
	return many
}

// Count gives "1 file" or "2 files".
func Count(count int, one, many string) string {
	return fmt.Sprint(count, " ", Pick(count, one, many))
}

// List gives "a, b and c". It needs at least one name.
func List(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}
