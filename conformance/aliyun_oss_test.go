package conformance

import (
	"errors"
	"net/http"
	"net/url"
	"testing"

	"github.com/aliyun/alibabacloud-oss-go-sdk-v2/oss"
	osscredentials "github.com/aliyun/alibabacloud-oss-go-sdk-v2/oss/credentials"
	"github.com/aliyun/alibabacloud-oss-go-sdk-v2/oss/signer"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
)

func ossClient(clouds *simulator.Simulator, keys credentials.Keys) *oss.Client {
	return oss.NewClient(oss.LoadDefaultConfig().WithRegion("cn-hangzhou").WithEndpoint(clouds.URL()).WithUsePathStyle(true).
		WithCredentialsProvider(osscredentials.NewStaticCredentialsProvider(keys.ID, keys.Secret, keys.Token)))
}

func TestOSSSDKCallsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	set(t, clouds, "oss_bucket", "site", "storage")
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"GetBucketStorageQuota": func(keys credentials.Keys) (bool, error) {
			reply, err := ossClient(clouds, keys).GetBucketStorageQuota(t.Context(), &oss.GetBucketStorageQuotaRequest{Bucket: new("site")})
			return err == nil && *reply.QuotaConfiguration.StorageQuota == 2000 && *reply.QuotaConfiguration.CurrentUsage == 4, err
		},
		"GetBucketStat": func(keys credentials.Keys) (bool, error) {
			reply, err := ossClient(clouds, keys).GetBucketStat(t.Context(), &oss.GetBucketStatRequest{Bucket: new("site")})
			return err == nil && reply.Storage == 4, err
		},
	})

	_, err := ossClient(clouds, wrong).GetBucketStat(t.Context(), &oss.GetBucketStatRequest{Bucket: new("site")})
	if refusal, ok := errors.AsType[*oss.ServiceError](err); !ok || refusal.RequestID == "" {
		t.Errorf("the SDK found no request ID in %v", err)
	}
}

func TestOSSSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys, at := drawKeys(t), instant.Draw(t, "time")
		name, place := bucket.Draw(t, "bucket"), region.Draw(t, "region")
		query := url.Values{rapid.SampledFrom([]string{"quota", "stat", "uploads", "versioning"}).Draw(t, "subresource"): {""}}
		for _, name := range rapid.SliceOf(rapid.SampledFrom([]string{"continuation-token", "list-type", "max-uploads", "prefix", "start-after"})).Draw(t, "parameters") {
			query.Set(name, text.Draw(t, name))
		}
		request := &http.Request{Method: http.MethodGet, URL: &url.URL{Path: "/", RawQuery: query.Encode()}, Header: http.Header{}}
		err := new(signer.SignerV4).Sign(t.Context(), &signer.SigningContext{
			Product: new("oss"), Region: &place, Bucket: &name, Request: request, Time: at,
			Credentials: &osscredentials.Credentials{AccessKeyID: keys.ID, AccessKeySecret: keys.Secret, SecurityToken: keys.Token},
		})
		if err != nil {
			t.Fatal(err)
		}

		header := withToken(keys, "X-Oss-Security-Token", http.Header{
			"X-Oss-Date": {at.UTC().Format(digest.BasicTime)}, "X-Oss-Content-Sha256": {"UNSIGNED-PAYLOAD"},
		})
		ours, _ := aliyun.SignOSS(keys, name, place, objectstore.EncodeQuery(query), header)
		wantSame(t, ours, request.Header.Get("Authorization"))
	})
}
