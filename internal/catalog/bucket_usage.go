package catalog

import (
	"errors"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

// A vendor's figure for a bucket's usage can be more than an hour old, and a listing corrects it.
// This file is the whole rule for that, in three steps.

// mustListWhole is the first step: a check that may add bytes to a bucket with a limit lists all of it.
// It waits for the vendor's quota only if the user has set no limit.
func (r bucketRead) mustListWhole() bool {
	switch {
	case !r.hasFiles() && !r.args.Need[quota.Storage].IsPositive():
		return false
	case !r.args.Amounts["max_bytes"].IsNull():
		return true
	}
	bucket, err := r.bucket()
	return err == nil && bucket.NoCap == ""
}

// fallbackReason is the second step: only three things let a check go on without the whole listing.
// It is "" for any other failure, which fails the read.
func fallbackReason(err error) string {
	switch {
	case objectstore.IsDenied(err):
		return "the credentials are not allowed to list the whole bucket"
	case errors.Is(err, upload.ErrTooLarge):
		return "the bucket has too many objects to list"
	case errors.Is(err, upload.ErrNoProgress):
		return "the vendor did not send the next page of the listing"
	default:
		return ""
	}
}

// listingOf is the third step: the usage is complete only if the whole bucket was listed, has never been
// versioned, and has no unfinished uploads. On any other usage, a check keeps a margin.
func (r bucketRead) listingOf(comparison upload.Comparison, versioning upload.Versioning, uploads objectstore.Uploads) quota.Listing {
	var gaps []string
	if comparison.CutShortBy != nil {
		gaps = append(gaps, fallbackReason(comparison.CutShortBy))
	}
	switch {
	case versioning == upload.VersioningUnknown:
		gaps = append(gaps, "the bucket's versioning setting could not be read, and a listing does not show old versions")
	case versioning != upload.NeverVersioned:
		gaps = append(gaps, "the bucket is versioned, and a listing does not show old versions")
	}
	switch uploads {
	case objectstore.NoUploads:
	case objectstore.HasUploads:
		gaps = append(gaps, "the bucket has unfinished multipart uploads, and a listing does not show their parts")
	case objectstore.UploadsDenied:
		gaps = append(gaps, "the credentials need the permission "+r.store.UploadsPermission+" to look for unfinished multipart uploads")
	case objectstore.UploadsRejected:
		gaps = append(gaps, "the vendor did not say whether the bucket has unfinished multipart uploads")
	}
	return quota.Listing{Sum: quota.Known(comparison.Listed), IsWhole: comparison.IsWhole, Gap: strings.Join(gaps, ". Also, ")}
}
