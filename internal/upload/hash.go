package upload

import (
	"context"
	"crypto/md5" //nolint:gosec // An ETag is an MD5.
	"encoding/hex"
	"hash"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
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
	same, chosen := make([]bool, len(files)), make([]site.File, len(files))
	for n, i := range files {
		chosen[n] = c.folder.Files[i]
	}
	compare := func(n int, hashes []hash.Hash) { same[n] = checksum(hashes[0].Sum(nil)) == c.stored[files[n]].md5 }
	return same, c.folder.Hash(ctx, chosen, compare, md5.New)
}
