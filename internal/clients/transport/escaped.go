package transport

import (
	"slices"
	"strings"
)

// There are too many ways to escape punctuation to list them all, but nearly all of them leave letters and
// digits alone. So a secret is also found by its runs of letters and digits, with any escape between them.

// longestEscape bounds what stands for one byte. "&DiacriticalGrave;" has 18 characters.
const longestEscape = 24

// markEscaped marks each copy of the secret whose punctuation differs. The text and the secret are in lower case.
func markEscaped(hidden []bool, text, secret string) {
	runs, gaps := splitAtPunctuation(secret)
	if len(runs) == 0 || !slices.ContainsFunc(gaps, func(gap string) bool { return gap != "" }) {
		return
	}
	// An exact copy is hidden already, and its neighbours must not be taken for escapes.
	text = strings.ReplaceAll(text, secret, strings.Repeat("\x00", len(secret)))
	for from := 0; ; from++ {
		found := strings.Index(text[from:], runs[0])
		if found < 0 {
			return
		}
		from += found
		ends := []int{from + len(runs[0])}
		for i := 1; i < len(runs) && len(ends) > 0; i++ {
			ends = endsOfNextRun(text, ends, gaps[i], runs[i])
		}
		for _, end := range ends {
			markWithEnds(hidden, text, from, end, gaps[0], gaps[len(runs)])
		}
	}
}

// splitAtPunctuation returns one more gap than runs. Only the first and the last gap can be empty.
func splitAtPunctuation(secret string) (runs, gaps []string) {
	for {
		rest := strings.TrimLeftFunc(secret, isPunctuation)
		gaps = append(gaps, secret[:len(secret)-len(rest)])
		if rest == "" {
			return runs, gaps
		}
		secret = strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyz0123456789")
		runs = append(runs, rest[:len(rest)-len(secret)])
	}
}

// isPunctuation counts all that is not ASCII too, since that is escaped as well.
func isPunctuation(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') }

// canStandFor reports whether the character can be a part of the gap, as it is or escaped.
func canStandFor(gap string, r rune) bool { return r > ' ' && r <= '~' || strings.ContainsRune(gap, r) }

// endsOfNextRun returns every place where the run can end, because it can also occur inside an escape: "64" in "&#64;64".
func endsOfNextRun(text string, starts []int, gap, run string) (ends []int) {
	for _, start := range starts {
		escape := escapeAfter(text, start, gap)
		if escape == "" || !isPunctuation(rune(escape[0])) {
			continue
		}
		for at := start + 1; at <= start+len(escape); at++ {
			if strings.HasPrefix(text[at:], run) {
				ends = append(ends, at+len(run))
			}
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// escapeAfter returns the longest text from the start that can stand for the gap.
func escapeAfter(text string, start int, gap string) string {
	window := text[start:min(len(text), start+longestEscape*len(gap))]
	return window[:len(window)-len(strings.TrimLeftFunc(window, func(r rune) bool { return canStandFor(gap, r) }))]
}

// markWithEnds also marks the punctuation at the two ends of a secret. It marks nothing if the text has none there.
func markWithEnds(hidden []bool, text string, start, end int, firstGap, lastGap string) {
	window := text[max(0, start-longestEscape*len(firstGap)):start]
	before := window[len(strings.TrimRightFunc(window, func(r rune) bool { return canStandFor(firstGap, r) })):]
	after := escapeAfter(text, end, lastGap)
	if firstGap != "" && !strings.ContainsFunc(before, isPunctuation) || lastGap != "" && !strings.ContainsFunc(after, isPunctuation) {
		return
	}
	mark(hidden[start-len(strings.TrimLeft(before, " ")) : end+len(strings.TrimRight(after, " "))])
}
