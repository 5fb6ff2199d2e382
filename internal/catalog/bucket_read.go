package catalog

import (
	"cmp"
	"context"
	"sync"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

// bucketReader returns the read of an object store, given its client's two ways to a bucket.
func bucketReader[C client](
	usage func(c C, ctx context.Context, name, region string) (quota.Bucket, error),
	store func(c C, name, region string) (objectstore.Bucket, error),
) func(context.Context, C, Arguments) (Result, error) {
	return func(ctx context.Context, c C, args Arguments) (Result, error) {
		name, region := args.Text["bucket"], args.Text["region"]
		contents, err := store(c, name, region)
		if err != nil {
			return Result{}, err
		}
		read := bucketRead{args: args, store: contents}
		read.bucket = sync.OnceValues(func() (bucketState, error) { return read.allowingMissing(usage(c, ctx, name, region)) })

		folder, err := upload.Files(ctx, args.Text[sourceDir], args.Text[sourceFile], args.Lists[Excludes])
		switch {
		case err != nil:
			return Result{}, err
		case read.hasFiles() || read.mustListWhole():
			return read.withListing(ctx, folder)
		}
		bucket, err := read.bucket()
		return read.result(bucket.Bucket, nil), err
	}
}

type bucketRead struct {
	args  Arguments
	store objectstore.Bucket
	// bucket asks the vendor once.
	bucket func() (bucketState, error)
}

type bucketState struct {
	quota.Bucket
	isMissing bool
}

func (r bucketRead) allowingMissing(bucket quota.Bucket, err error) (bucketState, error) {
	if objectstore.IsMissing(err) && r.args.Flags["allow_missing"] {
		return bucketState{isMissing: true, Bucket: quota.Bucket{
			Subject: bucket.Subject, Scope: bucket.Scope, Used: quota.Whole(0), Listing: quota.Listing{Sum: quota.Whole(0), IsWhole: true},
			NoCap: "no quota is known for the bucket", Caveat: "The bucket does not exist yet, so it counts as empty.",
		}}, nil
	}
	return bucketState{Bucket: bucket}, err
}

func (r bucketRead) hasFiles() bool {
	return r.args.Text[sourceFile] != "" || r.args.Text[sourceDir] != ""
}

func (r bucketRead) result(bucket quota.Bucket, sent *quota.Upload) Result {
	reading, capped := bucket.Under(r.args.Amounts["max_bytes"], sent)
	result := Result{Reading: reading, Exports: Record{"capped": {Flag: capped}}}
	if sent != nil {
		result.Need, result.Exports["growth"] = quota.ByMeter{quota.Storage: sent.Growth}, Value{Amount: quota.Known(sent.Growth)}
	}
	return result
}

func (r bucketRead) withListing(ctx context.Context, folder site.Folder) (Result, error) {
	var (
		comparison                         upload.Comparison
		versioning                         upload.Versioning
		uploads                            objectstore.Uploads
		listErr, versioningErr, uploadsErr error
		calls                              sync.WaitGroup
	)
	callCtx, stopCalls := context.WithCancel(ctx)
	defer stopCalls()
	target := upload.Target{
		List: r.store.List, Prefix: r.args.Text["prefix"], NeedsUsage: r.mustListWhole,
		MayFallBack: func(err error) bool { return fallbackReason(err) != "" },
	}
	calls.Go(func() { comparison, listErr = upload.Compare(callCtx, folder, target) })
	calls.Go(func() { versioning, versioningErr = r.store.Versioning(callCtx) })
	calls.Go(func() { uploads, uploadsErr = r.store.Uploads(callCtx) })
	bucket, err := r.bucket()
	if err != nil || bucket.isMissing {
		stopCalls()
	}
	calls.Wait()
	if bucket.isMissing {
		// It may be versioned from the start, but has nothing to overwrite.
		comparison, versioning, uploads = upload.InEmptyBucket(folder), upload.NeverVersioned, objectstore.NoUploads
		listErr, versioningErr, uploadsErr = nil, nil, nil
	}
	if err := cmp.Or(err, listErr, versioningErr, uploadsErr); err != nil {
		return Result{}, err
	}

	bucket.Listing = r.listingOf(comparison, versioning, uploads)
	if !r.hasFiles() {
		return r.result(bucket.Bucket, nil), nil
	}
	rules := upload.Rules{Versioning: versioning, SkipUnchanged: r.args.Flags["skip_unchanged"], IsFull: bucket.MayRefuseWrites()}
	change, err := comparison.Change(ctx, rules)
	if err != nil {
		return Result{}, err
	}
	return r.result(bucket.Bucket, &quota.Upload{
		Growth: change.Growth, Writes: change.Writes(), MayWrite: change.Writes() || change.SameSize > 0,
		Files: change.Files(), Caveat: change.Caveat(), Advice: folder.MissedExcludes,
	}), nil
}
