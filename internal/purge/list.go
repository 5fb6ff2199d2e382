package purge

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/fold"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// listTree is for URLs that no release explains. Only a URL below a base can be folded.
func listTree(urls, bases, fixed []string) (*URLTree, error) {
	t, origins := newTree(func(folder string) []string { return []string{folder} }, fixed), map[string]string{}
	err := t.addList(urls, func(address string) int {
		origin, path := split(withoutQuery(address))
		if origins[origin] == "" {
			origins[origin], _ = normalOrigin(origin)
		}
		if root := rootIn(origins[origin], path, bases); root != "" {
			return t.folderAbove(origin+path, origin+root)
		}
		return fold.NoParent
	})
	if err != nil {
		return nil, err
	}

	// A list does not say which files are unchanged. This guess takes a folder to hold four times as many as a subfolder.
	depths := make([]int, len(t.folders))
	for i, f := range t.folders {
		if f.Parent != fold.NoParent {
			depths[i] = depths[f.Parent] + 1
		}
		t.folders[i].Unchanged = 1 << max(0, 12-2*depths[i])
	}
	return t, nil
}

// addList adds each URL as it is written, in the folder that folderOf gives.
func (t *URLTree) addList(urls []string, folderOf func(address string) int) error {
	if len(urls) == 0 {
		return nil
	}
	digest := sha256.New()
	for _, address := range words.Distinct(slices.DeleteFunc(slices.Clone(urls), t.isBelowFixed)) {
		digest.Write([]byte(address + "\n"))
		if _, path := split(withoutQuery(address)); strings.Count(path, "/") > MaxDepth+1 {
			return fmt.Errorf("A URL that starts with %.80q is more than %d folders deep, which is the limit", withoutQuery(address), MaxDepth) //nolint:staticcheck // It is a sentence.
		}
		t.add(address, folderOf(address))
		if len(t.folders) > MaxFolders {
			return errTooManyFolders
		}
	}
	t.listDigest = digest.Sum(nil)
	return nil
}

// rootIn returns the start of the path that is its highest base, or "" if the URL is not surely below a base.
func rootIn(origin, path string, bases []string) string {
	if len(bases) == 0 || unclearFolder.MatchString(path) {
		return ""
	}
	for end := range len(path) {
		if path[end] == '/' && slices.Contains(bases, origin+normalPath(path[:end+1])) {
			return path[:end+1]
		}
	}
	return ""
}
