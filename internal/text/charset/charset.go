// Package charset decodes text files in the encodings that people save them in.
package charset

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// ToUTF8 decodes UTF-8 or UTF-16, with or without a byte-order mark, or else GBK,
// as Chinese Windows saves it. The text must start with an ASCII character, because UTF-16
// without a mark is recognised by a zero among the first two bytes.
func ToUTF8(content []byte) ([]byte, error) {
	switch {
	case len(content) > 1 && (bytes.HasPrefix(content, []byte{0xFE, 0xFF}) || content[0] == 0):
		return decodeText(content, unicode.UTF16(unicode.BigEndian, unicode.UseBOM))
	case len(content) > 1 && (bytes.HasPrefix(content, []byte{0xFF, 0xFE}) || content[1] == 0):
		return decodeText(content, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	default:
		return FromUTF8OrGBK(content)
	}
}

const byteOrderMark = "\ufeff"

// FromUTF8OrGBK is ToUTF8 for content in which a zero byte does not mean UTF-16.
func FromUTF8OrGBK(content []byte) ([]byte, error) {
	switch {
	case utf8.Valid(content):
		return bytes.TrimPrefix(content, []byte(byteOrderMark)), nil
	case bytes.HasPrefix(content, []byte(byteOrderMark)):
		return decodeText(content, unicode.UTF8BOM)
	default:
		return decodeText(content, simplifiedchinese.GB18030)
	}
}

func decodeText(content []byte, from encoding.Encoding) ([]byte, error) {
	// A decoder puts one stand-in for all that it cannot read, which would make
	// different names equal.
	text, err := from.NewDecoder().Bytes(content)
	if err != nil || bytes.ContainsRune(text, utf8.RuneError) {
		return nil, errors.New("is not UTF-8, UTF-16 or GBK text. Save it as UTF-8")
	}
	return bytes.TrimPrefix(text, []byte(byteOrderMark)), nil
}
