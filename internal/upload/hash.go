package upload

import (
	"context"
	"crypto/md5" //nolint:gosec // An ETag is an MD5.
	"encoding/hex"
	"errors"
	"io"
	"os"
	"runtime"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

type checksum [md5.Size]byte

// parseETag returns false for one that cannot be an MD5, such as a multipart upload's.
func parseETag(etag string) (checksum, bool) {
	sum, err := hex.DecodeString(strings.Trim(etag, `"`))
	if err != nil || len(sum) != md5.Size {
		return checksum{}, false
	}
	return checksum(sum), true
}

// unchanged reports, for each of the files, whether it has its object's MD5.
func (c Comparison) unchanged(ctx context.Context, files []int) ([]bool, error) {
	same, report := make([]bool, len(files)), reporterIn(ctx)
	var taken atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), len(files)) {
		group.Go(func() error {
			buffer := make([]byte, 256<<10)
			for {
				n := int(taken.Add(1)) - 1
				if n >= len(files) {
					return nil
				}
				sum, err := hashFile(ctx, c.folder.pathOf(c.folder.files[files[n]].name), buffer)
				if err != nil {
					return err
				}
				same[n] = sum == c.stored[files[n]].md5
				report(Progress{Step: Comparing, Files: n + 1})
			}
		})
	}
	return same, group.Wait()
}

func hashFile(ctx context.Context, path string, buffer []byte) (checksum, error) {
	content, err := os.Open(path) //nolint:gosec // It is in the folder that the user names.
	if err != nil {
		return checksum{}, unreadable(path, err)
	}
	defer func() { _ = content.Close() }()

	sum := md5.New() //nolint:gosec // An ETag is an MD5.
	for ctx.Err() == nil {
		n, err := content.Read(buffer)
		sum.Write(buffer[:n])
		if errors.Is(err, io.EOF) {
			return checksum(sum.Sum(nil)), nil
		}
		if err != nil {
			return checksum{}, unreadable(path, err)
		}
	}
	return checksum{}, ctx.Err()
}
