package itemlist

import (
	"path"
	"regexp"
	"strings"
	"unicode"
)

// escapedBreak is a line break as GitHub Actions, JSON or PowerShell spell it.
var escapedBreak = regexp.MustCompile("%(25)*0[aAdD]|[\\\\`][nr]")

// address matches the start of a path, a host or a URL of any scheme.
var address = regexp.MustCompile(`^(\.{0,2}/|([\w-]+\.)+[a-zA-Z]{2,}(:\d+)?/|\w+://)`)

var scheme = regexp.MustCompile(`(?i)https?://`)

// mostItemsIn is the count of a line if every separator in it parts two items.
func mostItemsIn(line string) (most int64) {
	// Most lines have no escaped break, and this is far quicker than the search.
	if strings.Contains(line, "%0") || strings.Contains(line, "%25") || strings.ContainsAny(line, "\\`") {
		line = escapedBreak.ReplaceAllLiteralString(line, "\n")
	}
	hasURL := strings.Contains(line, "://")
	for text := range strings.SplitSeq(strings.TrimPrefix(line, "- "), "\n") {
		switch {
		case strings.HasPrefix(text, "#"):
		case hasSpacesInItsName(strings.TrimFunc(text, isSeparatorOrQuote)):
			most++
		default:
			for word := range strings.FieldsFuncSeq(text, isBlank) {
				most += mostItemsInWord(word, hasURL)
			}
		}
	}
	return most
}

// mostItemsInWord passes over the parameters of a query, as in "?process=resize,w_100".
// A number beside a URL is a column of a table, and not an item.
func mostItemsInWord(word string, isBesideURL bool) (most int64) {
	var isInQuery bool
	for item := range strings.FieldsFuncSeq(word, isSeparatorOrBar) {
		item = strings.Trim(item, quotes)
		if item == "" || isInQuery && !couldEndItem(item) && !address.MatchString(item) {
			continue
		}
		isInQuery = strings.Contains(item, "?")
		if !isBesideURL || strings.ContainsFunc(item, func(r rune) bool { return r == '/' || unicode.IsLetter(r) }) {
			most++
		}
	}
	return most
}

func isSeparatorOrBar(r rune) bool { return r == '|' || isSeparator(r) }

// couldEndItem reports whether the text ends in a file's extension or a slash, or has a query.
func couldEndItem(text string) bool {
	return strings.ContainsAny(text, "?#") || strings.HasSuffix(text, "/") || strings.ContainsFunc(path.Ext(text), unicode.IsLetter)
}

// hasSpacesInItsName reports whether the text is one address with spaces, such as "/my file.html".
// Only its first word may start an item, and only its last word may end one.
func hasSpacesInItsName(text string) bool {
	words := strings.Split(text, " ")
	for i, word := range words {
		isFirst, isLast := i == 0, i == len(words)-1
		if isFirst && isLast || strings.ContainsFunc(word, isSeparatorOrBar) {
			return false
		}
		word = strings.Trim(word, quotes)
		if address.MatchString(word) != isFirst || couldEndItem(word) != isLast {
			return false
		}
	}
	return true
}
