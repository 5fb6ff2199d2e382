package itemlist

import (
	"path"
	"regexp"
	"strings"
	"unicode"
)

// escapedBreak is a line break as GitHub Actions, JSON or PowerShell spell it.
var escapedBreak = regexp.MustCompile("%(25)*0[aAdD]|[\\\\`][nr]")

var scheme = regexp.MustCompile(`(?i)https?://`)

// piecesIn is the count of a doubtful line if it is cut at every separator, and before every URL.
func piecesIn(line string) (count int64) {
	line = scheme.ReplaceAllString(escapedBreak.ReplaceAllLiteralString(line, " "), " $0")
	for piece := range strings.FieldsFuncSeq(strings.TrimPrefix(line, "- "), isSeparatorOrBar) {
		if strings.Trim(piece, quotes) != "" {
			count++
		}
	}
	return count
}

// mostItemsIn is the count of a line if every separator in it parts two items.
func mostItemsIn(line string) (most int64) {
	// Most lines have no escaped break, and this is far quicker than the search.
	if strings.Contains(line, "%0") || strings.Contains(line, "%25") || strings.ContainsAny(line, "\\`") {
		line = escapedBreak.ReplaceAllLiteralString(line, "\n")
	}
	for text := range strings.SplitSeq(line, "\n") {
		switch {
		case strings.HasPrefix(text, "#"):
		case isFileNameWithSpaces(strings.TrimFunc(strings.TrimPrefix(text, "- "), isSeparatorOrQuote)):
			most++
		default:
			for word := range strings.FieldsFuncSeq(text, isBlank) {
				most += mostItemsInWord(word)
			}
		}
	}
	return most
}

// mostItemsInWord takes text with no blank. It passes over numbers, which are no items, and
// over the parameters of a query, as in "?process=resize,w_100".
func mostItemsInWord(word string) (most int64) {
	var isInQuery bool
	for item := range strings.FieldsFuncSeq(word, isSeparatorOrBar) {
		item = strings.Trim(item, quotes)
		if isInQuery && !couldEndItem(item) && schemeLength(item) == 0 {
			continue
		}
		isInQuery = strings.Contains(item, "?")
		if strings.ContainsFunc(item, func(r rune) bool { return r == '/' || unicode.IsLetter(r) }) {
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

// isFileNameWithSpaces reports whether the text has spaces, and only its last word could end an item, as in "/my file.html".
func isFileNameWithSpaces(text string) bool {
	words := strings.Split(text, " ")
	for i, word := range words {
		if len(words) == 1 || couldEndItem(strings.Trim(word, quotes)) != (i == len(words)-1) || strings.ContainsFunc(word, isSeparatorOrBar) || i > 0 && schemeLength(word) > 0 {
			return false
		}
	}
	return true
}
