package site

import (
	"context"
	"crypto/md5" //nolint:gosec // It is only for the user's own md5sum files.
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/bounded"
)

// maxChecksumFile has room for MaxFiles long names in UTF-16.
const maxChecksumFile = 512 << 20

// Release is a built folder, and the releases that the CDN may still hold. Each of those is a folder or a checksum file.
type Release struct {
	Dir                string
	Previous, Excludes []string
}

// AddTo adds the changed files to the coverage. If the files do not show what the CDN holds, it adds the whole site.
// A release with no folder adds nothing.
//
//nolint:staticcheck // The errors are sentences.
func (r Release) AddTo(ctx context.Context, coverage purge.Coverage) (purge.Coverage, error) {
	if r.Dir == "" {
		return coverage, nil
	}
	folder, err := WalkFolder(ctx, r.Dir, r.Excludes)
	if err != nil {
		return coverage, fmt.Errorf("The release in `source_dir` cannot be used: %w", err)
	}
	l := loader{release: r}
	for _, name := range r.Previous {
		entries, err := l.readPrevious(ctx, name)
		if err != nil {
			return coverage, fmt.Errorf("A release in `previous` cannot be used: %w", err)
		}
		l.Previous = append(l.Previous, entries)
		if len(entries) > 0 && !sharesAName(folder, entries) {
			coverage.WhyWholeSite = fmt.Sprintf(otherRoot, name)
		}
	}
	l.Excluded = append(l.Excluded, folder.Excluded(ctx)...)
	l.Files, l.MD5s, err = sums(ctx, folder, slices.ContainsFunc(l.Previous, hasMD5s))
	if err != nil {
		return coverage, fmt.Errorf("The release in `source_dir` cannot be used: %w", err)
	}
	changes := l.Changes()
	coverage.Changes = &changes
	if coverage.WhyWholeSite == "" && coverage.HidesRoutes(changes) {
		coverage.WhyWholeSite = purge.SinglePageApp
	}
	return coverage, nil
}

const otherRoot = "the previous release %q shares no file with the new one. " +
	"The names probably start in different folders, so make that file with `cdnquota checksums FOLDER`"

// WalkFolder is Walk for a caller that has no argument for a single file.
func WalkFolder(ctx context.Context, root string, excludes []string) (Folder, error) {
	folder, err := Walk(ctx, root, excludes)
	if errors.Is(err, ErrNotAFolder) {
		err = &FolderError{Path: root, Err: ErrNotAFolder}
	}
	return folder, err
}

// ChecksumsIn is WalkFolder and then Checksums.
func ChecksumsIn(ctx context.Context, root string, excludes []string) ([]checksum.Entry, error) {
	folder, err := WalkFolder(ctx, root, excludes)
	if err != nil {
		return nil, err
	}
	return Checksums(ctx, folder)
}

// Checksums returns the SHA-256 of each of the folder's files.
func Checksums(ctx context.Context, folder Folder) ([]checksum.Entry, error) {
	entries, _, err := sums(ctx, folder, false)
	return entries, err
}

func sums(ctx context.Context, folder Folder, withMD5 bool) (entries []checksum.Entry, md5s []string, _ error) {
	entries, algorithms := make([]checksum.Entry, len(folder.Files)), []func() hash.Hash{sha256.New}
	if withMD5 {
		md5s, algorithms = make([]string, len(entries)), append(algorithms, md5.New)
	}
	return entries, md5s, folder.Hash(ctx, folder.Files, func(i int, hashes []hash.Hash) {
		entries[i] = checksum.Entry{Name: folder.Files[i].Name, Sum: string(hashes[0].Sum(nil))}
		if withMD5 {
			md5s[i] = string(hashes[1].Sum(nil))
		}
	}, algorithms...)
}

func hasMD5s(entries []checksum.Entry) bool {
	return slices.ContainsFunc(entries, func(entry checksum.Entry) bool { return len(entry.Sum) == checksum.MD5Size })
}

type loader struct {
	purge.Releases
	release Release
}

// readPrevious moves the names that are excluded to l.Excluded.
func (l *loader) readPrevious(ctx context.Context, name string) ([]checksum.Entry, error) {
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%q does not exist. If you do not know what the CDN holds, leave out `previous`, and every file is purged", name)
	case err != nil:
		return nil, err
	case info.IsDir():
		return l.readFolder(ctx, name, info)
	}
	entries, err := readChecksums(name)
	excludes := Compile(l.release.Excludes)
	return slices.DeleteFunc(entries, func(entry checksum.Entry) bool {
		isExcluded := excludes.Match(entry.Name)
		if isExcluded {
			l.Excluded = append(l.Excluded, entry.Name)
		}
		return isExcluded
	}), err
}

func (l *loader) readFolder(ctx context.Context, name string, info fs.FileInfo) ([]checksum.Entry, error) {
	if current, err := os.Stat(l.release.Dir); err == nil && os.SameFile(current, info) {
		return nil, fmt.Errorf("%q is the same folder as `source_dir`, so no file would ever be purged. Save the release's checksums before you build the next one", name)
	}
	folder, err := Walk(ctx, name, l.release.Excludes)
	if errors.Is(err, ErrNotBuilt) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	l.Excluded = append(l.Excluded, folder.Excluded(ctx)...)
	return Checksums(ctx, folder)
}

func readChecksums(name string) ([]checksum.Entry, error) {
	content, err := bounded.ReadFile(name, maxChecksumFile)
	if _, isTooLarge := errors.AsType[bounded.TooLargeError](err); isTooLarge {
		return nil, fmt.Errorf("%q %w", name, err)
	}
	if err != nil {
		return nil, err
	}
	entries, err := checksum.Parse(content, MaxFiles)
	if err != nil {
		return nil, fmt.Errorf("%q %w", name, err)
	}
	return entries, nil
}

func sharesAName(folder Folder, entries []checksum.Entry) bool {
	return slices.ContainsFunc(entries, func(entry checksum.Entry) bool {
		byName := func(f File, name string) int { return strings.Compare(f.Name, name) }
		_, isShared := slices.BinarySearchFunc(folder.Files, entry.Name, byName)
		return isShared
	})
}
