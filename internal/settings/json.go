package settings

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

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

var (
	// ErrINI is DecodeJSON's error for the format of most SDKs' credential files.
	ErrINI = errors.New("is an INI file for the vendor's SDKs or older tools. cdnquota reads only the CLI's JSON file")

	iniSection = regexp.MustCompile(`(?m)^\s*\[[^\[\]{}"\n]+\]\s*([#;].*)?$`)
)

// DecodeJSON is json.Unmarshal for text that holds secrets: the standard errors
// quote from their input, and these give only a line number.
func DecodeJSON(text []byte, target any) error {
	line := func(offset int64) int { return 1 + bytes.Count(text[:min(offset, int64(len(text)))], []byte("\n")) }
	err := json.Unmarshal(text, target)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	mismatch, isMismatch := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return errors.New("is empty")
	case isSyntax && iniSection.Match(text):
		return ErrINI
	case isSyntax && charset.IsDamaged(string(text)):
		return charset.ErrNotUTF8
	case isSyntax:
		return fmt.Errorf("is not valid JSON (line %d)", line(syntax.Offset))
	case isMismatch:
		return fmt.Errorf("has a value of the wrong type (line %d)", line(mismatch.Offset))
	case err != nil:
		return errors.New("has a value of the wrong type")
	}
	if decoder := json.NewDecoder(bytes.NewReader(text)); repeatsAKey(decoder) {
		return fmt.Errorf("has the same name twice in one object (line %d). Remove one", line(decoder.InputOffset()))
	}
	return nil
}

// repeatsAKey reads the next value of a valid text, and stops at a repeat.
func repeatsAKey(decoder *json.Decoder) bool {
	opening, _ := decoder.Token()
	if opening != json.Delim('{') && opening != json.Delim('[') {
		return false
	}
	seen := map[json.Token]bool{}
	for decoder.More() {
		if opening == json.Delim('{') {
			key, _ := decoder.Token()
			if seen[key] {
				return true
			}
			seen[key] = true
		}
		if repeatsAKey(decoder) {
			return true
		}
	}
	_, _ = decoder.Token()
	return false
}

// Text is a value in a profile file, quoted or bare. It is trimmed as it is decoded.
type Text string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Text) UnmarshalJSON(data []byte) error {
	text := string(data)
	if bytes.ContainsAny(data[:1], `"n{[`) {
		text = ""
		if json.Unmarshal(data, &text) != nil {
			return errors.New("not a text")
		}
	}
	*t = Text(Trim(text))
	return nil
}

// Number is a number in a profile file, quoted or bare. It is 0 if empty.
type Number float64

// UnmarshalJSON implements json.Unmarshaler.
func (n *Number) UnmarshalJSON(data []byte) error {
	var text Text
	if err := text.UnmarshalJSON(data); err != nil || text == "" {
		return err
	}
	number, err := strconv.ParseFloat(string(text), 64)
	*n = Number(number)
	return err
}

// Flag is a switch in a profile file, quoted or bare. It is false if empty.
type Flag bool

// UnmarshalJSON implements json.Unmarshaler.
func (f *Flag) UnmarshalJSON(data []byte) error {
	var text Text
	if err := text.UnmarshalJSON(data); err != nil || text == "" {
		return err
	}
	on, err := parseBool(string(text))
	*f = Flag(on)
	return err
}

// CheckProfile refuses a profile that has a value in another encoding. The file's other profiles and fields do no harm.
func CheckProfile[P comparable](profile P, path string) error {
	exported, _ := json.Marshal(profile) // It leaves out the fields that do not come from the file, and cannot fail for a profile.
	if charset.IsDamaged(string(exported)) {
		return fmt.Errorf("%s %w", path, charset.ErrNotUTF8)
	}
	return nil
}
