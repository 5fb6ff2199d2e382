package upload

import (
	"errors"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Terraform has an older line of the glob library. The newer one would exclude more,
// since its "a/**" matches a file named "a".
var lastDoubleStar = regexp.MustCompile(`/\*\*($|[,}])`)

// ParseExclude checks a pattern as fileset takes it, and returns it as Walk does.
func ParseExclude(pattern string) (string, error) {
	if strings.TrimSpace(pattern) == "" {
		return "", errors.New("must not be blank")
	}
	// Either reading could leave out a file that the other one uploads.
	if strings.Contains(pattern, "[!") || strings.Contains(pattern, `\`) {
		return "", errors.New(`must have no backslash and no "[!", which Terraform and OpenTofu read differently. ` +
			`Write "/" between folders, "[^a]" for any but a, and "[[]" or "[*]" for the character itself`)
	}
	pattern = path.Clean(strings.TrimLeft(pattern, "/"))
	if pattern == ".." || strings.HasPrefix(pattern, "../") {
		return "", errors.New("must be relative to the folder, and stay within it")
	}
	pattern = lastDoubleStar.ReplaceAllString(pattern, "/**/*$1")
	if !doublestar.ValidatePattern(pattern) {
		return "", errors.New(`must be a pattern such as "**/*.map", with its brackets and braces closed`)
	}
	return pattern, nil
}

type excludes []string

func (e excludes) matchFile(name string) bool {
	return slices.ContainsFunc(e, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) })
}

// matchAllIn reports whether a folder need not be entered.
func (e excludes) matchAllIn(folder string) bool {
	return slices.ContainsFunc(e, func(pattern string) bool {
		parent, takesAll := strings.CutSuffix(pattern, "/**/*")
		return takesAll && doublestar.MatchUnvalidated(parent, folder)
	})
}
