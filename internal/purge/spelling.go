package purge

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Spelling is how a CDN wants text that is not ASCII in a URL.
type Spelling int

// The spellings.
const (
	Encoded Spelling = iota
	Raw
	RawAndEncoded
)

// forms returns the spellings of a URL that encodePath has encoded.
func (s Spelling) forms(encoded string) []string {
	if s == Encoded {
		return []string{encoded}
	}
	raw := withRawText(encoded)
	if s == Raw || raw == encoded {
		return []string{raw}
	}
	return []string{encoded, raw}
}

func (s Spelling) allForms(encoded []string) []string {
	forms := make([]string, 0, len(encoded))
	for _, address := range encoded {
		forms = append(forms, s.forms(address)...)
	}
	return forms
}

// encodePath encodes what a browser encodes in a path, by the URL Standard. It also encodes "%" and "\",
// which a browser would take for an escape and a slash.
func encodePath(name string) string {
	return encodeIf(name, func(c byte) bool { return c <= ' ' || c > '~' || strings.IndexByte("\"#%<>?\\^`{}", c) >= 0 })
}

// alsoEncoded has, for each common way to write a link, the characters that it encodes and a browser does not.
var alsoEncoded = []string{
	"[]|",              // JavaScript's encodeURI
	"[]|$&+,:;=@",      // JavaScript's encodeURIComponent, on each segment
	"[]|$&+,:;=@!'()*", // Python's urllib.parse.quote
}

// encodings returns each different way in which a browser or a site generator writes the path. A CDN caches each on its own.
func encodings(path string) []string {
	found := []string{encodePath(path)}
	for _, characters := range alsoEncoded {
		if strings.ContainsAny(path, characters) {
			found = append(found, encodeIf(found[0], func(c byte) bool { return strings.IndexByte(characters, c) >= 0 }))
		}
	}
	return slices.Compact(found)
}

func encodeIf(text string, mustEncode func(byte) bool) string {
	const digits = "0123456789ABCDEF"
	start := 0
	for start < len(text) && !mustEncode(text[start]) {
		start++
	}
	if start == len(text) {
		return text
	}
	encoded := []byte(text[:start])
	for _, c := range []byte(text[start:]) {
		if mustEncode(c) {
			encoded = append(encoded, '%', digits[c>>4], digits[c&15])
		} else {
			encoded = append(encoded, c)
		}
	}
	return string(encoded)
}

var encodedText = regexp.MustCompile(`(%[89A-Fa-f][[:xdigit:]])+`)

// withRawText decodes the text that is not ASCII. White space and invisible characters stay encoded, because a script
// would split a target there. So does text that is not in NFC form, because Terraform would change it.
func withRawText(encoded string) string {
	if !strings.Contains(encoded, "%") {
		return encoded
	}
	raw := encodedText.ReplaceAllStringFunc(encoded, func(escapes string) string {
		text, _ := url.PathUnescape(escapes)
		if !utf8.ValidString(text) {
			return escapes
		}
		var kept strings.Builder
		for _, r := range text {
			if isVisible(r) {
				kept.WriteRune(r)
			} else {
				kept.WriteString(encodePath(string(r)))
			}
		}
		return kept.String()
	})
	if !norm.NFC.IsNormalString(raw) {
		return encoded
	}
	return raw
}

func isVisible(r rune) bool {
	isPlainASCII := r > ' ' && r <= '~'
	return isPlainASCII || !unicode.IsSpace(r) && !unicode.In(r, unicode.Cc, unicode.Cf)
}
