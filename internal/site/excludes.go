package site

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

// ParseExclude checks a pattern as fileset takes it, and returns it as it was written.
func ParseExclude(pattern string) (string, error) {
	switch cleaned := clean(pattern); {
	case strings.TrimSpace(pattern) == "":
		return "", errors.New("must not be blank")
	case strings.HasPrefix(strings.TrimSpace(pattern), "!"):
		return "", errors.New(`must not start with "!", because a pattern cannot bring back a file that another pattern leaves out. ` +
			`Remove this pattern, and make the others name only the files that you do not upload, such as "photos/*.jpg". ` +
			`For a file whose name starts with "!", write "./!name"`)
	// Either reading could leave out a file that the other one uploads.
	case strings.Contains(pattern, "[!") || strings.Contains(pattern, `\`):
		return "", errors.New(`must not contain a backslash or "[!", because Terraform and OpenTofu read those differently. ` +
			`Write "/" between folders, and "[^a]" for any character except a. To match "[" or "*" itself, write "[[]" or "[*]"`)
	case cleaned == ".." || strings.HasPrefix(cleaned, "../"):
		return "", errors.New("must be relative to the folder, and must stay inside it")
	case !doublestar.ValidatePattern(cleaned):
		return "", errors.New(`must be a pattern such as "**/*.map", with all of its brackets and braces closed`)
	default:
		return pattern, nil
	}
}

func clean(pattern string) string { return path.Clean(strings.TrimLeft(pattern, "/")) }

// Excludes are patterns as the glob library takes them.
type Excludes []string

// Compile takes patterns that ParseExclude has accepted.
func Compile(patterns []string) (compiled Excludes) {
	for _, pattern := range patterns {
		compiled = append(compiled, lastDoubleStar.ReplaceAllString(clean(pattern), "/**/*$1"))
	}
	return compiled
}

// Match reports whether the file of that name is left out.
func (e Excludes) Match(name string) bool {
	return slices.ContainsFunc(e, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) })
}

// matchAllIn reports whether a folder need not be entered.
func (e Excludes) matchAllIn(folder string) bool {
	return slices.ContainsFunc(e, func(pattern string) bool {
		parent, takesAll := strings.CutSuffix(pattern, "/**/*")
		return takesAll && doublestar.MatchUnvalidated(parent, folder)
	})
}
