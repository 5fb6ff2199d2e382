package itemlist

import (
	"bytes"
	"errors"
	"regexp"

	"golang.org/x/text/encoding/unicode"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

var (
	errNotText = errors.New("is not UTF-8, UTF-16 or GBK text. If it is compressed or a spreadsheet, export it. Save it as UTF-8")
	errMixed   = errors.New("the list starts as UTF-16, but this line seems to be in another encoding. Save the whole list as UTF-8")

	littleEndianMark, bigEndianMark = []byte{0xFF, 0xFE}, []byte{0xFE, 0xFF}
)

// decode also handles a list whose items end in NUL, which can look like UTF-16 with no byte-order mark. It reads such content
// as UTF-16 only if the result has a line break or a URL.
func decode(content []byte) (_ string, isUTF16 bool, _ error) {
	text, err := charset.ToUTF8(content)
	isMarked := bytes.HasPrefix(content, littleEndianMark) || bytes.HasPrefix(content, bigEndianMark)
	isUTF16 = isMarked || bytes.IndexByte(content[:min(len(content), 2)], 0) >= 0
	if isUTF16 && !isMarked && (err != nil || !bytes.ContainsAny(text, "\r\n") && !bytes.Contains(text, []byte("://"))) {
		text, err = charset.FromUTF8OrGBK(content)
		isUTF16 = false
	}
	isUTF32 := isMarked && bytes.HasPrefix(text, []byte{0})
	if err != nil || isUTF32 || isSpeltOut(text) {
		return "", isUTF16, errNotText
	}
	return string(text), isUTF16, nil
}

// isSpeltOut reports whether NUL follows most characters, as in a wide encoding that was not recognised.
func isSpeltOut(text []byte) bool {
	var items, letters int
	for item := range bytes.SplitSeq(text, []byte{0}) {
		if len(item) > 0 {
			items++
		}
		if len(item) == 1 {
			letters++
		}
	}
	return letters > 1 && letters*2 > items
}

// singleByteText matches bytes that UTF-16 has only by chance, since it puts a NUL next to each ASCII character.
var singleByteText = regexp.MustCompile(`\r\n|[^\x00]\n$|[\t\n -~]{8}`)

// asMixed reads a file that PowerShell's > started as UTF-16, and to which cmd's >> added single-byte text. As UTF-16, the
// added text would be one line of Chinese characters. firstLine is the first line that may be added text, or 0.
func asMixed(content []byte) (text string, firstLine int) {
	order, lineEnd := unicode.LittleEndian, []byte("\n\x00")
	if bytes.HasPrefix(content, bigEndianMark) || content[0] == 0 {
		order, lineEnd = unicode.BigEndian, []byte("\x00\n")
	}
	decoder := unicode.UTF16(order, unicode.UseBOM).NewDecoder()
	var mixed bytes.Buffer
	var number int
	for line := range bytes.SplitAfterSeq(content, lineEnd) {
		number++
		decoded, err := decoder.Bytes(line)
		if err != nil || singleByteText.Match(line) {
			if decoded = bytes.ReplaceAll(line, []byte{0}, nil); firstLine == 0 {
				firstLine = number
			}
		}
		mixed.Write(decoded)
	}
	return mixed.String(), firstLine
}
