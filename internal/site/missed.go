package site

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// MissedExcludes has a sentence for each pattern that leaves out less than it probably meant to.
func (f Folder) MissedExcludes() (sentences []string) {
	for _, written := range f.excludes {
		for _, wider := range f.widerThan(written) {
			if count := f.countMatches(wider); count > 0 {
				sentences = append(sentences, fmt.Sprintf("The pattern %q in `excludes` misses %s that %q would leave out. "+
					"If you do not upload %s, write %[3]q instead.", written, words.Count(count, "file", "files"), wider, words.Pick(count, "that file", "those files")))
				break
			}
		}
	}
	return sentences
}

// widerThan lists what a pattern means in .gitignore, rsync or ossutil, likeliest first.
func (f Folder) widerThan(written string) []string {
	pattern := clean(written)
	folder, name := path.Split(pattern)
	deeper := folder + "**/" + strings.ReplaceAll(name, "**", "*")
	var wider []string
	switch isAnchored := strings.HasPrefix(written, "/") || strings.HasPrefix(written, "./"); {
	case folder != "" && strings.Trim(name, "*") == "":
		wider = []string{folder + "**", "**/" + folder + "**"}
	case isAnchored || strings.HasPrefix(pattern, "**/"):
		wider = []string{pattern + "/**"}
	default:
		wider = []string{pattern + "/**", deeper, "**/" + pattern + "/**"}
	}
	if inside, hasRoot := strings.CutPrefix(pattern, filepath.Base(f.root)+"/"); hasRoot {
		wider = append(wider, inside, inside+"/**")
	}
	return wider
}

func (f Folder) countMatches(pattern string) (count int) {
	matcher := Compile([]string{pattern})
	for _, file := range f.Files {
		if matcher.Match(file.Name) {
			count++
		}
	}
	return count
}
