package site

import (
	"context"
	"errors"
	"hash"
	"io"
	"os"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

var errChanged = errors.New("changed while it was being read. Wait until the build has finished, and try again")

// Hash reads each of the files once, on all cores. It calls done with a file's index and a hash for each
// of the algorithms. Several calls can run at once, and the hashes are valid only during the call.
func (f Folder) Hash(ctx context.Context, files []File, done func(int, []hash.Hash), algorithms ...func() hash.Hash) error {
	report := ReporterIn(ctx)
	var taken atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), len(files)) {
		group.Go(func() error {
			buffer, hashes := make([]byte, 256<<10), make([]hash.Hash, len(algorithms))
			for i, start := range algorithms {
				hashes[i] = start()
			}
			for n := int(taken.Add(1)) - 1; n < len(files); n = int(taken.Add(1)) - 1 {
				err := f.readInPieces(ctx, files[n], buffer, func(piece []byte) {
					for _, h := range hashes {
						h.Write(piece)
					}
					report(Progress{Step: Hashing, Files: min(int(taken.Load()), len(files))})
				})
				if err != nil {
					return err
				}
				done(n, hashes)
				for _, h := range hashes {
					h.Reset()
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// readInPieces fails if the file is no longer as it was found, because its sum would then be of no version that is uploaded.
func (f Folder) readInPieces(ctx context.Context, file File, buffer []byte, take func([]byte)) error {
	path := f.pathOf(file.Name)
	content, err := os.Open(path) //nolint:gosec // It is in the folder that the user names.
	if err != nil {
		return unreadable(path, err)
	}
	defer func() { _ = content.Close() }()

	for ctx.Err() == nil {
		n, err := content.Read(buffer)
		take(buffer[:n])
		if errors.Is(err, io.EOF) {
			if info, err := content.Stat(); err != nil || fileOf(file.Name, info) != file {
				return &FolderError{path, errChanged}
			}
			return nil
		}
		if err != nil {
			return unreadable(path, err)
		}
	}
	return ctx.Err()
}
