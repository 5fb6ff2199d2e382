// Package words puts counts, lists and figures into text.
package words

import (
	"fmt"
	"slices"
	"strconv"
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

// FirstOf keeps at most so many texts, and then says how many more there are.
func FirstOf(texts []string, most int) []string {
	if len(texts) <= most {
		return texts
	}
	return append(texts[:most:most], fmt.Sprintf("and %d more", len(texts)-most))
}

// Quoted puts each text in quotes, with escapes for what cannot be printed.
func Quoted(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return quoted
}

// Indented puts each text on a line of its own, after a line break. Terraform does not wrap such lines.
func Indented(texts []string) string { return "\n  " + strings.Join(texts, "\n  ") }

// Distinct returns the texts sorted and without repeats.
func Distinct(texts []string) []string {
	sorted := slices.Clone(texts)
	slices.Sort(sorted)
	return slices.Compact(sorted)
}

// Paragraphs puts a blank line between the texts that are not empty.
func Paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n\n")
}
