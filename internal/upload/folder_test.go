package upload

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// folderOf makes files by name and content. A content of "->x" makes a link to x, and "/" a folder.
func folderOf(t *testing.T, entries map[string]string) string {
	t.Helper()
	root := t.TempDir()
	for name, content := range entries {
		path := filepath.Join(root, name)
		err := os.MkdirAll(filepath.Dir(path), 0o750)
		switch target, isLink := strings.CutPrefix(content, "->"); {
		case isLink && runtime.GOOS == "windows":
			t.Skip("links take a privilege on Windows")
		case isLink:
			err = errors.Join(err, os.Symlink(target, path))
		case content == "/":
			err = errors.Join(err, os.Mkdir(path, 0o750))
		default:
			err = errors.Join(err, os.WriteFile(path, []byte(content), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestWalk(t *testing.T) {
	type m = map[string]string
	for name, c := range map[string]struct {
		entries       m
		root, exclude string
		want          string
	}{
		"in the keys' order":    {entries: m{"a/b": "1", "a.b": "22", "a0": "", ".c/.d": "333"}, want: "[{.c/.d 3} {a.b 2} {a/b 1} {a0 0}]"},
		"links":                 {entries: m{"d/f": "12", "e": "->d", "g": "->d/f", "broken": "->none", "odd": "->d/f/x"}, want: "[{d/f 2} {e/f 2} {g 2}]"},
		"a device is no file":   {entries: m{"f": "1", "null": "->" + os.DevNull}, want: "[{f 1}]"},
		"brackets in its name":  {entries: m{"[1]/f": "1"}, root: "[1]", want: "[{f 1}]"},
		"a loop":                {entries: m{"d/f": "1", "d/up": "->.."}, want: "leads back to a folder"},
		"a link to itself":      {entries: m{"f": "1", "self": "->self"}, want: "self\" cannot be read"},
		"a loop left out":       {entries: m{"f": "1", "d/up": "->.."}, exclude: "d/**", want: "[{f 1}]"},
		"missing":               {root: "dist", want: "does not exist"},
		"a file":                {entries: m{"f": "1"}, root: "f", want: "is not a folder"},
		"only folders":          {entries: m{"d": "/"}, want: "has no files"},
		"all excluded":          {entries: m{"f": "1"}, exclude: "**", want: "has no files"},
		"at the limit":          {entries: m{"1": "", "2": "", "3": "", "4": "", "5": "", "x": ""}, exclude: "x", want: "{5 0}]"},
		"a file past the limit": {entries: m{"1": "", "2": "", "3": "", "4": "", "5": "", "d/6": ""}, want: "more than 5 files"},
		"too many folders":      {entries: m{"1/2/3/4/5/6/f": ""}, want: "more than 5 files or folders"},
	} {
		t.Run(name, func(t *testing.T) {
			var excludes []string
			if pattern, err := ParseExclude(c.exclude); err == nil {
				excludes = append(excludes, pattern)
			}
			folder, err := walkUpTo(t.Context(), 5, filepath.Join(folderOf(t, c.entries), c.root), excludes)
			got := fmt.Sprint(folder.files)
			if problem, isOfFolder := errors.AsType[*FolderError](err); isOfFolder {
				got = problem.Error()
			}
			if !strings.Contains(got, c.want) {
				t.Errorf("got %s (%v), want %s", got, err, c.want)
			}
		})
	}
}

func TestAFolderThatCannotBeReadIsAnError(t *testing.T) {
	root := folderOf(t, map[string]string{"f": "1", "shut/g": "1"})
	shut := filepath.Join(root, "shut")
	// The folder goes once it has been seen, which stops the superuser too.
	ctx := WithProgress(t.Context(), func(Progress) { _ = os.RemoveAll(shut) })
	if _, err := Walk(ctx, root, nil); err == nil || !strings.Contains(err.Error(), `shut" cannot be read`) {
		t.Errorf("got %v", err)
	}
}

func TestAnInterruptEndsAWalkAtTheNextBatch(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var batches int
	ctx = WithProgress(ctx, func(Progress) {
		batches++
		interrupt()
	})
	if _, err := Walk(ctx, folderOf(t, map[string]string{"a/f": "", "b/f": ""}), nil); !errors.Is(err, context.Canceled) || batches != 1 {
		t.Errorf("got %v after %d batches", err, batches)
	}
}

func TestPatternsThatAreRefused(t *testing.T) {
	for _, pattern := range []string{"", " ", "[a", "{a,b", "../*", "a/../..", "[!a]", `assets\**`, `\[id].js`} {
		if got, err := ParseExclude(pattern); err == nil {
			t.Errorf("%q gave %q", pattern, got)
		}
	}
}
