// Package checksum reads and writes the files of sha256sum and md5sum.
package checksum

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// The sizes of a sum, in bytes.
const (
	MD5Size    = 16
	SHA256Size = 32
)

// UnknownSum stands for the blank that rclone prints for an object that was uploaded in parts. It equals no file's sum.
const UnknownSum = "?"

// Entry is one file.
type Entry struct {
	// Name is relative, has slashes, and has no "." or ".." among its folders.
	Name string
	// Sum holds the bytes of an MD5 or a SHA-256, or it is UnknownSum.
	Sum string
}

var (
	errForm    = errors.New(`it must be a SHA-256 or MD5 sum, two spaces and a file's name, as "cdnquota checksums" prints it`)
	errEscape  = errors.New(`it starts with a backslash, so each backslash in its name must be a part of \\, \n or \r`)
	errOutside = errors.New(`its name must be relative to the site's folder, and must stay inside that folder. Make the file with "cdnquota checksums FOLDER"`)
)

// Parse returns the entries in the order of their names, each once. The caller puts the file's name before an error.
func Parse(content []byte, maxEntries int) ([]Entry, error) {
	type numbered struct {
		Entry
		line int
	}
	var found []numbered
	var number int
	for line := range strings.Lines(string(charset.ToUTF8(content))) {
		// Files that were joined can have a byte-order mark on any line.
		number++
		line = strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\ufeff")
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		entry, err := parseLine(line)
		if err != nil {
			return nil, fmt.Errorf("has a problem on line %d: %w", number, err)
		}
		found = append(found, numbered{entry, number})
		if len(found) > maxEntries {
			return nil, fmt.Errorf("has more than %d files, which is the limit", maxEntries)
		}
	}
	slices.SortFunc(found, func(a, b numbered) int { return cmp.Or(strings.Compare(a.Name, b.Name), a.line-b.line) })
	entries := make([]Entry, 0, len(found))
	for i, entry := range found {
		if i == 0 || entry.Name != found[i-1].Name {
			entries = append(entries, entry.Entry)
		} else if entry.Sum != found[i-1].Sum {
			return nil, fmt.Errorf("has a problem on line %d: line %d gives the same name another sum. Keep each release in a file of its own", entry.line, found[i-1].line)
		}
	}
	return entries, nil
}

var (
	escaper   = strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\r", `\r`)
	unescaper = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\r`, "\r")
)

var (
	// taggedLine is what BSD, OpenSSL and "sha256sum --tag" print.
	taggedLine = regexp.MustCompile(`^(?:(?:SHA256|SHA2-256) ?\((.*)\) ?= ([[:xdigit:]]{64})|MD5 ?\((.*)\) ?= ([[:xdigit:]]{32}))$`)
	// lostBreak finds tagged lines whose breaks were lost.
	lostBreak = regexp.MustCompile(`\) ?= [[:xdigit:]]{32}`)
	blankSum  = regexp.MustCompile(`^( {64}| {32})  `)
)

// splitLine returns no name for a line of no known form.
func splitLine(line string) (digits, name string) {
	if strings.HasPrefix(line, "SHA") || strings.HasPrefix(line, "MD5") {
		if parts := taggedLine.FindStringSubmatch(line); parts != nil && !lostBreak.MatchString(parts[1]+parts[3]) {
			return parts[2] + parts[4], parts[1] + parts[3]
		}
		return "", ""
	}
	if blank := blankSum.FindString(line); blank != "" {
		return blank[2:], line[len(blank):]
	}
	digits, name, _ = strings.Cut(line, " ")
	if strings.HasPrefix(name, " ") || strings.HasPrefix(name, "*") {
		name = name[1:]
	}
	return digits, name
}

func parseSum(digits string) (_ string, isSum bool) {
	if strings.HasPrefix(digits, " ") {
		return UnknownSum, true
	}
	sum, err := hex.DecodeString(digits)
	return string(sum), err == nil && (len(sum) == MD5Size || len(sum) == SHA256Size)
}

func parseLine(line string) (Entry, error) {
	if charset.IsDamaged(line) {
		return Entry{}, fmt.Errorf("the file %w", charset.ErrNotUTF8)
	}
	line, isEscaped := strings.CutPrefix(line, `\`)
	digits, name := splitLine(line)
	sum, isSum := parseSum(digits)
	if !isSum || name == "" || strings.Contains(name, "\r") || holdsAnEntry(name, len(digits)) {
		return Entry{}, errForm
	}
	hasDrive := strings.HasPrefix(name[1:], `:\`) && !isEscaped
	switch {
	case !isEscaped:
		// sha256sum would have escaped a backslash that is a part of a name, so this one comes from Windows.
		name = strings.ReplaceAll(name, `\`, "/")
	case escaper.Replace(unescaper.Replace(name)) != name:
		return Entry{}, errEscape
	default:
		name = unescaper.Replace(name)
	}
	if name[0] == '/' || hasDrive || strings.Contains("/"+name+"/", "/../") {
		return Entry{}, errOutside
	}
	if strings.HasSuffix(name, "/") || path.Clean(name) == "." {
		return Entry{}, errForm
	}
	return Entry{path.Clean(name), sum}, nil
}

// holdsAnEntry finds lines whose breaks were lost, which would pass for one long name.
func holdsAnEntry(name string, digits int) bool {
	if strings.Count(name, " ") < 2 {
		return false
	}
	pieces := strings.Split(name, " ")
	return slices.ContainsFunc(pieces[1:len(pieces)-1], func(piece string) bool {
		_, err := hex.DecodeString(piece)
		return len(piece) == digits && err == nil
	})
}

// Line is the entry as sha256sum prints it, with its line break.
func (e Entry) Line() string {
	name, mark := escaper.Replace(e.Name), ""
	if name != e.Name {
		mark = `\`
	}
	digits := hex.EncodeToString([]byte(e.Sum))
	if e.Sum == UnknownSum {
		digits = strings.Repeat(" ", 2*SHA256Size)
	}
	return mark + digits + "  " + name + "\n"
}
