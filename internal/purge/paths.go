package purge

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// keysOf returns each name under which an uploader may store the file. Terraform joins a letter with its accent, and
// the vendors' tools turn a backslash into a slash. An editor can also add spaces to the end of a name in a checksum file.
func keysOf(name string) []string {
	keys := []string{name}
	if !norm.NFC.IsNormalString(name) {
		keys = append(keys, norm.NFC.String(name))
	}
	if strings.Contains(name, `\`) {
		keys = append(keys, strings.ReplaceAll(name, `\`, "/"))
	}
	if trimmed := strings.TrimRight(name, " \t"); trimmed != name {
		keys = append(keys, trimmed)
	}
	return slices.DeleteFunc(keys, leavesItsFolder)
}

func leavesItsFolder(path string) bool {
	for folder := range strings.SplitSeq(path, "/") {
		if folder == "" || folder == "." || folder == ".." {
			return true
		}
	}
	return false
}

// appendPaths adds the paths at which the file is served.
func (s Site) appendPaths(paths []string, name string) []string {
	paths = append(paths, name)
	var clean []string
	if page, isPage := strings.CutSuffix(name, ".html"); isPage {
		clean = append(clean, page)
	}
	cut := strings.LastIndexByte(name, '/') + 1
	if folder, file := name[:cut], name[cut:]; file == "index.html" || file == "index.htm" {
		paths, clean = append(paths, folder), append(clean, strings.TrimSuffix(folder, "/"))
	}
	if s.CleanURLs {
		paths = append(paths, slices.DeleteFunc(clean, leavesItsFolder)...)
	}
	return paths
}

// originalsOf returns the files in whose place a server may send one of these compressed files.
func (c Changes) originalsOf(names []string) (originals []string) {
	for _, name := range names {
		for _, ending := range []string{".gz", ".br", ".zst", ".zstd", ".deflate"} {
			if original, isCompressed := strings.CutSuffix(name, ending); isCompressed && c.has(original) {
				originals = append(originals, original)
			}
		}
	}
	return words.Distinct(originals)
}

// SinglePageApp is the reason to purge the whole site if HidesRoutes is true.
const SinglePageApp = "index.html changed and the site has no other page, so it may be a single-page app whose routes match no file. " +
	"If the files are served only under their own names, set `clean_urls = false`"

// HidesRoutes reports whether a changed page may also be served at URLs that no file shows.
func (s Site) HidesRoutes(changes Changes) bool {
	const home = "index.html"
	isOtherPage := func(name string) bool {
		isPage := strings.HasSuffix(name, ".html") || strings.HasSuffix(name, ".htm")
		return isPage && name != home && name != "404.html"
	}
	if !s.CleanURLs || slices.ContainsFunc(changes.Changed, isOtherPage) || slices.ContainsFunc(changes.Unchanged, isOtherPage) {
		return false
	}
	return slices.Contains(changes.Changed, home) || slices.Contains(changes.Deleted, home)
}
