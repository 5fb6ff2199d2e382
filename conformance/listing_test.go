package conformance

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/aliyun/alibabacloud-oss-go-sdk-v2/oss"
	"github.com/huaweicloud/huaweicloud-sdk-go-obs/obs"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// awkwardKeys are under awkward as their prefix, and in order.
var awkwardKeys = []string{awkward + " ", awkward + "%20", awkward + "+", awkward + "<&>\t", awkward + "中"}

const storedMD5 = "0cc175b9c0f1b6a831c399e269772661"

// fill gives the bucket those keys, and one on either side, a versioning status and an unfinished upload.
func fill(t *testing.T, clouds *simulator.Simulator, product string) {
	t.Helper()
	storage := simulator.Meter{Product: product, Scope: "site", Name: "storage"}
	var objects []simulator.Object
	for _, key := range append([]string{"a", "z"}, awkwardKeys...) {
		objects = append(objects, simulator.Object{Key: key, Size: 7, MD5: storedMD5})
	}
	if err := errors.Join(clouds.Store(storage, objects, false), clouds.SetBucket(storage, simulator.BucketSettings{Versioning: "Suspended", HasUploads: true})); err != nil {
		t.Fatal(err)
	}
}

func isAsStored(size int64, etag string) bool {
	return size == 7 && strings.EqualFold(etag, `"`+storedMD5+`"`)
}

func TestOSSSDKListsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	fill(t, clouds, "oss_bucket")
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"ListObjectsV2": func(keys credentials.Keys) (bool, error) {
			var got []string
			pages := ossClient(clouds, keys).NewListObjectsV2Paginator(&oss.ListObjectsV2Request{
				Bucket: new("site"), Prefix: new(awkward), StartAfter: &awkwardKeys[0], MaxKeys: 1,
			})
			for pages.HasNext() {
				page, err := pages.NextPage(t.Context())
				if err != nil || len(page.Contents) != 1 || !isAsStored(page.Contents[0].Size, *page.Contents[0].ETag) {
					return false, err
				}
				got = append(got, *page.Contents[0].Key)
			}
			return slices.Equal(got, awkwardKeys[1:]), nil
		},
		"ListMultipartUploads": func(keys credentials.Keys) (bool, error) {
			some, someErr := ossClient(clouds, keys).ListMultipartUploads(t.Context(), &oss.ListMultipartUploadsRequest{Bucket: new("site"), MaxUploads: 1})
			none, noneErr := ossClient(clouds, keys).ListMultipartUploads(t.Context(), &oss.ListMultipartUploadsRequest{Bucket: new("other"), MaxUploads: 1})
			err := errors.Join(someErr, noneErr)
			return err == nil && len(some.Uploads) == 1 && len(none.Uploads) == 0, err
		},
		"GetBucketVersioning": func(keys credentials.Keys) (bool, error) {
			reply, err := ossClient(clouds, keys).GetBucketVersioning(t.Context(), &oss.GetBucketVersioningRequest{Bucket: new("site")})
			if err != nil {
				return false, err
			}
			never, err := ossClient(clouds, keys).GetBucketVersioning(t.Context(), &oss.GetBucketVersioningRequest{Bucket: new("other")})
			return err == nil && *reply.VersionStatus == "Suspended" && never.VersionStatus == nil, err
		},
	})
}

func TestOBSSDKListsTheSimulator(t *testing.T) {
	clouds, host := start(t)
	fill(t, clouds, "obs_bucket")
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"ListMultipartUploads": func(keys credentials.Keys) (bool, error) {
			client, err := obsClient(keys, toSimulatedOBS(host))
			if err != nil {
				return false, err
			}
			some, someErr := client.ListMultipartUploads(&obs.ListMultipartUploadsInput{Bucket: "site", MaxUploads: 1})
			none, noneErr := client.ListMultipartUploads(&obs.ListMultipartUploadsInput{Bucket: "other", MaxUploads: 1})
			err = errors.Join(someErr, noneErr)
			return err == nil && len(some.Uploads) == 1 && len(none.Uploads) == 0, err
		},
		"ListObjects and GetBucketVersioning": func(keys credentials.Keys) (bool, error) {
			client, err := obsClient(keys, toSimulatedOBS(host))
			if err != nil {
				return false, err
			}
			var got []string
			input := obs.ListObjectsInput{Bucket: "site", Marker: awkwardKeys[0], ListObjsInput: obs.ListObjsInput{Prefix: awkward, MaxKeys: 1, EncodingType: "url"}}
			for input.Marker != "" {
				page, err := client.ListObjects(&input)
				if err != nil || len(page.Contents) != 1 || !isAsStored(page.Contents[0].Size, page.Contents[0].ETag) {
					return false, err
				}
				got, input.Marker = append(got, page.Contents[0].Key), page.NextMarker
			}
			state, err := client.GetBucketVersioning("site")
			return err == nil && state.Status == obs.VersioningStatusSuspended && slices.Equal(got, awkwardKeys[1:]), err
		},
	})
}
