package settings

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// MaxFileSize is the most that is read of a profile or token file.
const MaxFileSize = 1 << 20

// IsAbsent reports whether a read failed only because there is no such file.
func IsAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, ErrNoHome)
}

// ReadText returns a file's content as UTF-8. Its errors give the path and none
// of the content.
func (v Values) ReadText(path string) ([]byte, error) {
	path, err := v.ExpandHome(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path) //nolint:gosec // Reading the file that the user names is the purpose.
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()

	content, err := io.ReadAll(io.LimitReader(file, MaxFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(content) > MaxFileSize {
		return nil, fmt.Errorf("%s is larger than 1 MiB", path)
	}
	return ToUTF8(content)
}

// ReadJSON decodes a file into target. Its errors give the path and none of the
// content.
func (v Values) ReadJSON(path string, target any) error {
	text, err := v.ReadText(path)
	if err != nil {
		return err
	}
	if err := DecodeJSON(text, target); err != nil {
		return fmt.Errorf("%s %w", path, err)
	}
	return nil
}

// DecodeJSON is json.Unmarshal for text that holds secrets: the standard errors
// quote from their input, and these give only a line number.
func DecodeJSON(text []byte, target any) error {
	err := json.Unmarshal(text, target)
	if err == nil {
		return nil
	}
	line := func(offset int64) int { return 1 + bytes.Count(text[:min(offset, int64(len(text)))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("is not valid JSON (line %d)", line(syntax.Offset))
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("has a value of the wrong type (line %d)", line(mismatch.Offset))
	}
	return errors.New("has a value of the wrong type")
}

// ToUTF8 decodes UTF-8 or UTF-16 text, with or without a byte-order mark. Both
// JSON and tokens start with an ASCII character, so a zero byte gives away
// unmarked UTF-16.
func ToUTF8(content []byte) ([]byte, error) {
	var from encoding.Encoding
	switch {
	case len(content) < 2:
		return content, nil
	case bytes.HasPrefix(content, []byte{0xFE, 0xFF}) || content[0] == 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(content, []byte{0xFF, 0xFE}) || content[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	default:
		from = unicode.UTF8BOM
	}
	return from.NewDecoder().Bytes(content)
}

// Text is a string in a profile file. It is trimmed as it is decoded.
type Text string

// UnmarshalText implements encoding.TextUnmarshaler.
func (t *Text) UnmarshalText(text []byte) error {
	*t = Text(Trim(string(text)))
	return nil
}
