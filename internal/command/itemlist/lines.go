package itemlist

import (
	"cmp"
	"errors"
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

var (
	errNumber      = errors.New("it holds only a number, or a number and a remark, and so is not an item. To give an amount, write the number in place of @FILE")
	errPlaceholder = errors.New(`it holds what a program prints in place of a missing value or a whole list, such as "null" from jq. Check the command that made the list`)
	errControl     = errors.New("it holds a control character, such as a colour code. If the list is compressed or a spreadsheet, export it. " +
		"Save it as UTF-8")
	errCommented = errors.New(`it starts with "#", so all of its URLs would count as a comment. Write one item on each line`)

	number = regexp.MustCompile(`^["']?[+-]?\d[\d.,_ ]*([eE][+-]?\d+)?["']?$`)
	// leadingNumber matches a line such as "1500 urls.txt" or "404: Not Found". If it is the whole list, it is an amount or an error.
	leadingNumber = regexp.MustCompile(`^\d+:?\s`)
)

// isPlaceholder knows what jq, JavaScript, Python and PowerShell print.
func isPlaceholder(line string) bool {
	return line == "null" || line == "undefined" || line == "None" ||
		strings.HasPrefix(line, "System.") && (strings.HasSuffix(line, "]") || strings.HasPrefix(line, "System.Collections."))
}

// lineBreaks has each character that some editor or program ends a line with.
const lineBreaks = "\n\r\v\f\u0085\u2028\u2029\x00"

// lines gives the lines that are not blank, trimmed, with their numbers.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for n := 1; text != ""; n++ {
			line := text
			if end := strings.IndexFunc(text, isLineBreak); end < 0 {
				text = ""
			} else {
				_, size := utf8.DecodeRuneInString(text[end:])
				if strings.HasPrefix(text[end:], "\r\n") {
					size = 2
				}
				line, text = text[:end], text[end+size:]
			}
			line = strings.TrimFunc(line, isBlank)
			if line != "" && !yield(n, line) {
				return
			}
		}
	}
}

func isLineBreak(r rune) bool {
	return (r < ' ' || r > '~') && strings.ContainsRune(lineBreaks, r)
}

func isControl(r rune) bool { return r != '\t' && unicode.IsControl(r) }

func countLines(text string, rules Rules, found *collector) (count int64, _ error) {
	// NUL marks where each item ends, so a name with a space in it is in no doubt.
	isMarked := strings.Contains(text, "\x00") && !strings.ContainsAny(strings.TrimRight(text, "\r\n"), "\r\n")
	if !isMarked && strings.Contains(strings.TrimRight(text, "\x00"), "\x00") {
		return 0, charset.ErrNotUTF8
	}
	var linesWithItems, numberLine, crowdedComment int
	for n, line := range lines(text) {
		var items int64
		var isDoubtful bool
		var err error
		if !strings.HasPrefix(line, "#") {
			items, isDoubtful = countLine(line, found)
			err = problemOf(line, rules.AllowsNumbers)
		} else if strings.Count(line, "://") > 1 {
			crowdedComment = n
		}
		most := items
		switch {
		case isMarked:
		case isDoubtful:
			most = max(items, mostItemsIn(scheme.ReplaceAllString(line, " $0")))
		default:
			most = max(items, mostItemsIn(line))
		}
		if most > items {
			found.refuseDoubt()
		}
		if err := cmp.Or(err, found.problem()); err != nil {
			return 0, lineError(n, err)
		}
		if !isMarked && leadingNumber.MatchString(line) || number.MatchString(line) {
			numberLine = n
		}
		if items > 0 {
			linesWithItems++
		}
		count += most
	}
	switch {
	case linesWithItems == 1 && numberLine > 0:
		return 0, lineError(numberLine, errNumber)
	case linesWithItems == 0 && crowdedComment > 0:
		return 0, lineError(crowdedComment, errCommented)
	default:
		return count, nil
	}
}

// problemOf says why a line cannot be a part of a list.
func problemOf(line string, allowsNumber bool) error {
	switch {
	case isMarkup(line):
		return errMarkup
	case strings.ContainsFunc(line, isControl):
		return errControl
	case isPlaceholder(line):
		return errPlaceholder
	case number.MatchString(line) && (!allowsNumber || strings.ContainsFunc(line, isSeparator)):
		return errNumber
	default:
		return nil
	}
}

// countMarkedItem takes text that its format marks as one item. It is that, unless it plainly holds more.
func countMarkedItem(text string, found *collector) (count int64) {
	for _, line := range lines(text) {
		items, _ := countLine(line, nil)
		count += max(items, 1)
	}
	if count <= 1 {
		found.take(strings.TrimFunc(text, isBlank))
		return 1
	}
	for _, line := range lines(text) {
		if _, isDoubtful := countLine(line, found); isDoubtful {
			found.refuseDoubt()
		}
	}
	return count
}
