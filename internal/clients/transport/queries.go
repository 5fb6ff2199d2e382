package transport

import (
	"context"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// shortestQueryPiece keeps a value such as "1" or "en" from hiding parts of ordinary words.
const shortestQueryPiece = 4

// targets are the URLs of one purge, whose queries can hold tokens. A purge can have thousands, so they are kept apart from
// the keys, in a set that is built only when a vendor's text must be shown.
type targets struct{ fragments func() map[string]bool }

type targetsKey struct{}

// WithTargets returns a context whose calls hide the queries of these URLs in all that the vendor says.
func WithTargets(ctx context.Context, urls []string) context.Context {
	return context.WithValue(ctx, targetsKey{}, &targets{sync.OnceValue(func() map[string]bool { return queryFragments(urls) })})
}

// targetsIn can return nil, which knows no query.
func targetsIn(ctx context.Context) *targets {
	known, _ := ctx.Value(targetsKey{}).(*targets)
	return known
}

func queryFragments(urls []string) map[string]bool {
	fragments := map[string]bool{}
	for _, address := range urls {
		_, query, _ := strings.Cut(lowerASCII(address), "?")
		decoded, _ := url.QueryUnescape(query)
		for _, piece := range slices.Concat(piecesOf(query), piecesOf(lowerASCII(decoded))) {
			size := min(len(piece), fragmentSize)
			for start := 0; start+size <= len(piece) && size >= shortestQueryPiece; start++ {
				fragments[piece[start:start+size]] = true
			}
		}
	}
	return fragments
}

// piecesOf returns each parameter, its value, and the value's runs of letters and digits, which no escape changes.
func piecesOf(query string) (pieces []string) {
	for parameter := range strings.SplitSeq(query, "&") {
		_, value, hasValue := strings.Cut(parameter, "=")
		if !hasValue {
			value = parameter
		}
		pieces = append(append(pieces, parameter, value), strings.FieldsFunc(value, isPunctuation)...)
	}
	return pieces
}

// anyQuery also matches a query in a URL that is itself encoded.
var anyQuery = regexp.MustCompile(`(?i)(\?|%(25)*3F)\S+`)

// withoutQueries is for text that can repeat the user's URLs.
func (t *targets) withoutQueries(text string) string {
	text = anyQuery.ReplaceAllLiteralString(text, "?"+redacted)
	if t == nil {
		return text
	}
	fragments, lowered, hidden := t.fragments(), lowerASCII(text), make([]bool, len(text))
	for start := range len(text) {
		for end := start + shortestQueryPiece; end <= min(start+fragmentSize, len(text)); end++ {
			if fragments[lowered[start:end]] {
				mark(hidden[start:end])
			}
		}
	}
	return replaceHidden(text, hidden, redacted)
}
