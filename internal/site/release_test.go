package site

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

// The sums of "abc" are from FIPS 180-2 and RFC 1321.
const (
	abcSHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	abcMD5    = "900150983cd24fb0d6963f7d28e17f72"
)

func TestEachKindOfPreviousReleaseIsComparedByContent(t *testing.T) {
	listing := func(sum string) string {
		return fmt.Sprintf("%s  same\n%[1]s  changed\n%[1]s  gone\n%[1]s  old.map\n", sum)
	}
	root := folderOf(t, map[string]string{
		"dist/same": "abc", "dist/changed": "abd", "dist/new": "", "dist/new.map": "",
		"folder/same": "abc", "folder/changed": "abc", "folder/gone": "", "folder/old.map": "", "sha256": listing(abcSHA256), "md5": listing(abcMD5),
	})
	for _, previous := range []string{"folder", "sha256", "md5"} {
		release := Release{Dir: filepath.Join(root, "dist"), Previous: []string{filepath.Join(root, previous)}, Excludes: []string{"*.map"}}
		coverage, err := release.AddTo(t.Context(), purge.Coverage{})
		if err != nil || coverage.WhyWholeSite != "" {
			t.Fatalf("%s: got %v and %q", previous, err, coverage.WhyWholeSite)
		}
		if got := fmt.Sprint(coverage.Changes.Changed, coverage.Changes.Deleted, coverage.Changes.Unchanged); got != "[changed new] [gone] [new.map old.map same]" {
			t.Errorf("%s: got %s", previous, got)
		}
	}
}

func TestASinglePageAppIsPurgedWhole(t *testing.T) {
	release := Release{Dir: folderOf(t, map[string]string{"index.html": "", "app.js": ""})}
	for hasCleanURLs, want := range map[bool]string{true: purge.SinglePageApp, false: ""} {
		coverage, err := release.AddTo(t.Context(), purge.Coverage{Site: purge.Site{CleanURLs: hasCleanURLs}})
		if err != nil || coverage.WhyWholeSite != want {
			t.Errorf("with clean URLs %t: got %q and %v", hasCleanURLs, coverage.WhyWholeSite, err)
		}
	}
}
