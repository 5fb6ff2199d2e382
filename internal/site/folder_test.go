package site

import (
	"context"
	"errors"
	"fmt"
	"hash"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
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
			t.Skip("needs symbolic links (run it on Linux or macOS)")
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

func shown(files []File) string {
	texts := make([]string, len(files))
	for i, file := range files {
		texts[i] = fmt.Sprintf("{%s %d}", file.Name, file.Size)
	}
	return fmt.Sprint(texts)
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
		"a file":                {entries: m{"f": "1"}, root: "f", want: "is not a folder. For one file, use `source_file`"},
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
			got := shown(folder.Files)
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
	for _, pattern := range []string{"", " ", "[a", "{a,b", "../*", "a/../..", "[!a]", `assets\**`, `\[id].js`, "!keep.jpg", " !keep.jpg", "!"} {
		if got, err := ParseExclude(pattern); err == nil {
			t.Errorf("%q gave %q", pattern, got)
		}
	}
}

func TestOneFile(t *testing.T) {
	root := folderOf(t, map[string]string{"out/app.zip": "123", "latest.zip": "->out/app.zip", "null": "->" + os.DevNull})
	for name, want := range map[string]string{
		"out/app.zip": "[{app.zip 3}]", "latest.zip": "[{latest.zip 3}]", "out": "use `source_dir`", "none": "does not exist", "null": "not a regular file",
	} {
		folder, err := OneFile(filepath.Join(root, name))
		if got := fmt.Sprint(shown(folder.Files), " ", err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAPatternThatMissedIsNamedAndNotWidened(t *testing.T) {
	root := filepath.Join(folderOf(t, map[string]string{
		"dist/a.map": "", "dist/js/b.map": "", "dist/js/lib/c.map": "", "dist/tmp/d": "", "dist/tmp/e/f": "", "dist/.git/config": "", "dist/js/cache/g": "",
	}), "dist")
	for pattern, want := range map[string]string{
		"*.map": `misses 2 files that "**/*.map"`, "**.map": `2 files that "**/*.map"`, "js/*.map": `1 file that "js/**/*.map"`,
		"tmp/": `2 files that "tmp/**"`, "/tmp": `2 files that "tmp/**"`, "tmp/*": `1 file that "tmp/**"`, ".git": `1 file that ".git/**"`,
		"cache": `1 file that "**/cache/**"`, "**/cache": `1 file that "**/cache/**"`, "dist/tmp/**": `2 files that "tmp/**"`,
		"**/*.map": "", "tmp/**": "", "/*.map": "", "*.png": "",
	} {
		folder, err := Walk(t.Context(), root, []string{pattern})
		got := strings.Join(folder.MissedExcludes(), " ")
		if err != nil || (got == "") != (want == "") || !strings.Contains(got, want) || want != "" && !strings.Contains(got, fmt.Sprintf("The pattern %q", pattern)) {
			t.Errorf("%s: got %q, %v", pattern, got, err)
		}
	}
}

func TestDotsAfterALinkLeadWhereTheSystemGoes(t *testing.T) {
	root := folderOf(t, map[string]string{"link": "->far/away", "far/away": "/", "far/dist/f": "real", "dist/f": "1"}) + "/link/../dist"
	folder, folderErr := Walk(t.Context(), root, nil)
	one, fileErr := OneFile(root + "/f")
	content, readErr := os.ReadFile(one.pathOf("f"))
	if got := shown(folder.Files) + shown(one.Files) + string(content); got != "[{f 4}][{f 4}]real" {
		t.Error(got, folderErr, fileErr, readErr)
	}
}

func TestAnInterruptEndsAHash(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if err := (Folder{}).readInPieces(ctx, File{Name: "folder_test.go"}, make([]byte, 1), func([]byte) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestExcludedFilesAreListedEvenBesideALoop(t *testing.T) {
	root := folderOf(t, map[string]string{"f": "", "a.map": "", "d/g": "", "d/e/up": "->..", "h/i": ""})
	folder, err := Walk(t.Context(), root, []string{"*.map", "d/**", "h/**"})
	if got := folder.Excluded(t.Context()); err != nil || !slices.Contains(got, "a.map") || !slices.Contains(got, "d/g") || !slices.Contains(got, "h/i") || slices.Contains(got, "f") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAFileThatChangesWhileItIsHashedIsAnError(t *testing.T) {
	for name, change := range map[string]func(path string) error{
		"it grows":        func(path string) error { return os.Truncate(path, 9) },
		"it is rewritten": func(path string) error { return os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)) },
	} {
		root := folderOf(t, map[string]string{"f": "1"})
		folder, err := Walk(t.Context(), root, nil)
		ctx := WithProgress(t.Context(), func(Progress) { err = errors.Join(err, change(filepath.Join(root, "f"))) })
		if got := folder.Hash(ctx, folder.Files, func(int, []hash.Hash) {}); err != nil || !errors.Is(got, errChanged) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestLinksThatMultiplyAreRefused(t *testing.T) {
	entries := map[string]string{"15/f": ""}
	for i := range 15 {
		entries[fmt.Sprint(i, "/a")], entries[fmt.Sprint(i, "/b")] = fmt.Sprint("->../", i+1), fmt.Sprint("->../", i+1)
	}
	if _, err := Walk(t.Context(), folderOf(t, entries), nil); err == nil || !strings.Contains(err.Error(), "more than 10000 links to folders") {
		t.Errorf("got %v", err)
	}
}
