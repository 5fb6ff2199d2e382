// Package charset turns the bytes of a text file into text.
package charset

import (
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ToUTF8 reads UTF-16 if the content has its byte-order mark, and otherwise UTF-8. It gives U+FFFD for what it cannot decode.
func ToUTF8(content []byte) []byte {
	text, _, _ := transform.Bytes(unicode.BOMOverride(unicode.UTF8.NewDecoder()), content) // These decoders never fail.
	return text
}

// ErrNotUTF8 continues a sentence that starts with the name of a value or a file.
var ErrNotUTF8 = errors.New("has text that cannot be read as UTF-8. Save it as UTF-8")

// IsDamaged reports whether text from ToUTF8 shows that the file had another encoding.
func IsDamaged(text string) bool {
	return strings.Contains(text, "\x00") || strings.Contains(text, "\uFFFD") || !utf8.ValidString(text)
}
