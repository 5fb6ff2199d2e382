package upload

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxKeySize is the most bytes that both vendors take in a key, and so in a cursor.
const maxKeySize = 1023

// address matches the start of a URL, or a bucket's host, up to the first key.
var address = regexp.MustCompile(`(?i)^\s*([a-z][a-z0-9+.-]*:/+[^/]*|[^/]+\.(aliyuncs\.com|myhuaweicloud\.(com|eu)))(/|$)`)

// ParsePrefix returns a folder of a bucket as its keys start: "www/", or "" for the top.
// It refuses what an uploader would not take as the literal start of a key, since the
// listing would then be of the wrong place.
func ParsePrefix(text string) (string, error) {
	text = strings.Trim(text, "/")
	isDots := func(step string) bool { return step == "." || step == ".." }
	switch {
	case text == "":
		return "", nil
	case len(text) >= maxKeySize || !utf8.ValidString(text):
		return "", errors.New("must be UTF-8 text that is shorter than 1023 bytes, which is the longest key")
	case strings.ContainsFunc(text, unicode.IsControl):
		return "", errors.New(`must not contain a line break or another control character. Remove it, and write "/" between folders`)
	case address.MatchString(text):
		return "", wrongPrefix("must be a folder inside the bucket, not an address", text[len(address.FindString(text)):])
	case strings.Contains(text, `\`):
		return "", wrongPrefix(`must have "/" between folders, not a backslash`, text)
	case slices.ContainsFunc(strings.Split(text, "/"), isDots):
		return "", wrongPrefix(`must not contain "." or ".." as a folder, because a bucket takes those as part of the key`, text)
	default:
		return text + "/", nil
	}
}

func wrongPrefix(rule, meant string) error {
	meant, _, _ = strings.Cut(meant, "?")
	meant = strings.Trim(path.Clean("/"+strings.ReplaceAll(meant, `\`, "/")), "/")
	if meant != "" {
		return fmt.Errorf("%s. Write %q instead", rule, meant)
	}
	return fmt.Errorf("%s. Leave it out to upload to the top of the bucket", rule)
}
