package catalog

import (
	"cmp"
	"context"
	"sync"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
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
		read := bucketRead{args: args, store: contents, usage: func() (quota.Bucket, error) { return usage(c, ctx, name, region) }}
		if args.Text["source_dir"] != "" {
			return read.withUpload(ctx)
		}
		bucket, _, err := read.bucket()
		return read.result(bucket), err
	}
}

type bucketRead struct {
	args  Arguments
	store objectstore.Bucket
	usage func() (quota.Bucket, error)
}

func (r bucketRead) bucket() (_ quota.Bucket, isMissing bool, _ error) {
	bucket, err := r.usage()
	if objectstore.IsMissing(err) && r.args.Flags["allow_missing"] {
		return quota.Bucket{
			Subject: bucket.Subject, Scope: bucket.Scope, Used: quota.Whole(0), NoCap: "no cap is known for it",
			Caveat: "The bucket does not exist yet, and counts as empty.",
		}, true, nil
	}
	return bucket, false, err
}

func (r bucketRead) result(bucket quota.Bucket) Result {
	reading, capped := bucket.Under(r.args.Amounts["max_bytes"])
	return Result{Reading: reading, Exports: Record{"capped": {Flag: capped}}}
}

func (r bucketRead) withUpload(ctx context.Context) (Result, error) {
	folder, err := upload.Walk(ctx, r.args.Text["source_dir"], r.args.Lists["excludes"])
	if err != nil {
		return Result{}, err
	}
	var (
		comparison             upload.Comparison
		versioning             upload.Versioning
		listErr, versioningErr error
		calls                  sync.WaitGroup
	)
	callCtx, stopCalls := context.WithCancel(ctx)
	defer stopCalls()
	calls.Go(func() { comparison, listErr = upload.Compare(callCtx, folder, r.args.Text["prefix"], r.store.List) })
	calls.Go(func() { versioning, versioningErr = r.store.Versioning(callCtx) })
	bucket, isMissing, err := r.bucket()
	if err != nil || isMissing {
		stopCalls()
	}
	calls.Wait()
	if isMissing {
		// It may be versioned from the start, but has nothing to overwrite.
		comparison, versioning, listErr, versioningErr = folder.InEmptyBucket(), upload.NeverVersioned, nil, nil
	}
	if err := cmp.Or(err, listErr, versioningErr); err != nil {
		return Result{}, err
	}

	bucket.Listed, bucket.ListedPrefix = quota.Known(comparison.Listed), r.args.Text["prefix"]
	result := r.result(bucket)
	refusal := result.Reading.WriteRefusal(quota.Storage)
	change, err := comparison.Change(ctx, upload.Rules{Versioning: versioning, SkipUnchanged: r.args.Flags["skip_unchanged"], IsFull: refusal != ""})
	if err != nil {
		return Result{}, err
	}
	// With any growth, the shortfall is the plainer reason.
	if change.Writes() && change.Growth.IsZero() {
		result.Reading.Unusable = refusal
	}
	result.Reading.Caveat = change.String() + " " + result.Reading.Caveat
	result.Need, result.Exports["growth"] = quota.Need{quota.Storage: change.Growth}, Value{Amount: quota.Known(change.Growth)}
	return result, nil
}
