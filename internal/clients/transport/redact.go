package transport

import (
	"context"
	"encoding/json"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

const (
	redacted = "[redacted]"
	// fragmentSize is the shortest piece of a secret that is hidden on its own.
	// Matching pieces catches an echo that is cut short, wrapped or escaped.
	fragmentSize = 10
	// maxMessageSize bounds what is shown of a vendor's text.
	maxMessageSize = 600
)

// signedQuery matches a URL's query, which may hold a signature that this client
// never saw.
var signedQuery = regexp.MustCompile(`(?i)(\bhttps?://[^\s?]*|\s/[^\s?]*)\?\S*(signature|token|key|secret)\S*`)

// secrets remembers every key that has signed a call.
type secrets struct {
	mu    sync.Mutex
	known []string
}

func (s *secrets) add(values ...string) {
	s.mu.Lock()
	defer s.mu.Unlock()

	for _, value := range values {
		if value != "" && !slices.Contains(s.known, value) {
			s.known = append(s.known, value)
		}
	}
}

// redact makes a vendor's text safe to show: one bounded line, with no trace of
// the known secrets or the extra ones.
func (s *secrets) redact(text string, extra []string) string {
	return s.redactUpTo(maxMessageSize, text, extra)
}

// quote is redact for free text from a server, and keeps only the prose. Both filters look at the original text. If one ran
// after the other, the first could cut a secret into pieces that are too short for the second to find.
func (s *secrets) quote(text string, extra []string) string {
	text, hidden := s.search(text, 64*maxMessageSize, extra)
	markData(hidden, text)
	return oneLine(text, hidden, maxMessageSize)
}

// Redact makes safe to show an ID that came from a vendor.
func (c *Client) Redact(text string) string { return c.secrets.redact(text, nil) }

// Quote makes safe to show what a vendor wrote about a purge.
func (c *Client) Quote(ctx context.Context, text string) string {
	return c.secrets.quote(targetsIn(ctx).withoutQueries(text), nil)
}

func (s *secrets) redactUpTo(size int, text string, extra []string) string {
	text, hidden := s.search(text, 2*size, extra)
	return oneLine(text, hidden, size)
}

// search returns the start of the text, and marks the bytes of it that are part of a secret.
func (s *secrets) search(text string, size int, extra []string) (start string, hidden []bool) {
	s.mu.Lock()
	all := slices.Concat(s.known, extra)
	s.mu.Unlock()

	// Search a little past the cut, so that no secret's stub is left standing.
	lowered := lowerASCII(text[:min(len(text), size+fragmentSize)])
	hidden = make([]bool, len(lowered))
	for _, secret := range all {
		for _, form := range formsOf(secret) {
			markFragments(hidden, lowered, lowerASCII(form))
		}
		markEscaped(hidden, lowered, lowerASCII(secret))
	}
	size = min(len(text), size)
	return text[:size], hidden[:size]
}

// formsOf lists the ways in which servers commonly write a secret back.
func formsOf(secret string) []string {
	inQuery, inGo := url.QueryEscape(secret), strconv.Quote(secret)
	inJSON, _ := json.Marshal(secret) // It cannot fail for a string.
	forms := []string{
		secret, strings.TrimSpace(secret), inQuery, url.QueryEscape(inQuery), url.PathEscape(secret), html.EscapeString(secret),
		inGo[1 : len(inGo)-1], string(inJSON[1 : len(inJSON)-1]),
	}
	slices.Sort(forms)
	return slices.Compact(forms)
}

// oneLine gives at most so many bytes of the text, with a placeholder for each hidden stretch.
func oneLine(text string, hidden []bool, size int) string {
	shown := replaceHidden(text, hidden, redacted)
	if len(shown) > size {
		shown = shown[:size] + "..."
	}
	line := strings.Join(strings.FieldsFunc(strings.ToValidUTF8(shown, ""), isBlankOrControl), " ")
	return signedQuery.ReplaceAllString(line, "$1?"+redacted)
}

func replaceHidden(text string, hidden []bool, placeholder string) string {
	var shown strings.Builder
	for i := range len(text) {
		if !hidden[i] {
			shown.WriteByte(text[i])
		} else if i == 0 || !hidden[i-1] {
			shown.WriteString(placeholder)
		}
	}
	return shown.String()
}

func markFragments(hidden []bool, text, secret string) {
	size := min(len(secret), fragmentSize)
	if size == 0 {
		return
	}
	for start := 0; start+size <= len(text); start++ {
		if strings.Contains(secret, text[start:start+size]) {
			mark(hidden[start : start+size])
		}
	}
}

func mark(hidden []bool) {
	for i := range hidden {
		hidden[i] = true
	}
}

// lowerASCII keeps byte offsets as they are, which strings.ToLower does not.
func lowerASCII(text string) string {
	lowered := []byte(text)
	for i, b := range lowered {
		if 'A' <= b && b <= 'Z' {
			lowered[i] = b + 'a' - 'A'
		}
	}
	return string(lowered)
}

func isBlankOrControl(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
