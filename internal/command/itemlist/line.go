package itemlist

import (
	"errors"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	errSeveral = errors.New("it may hold several items. Write one item on each line. " +
		"If it is one item, give the list as a JSON array of strings, which leaves no doubt")
	errMarkup = errors.New("it looks like a part of a JSON or XML document. Write one item on each line, or give only a JSON array of strings or a sitemap")
)

const (
	// punctuation parts items as a space does. Chinese keyboards type the last three.
	punctuation = ",;，；、"
	quotes      = "\"'`"
)

func isSeparator(r rune) bool {
	// A list can have millions of lines, and most of their characters are in this range.
	if r > ';' && r < unicode.MaxASCII {
		return false
	}
	return isBlank(r) || strings.ContainsRune(punctuation, r)
}

func isSeparatorOrQuote(r rune) bool { return isSeparator(r) || strings.ContainsRune(quotes, r) }

// bracketedName matches the start of a name such as "[slug].html", which no JSON array has.
var bracketedName = regexp.MustCompile(`^\[[^"'{\r\n]*\] ?[^\s\[\]"',]`)

func isMarkup(line string) bool {
	return strings.ContainsAny(line[:1], "[]{}<") && !bracketedName.MatchString(line)
}

// countLine takes a line that is trimmed and not blank. If the line is doubtful, it may hold more items than the count.
func countLine(line string, found *collector) (count int64, isDoubtful bool) {
	line = strings.TrimFunc(strings.TrimPrefix(line, "- "), isSeparatorOrQuote)
	for line != "" {
		end, isEndDoubtful := endOfItem(line)
		item := strings.TrimRightFunc(line[:end], isSeparatorOrQuote)
		isDoubtful = isDoubtful || isEndDoubtful || schemeLength(item) == 0 && end < len(line)
		found.take(item)
		count, line = count+1, line[end:]
	}
	return count, isDoubtful
}

// schemeLength is that of "https://" or "http://" at the start of the text, or 0.
func schemeLength(text string) int {
	for _, scheme := range []string{"https://", "http://"} {
		if len(text) >= len(scheme) && strings.EqualFold(text[:len(scheme)], scheme) {
			return len(scheme)
		}
	}
	return 0
}

// endOfItem finds where the next URL of the line starts. A URL can also be a part of the
// item, as a parameter's value or as what an image service fetches.
func endOfItem(line string) (end int, isDoubtful bool) {
	var isInQuery, isInInnerURL bool
	for i := 1; i < len(line); i++ {
		switch line[i] {
		case '?':
			isInQuery = true
		case '&':
			isInInnerURL = false
		}
		if line[i]|0x20 != 'h' || schemeLength(line[i:]) == 0 {
			continue
		}
		before := strings.TrimRight(line[:i], quotes)
		switch last, _ := utf8.DecodeLastRuneInString(before); {
		// A parameter can hold a list of URLs, with commas between them.
		case isSeparator(last) && isInInnerURL && !isBlank(last) && len(before) == i:
			isDoubtful = true
		// A comment at the end of a line can hold a URL.
		case isSeparator(last):
			return i, isDoubtful || strings.Contains(before, " #")
		case isInQuery && (last == '=' || last == '?'):
		case last == '/' && !isInQuery && !isInInnerURL && !strings.EqualFold(hostOf(line), hostOf(line[i:])):
		default:
			isDoubtful = true
		}
		isInInnerURL = true
	}
	return len(line), isDoubtful
}

func hostOf(url string) string {
	const longestHost = 260
	url = url[schemeLength(url):]
	host, _, _ := strings.Cut(url[:min(len(url), longestHost)], "/")
	return host
}
