// Package site finds and reads the files of a release on this machine.
package site

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

const (
	// MaxFiles bounds the files of a folder, and apart from them its subfolders, so that
	// a link to the whole disk is refused in seconds.
	MaxFiles = 1_000_000
	// maxFolderLinks is far lower, because a few links to links make many folders, and each of those is slow to open.
	maxFolderLinks = 10_000
)

// ErrNotBuilt marks the error for a source that is missing or empty.
var ErrNotBuilt = errors.New("Build it before this check") //nolint:staticcheck // It is the second sentence of its errors.

// ErrMissing is the ErrNotBuilt of a source that does not exist.
var ErrMissing = fmt.Errorf("does not exist. %w", ErrNotBuilt)

// ErrNotAFolder marks the error for a file that is given in place of a folder.
var ErrNotAFolder = errors.New("is not a folder")

// FolderError is a folder or file that cannot be counted.
type FolderError struct {
	Path string
	Err  error
}

func (e *FolderError) Error() string { return fmt.Sprintf("%q %s", e.Path, e.Err) }

func (e *FolderError) Unwrap() error { return e.Err }

func unreadable(name string, err error) error {
	if cause, isPath := errors.AsType[*fs.PathError](err); isPath {
		err = cause.Err
	}
	return &FolderError{name, fmt.Errorf("cannot be read: %w", err)}
}

// Folder is the files of a release, in the order of their names' bytes.
type Folder struct {
	root  string
	Files []File
	// excludes are as the user wrote them.
	excludes        []string
	excludedFiles   []string
	excludedFolders []subfolder
}

// File is one of a folder's files.
type File struct {
	// Name is relative to the root, with slashes.
	Name string
	Size int64
	// modified is in nanoseconds.
	modified int64
}

func fileOf(name string, info fs.FileInfo) File {
	return File{name, info.Size(), info.ModTime().UnixNano()}
}

// pathOf avoids filepath.Join, which shortens "link/../dist" to "dist". The system opens another folder if link is a symbolic link.
func (f Folder) pathOf(name string) string {
	isBareDrive := f.root == filepath.VolumeName(f.root) && !strings.ContainsAny(f.root, `\/`)
	if name == "" || isBareDrive || os.IsPathSeparator(f.root[len(f.root)-1]) {
		return f.root + filepath.FromSlash(name)
	}
	return f.root + string(filepath.Separator) + filepath.FromSlash(name)
}

// Walk finds files as Terraform's fileset does: hidden ones too, through links, and
// regular ones only. Where fileset would quietly find too few, it fails. The excludes
// are as ParseExclude gives them.
func Walk(ctx context.Context, root string, excludes []string) (Folder, error) {
	return walkUpTo(ctx, MaxFiles, root, excludes)
}

func walkUpTo(ctx context.Context, limit int, root string, excludes []string) (Folder, error) {
	info, err := statSource(root)
	if err != nil {
		return Folder{}, err
	}
	if !info.IsDir() {
		return Folder{}, &FolderError{root, fmt.Errorf("%w. For one file, use `source_file`", ErrNotAFolder)}
	}
	w := walker{Folder: Folder{root: root, excludes: excludes}, leftOut: Compile(excludes), limit: limit, report: ReporterIn(ctx)}
	if err := w.enter(ctx, subfolder{info: info}, nil); err != nil {
		return Folder{}, err
	}
	if len(w.Files) == 0 {
		return Folder{}, &FolderError{root, fmt.Errorf("has no files, or all of its files are excluded. %w", ErrNotBuilt)}
	}
	slices.SortFunc(w.Files, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	return w.Folder, nil
}

// OneFile is a folder that holds only the named file, under its base name.
func OneFile(name string) (Folder, error) {
	switch info, err := statSource(name); {
	case err != nil:
		return Folder{}, err
	case info.IsDir():
		return Folder{}, &FolderError{name, errors.New("is a folder. For a folder, use `source_dir`")}
	case !info.Mode().IsRegular():
		return Folder{}, &FolderError{name, errors.New("is not a regular file, so its size is not known")}
	default:
		root, base := filepath.Split(name)
		return Folder{root: root, Files: []File{fileOf(base, info)}}, nil
	}
}

func statSource(name string) (fs.FileInfo, error) {
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, &FolderError{name, ErrMissing}
	case err != nil:
		return nil, unreadable(name, err)
	default:
		return info, nil
	}
}

type walker struct {
	Folder
	leftOut               Excludes
	limit, folders, links int
	report                func(Progress)
}

type subfolder struct {
	name string
	info fs.FileInfo
}

func (w *walker) enter(ctx context.Context, folder subfolder, parents []fs.FileInfo) error {
	if slices.ContainsFunc(parents, func(parent fs.FileInfo) bool { return os.SameFile(parent, folder.info) }) {
		return &FolderError{w.pathOf(folder.name), errors.New("is a link that leads back to a folder above it, so the list of files would never end")}
	}
	inner, err := w.read(ctx, folder.name)
	if err != nil {
		return err
	}
	parents = append(parents, folder.info)
	for _, next := range inner {
		if err := w.enter(ctx, next, parents); err != nil {
			return err
		}
	}
	return nil
}

// read takes a folder's names in batches, so that a huge one can be interrupted or refused early.
func (w *walker) read(ctx context.Context, name string) (inner []subfolder, _ error) {
	folder, err := os.Open(w.pathOf(name))
	if err != nil {
		return nil, unreadable(w.pathOf(name), err)
	}
	defer func() { _ = folder.Close() }()

	for ctx.Err() == nil {
		entries, err := folder.ReadDir(1024)
		if errors.Is(err, io.EOF) {
			return inner, nil
		}
		if err != nil {
			return nil, unreadable(w.pathOf(name), err)
		}
		for _, entry := range entries {
			inner, err = w.note(path.Join(name, entry.Name()), entry.IsDir(), inner)
			if err != nil {
				return nil, err
			}
		}
		if max(len(w.Files), w.folders) > w.limit {
			return nil, &FolderError{w.root, fmt.Errorf("has more than %d files or folders, which is the limit. Check that this is the right folder", w.limit)}
		}
		if w.links > maxFolderLinks {
			return nil, &FolderError{w.root, fmt.Errorf("has more than %d links to folders, which is the limit. A link counts once for each path that leads to it", maxFolderLinks)}
		}
		w.report(Progress{Step: Finding, Files: len(w.Files)})
	}
	return nil, ctx.Err()
}

// note keeps a file, or adds a folder to those still to be entered.
func (w *walker) note(name string, isRealFolder bool, inner []subfolder) ([]subfolder, error) {
	info, err := os.Stat(w.pathOf(name))
	isBrokenLink := errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
	switch {
	case isBrokenLink || info == nil && w.leftOut.Match(name):
	case err != nil:
		return nil, unreadable(w.pathOf(name), err)
	case info.IsDir() && w.leftOut.matchAllIn(name):
		w.excludedFolders = append(w.excludedFolders, subfolder{name, info})
	case info.IsDir():
		w.folders++
		if !isRealFolder {
			w.links++
		}
		return append(inner, subfolder{name, info}), nil
	case !info.Mode().IsRegular():
	case w.leftOut.Match(name):
		w.excludedFiles = append(w.excludedFiles, name)
	default:
		w.Files = append(w.Files, fileOf(name, info))
	}
	return inner, nil
}

// Excluded returns the names of the files that the excludes left out, in no order. A folder is
// often excluded because it is huge or cannot be read, so a problem in one only shortens the list.
func (f Folder) Excluded(ctx context.Context) []string {
	w := walker{Folder: Folder{root: f.root}, limit: MaxFiles, report: ReporterIn(ctx)}
	for _, folder := range f.excludedFolders {
		_ = w.enter(ctx, folder, nil)
	}
	names := slices.Clone(f.excludedFiles)
	for _, file := range w.Files {
		names = append(names, file.Name)
	}
	return names
}
