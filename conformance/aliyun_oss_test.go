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
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit"
)

func TestOSSSDKCallsTheSimulator(t *testing.T) {
	clouds, _ := start(t)
	set(t, clouds, "oss_bucket", "site", "storage")
	client := func(keys credentials.Keys) *oss.Client {
		return oss.NewClient(oss.LoadDefaultConfig().WithRegion("cn-hangzhou").WithEndpoint(clouds.URL()).WithUsePathStyle(true).
			WithCredentialsProvider(osscredentials.NewStaticCredentialsProvider(keys.ID, keys.Secret, keys.Token)))
	}
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"GetBucketStorageQuota": func(keys credentials.Keys) (bool, error) {
			reply, err := client(keys).GetBucketStorageQuota(t.Context(), &oss.GetBucketStorageQuotaRequest{Bucket: new("site")})
			return err == nil && *reply.QuotaConfiguration.StorageQuota == 2000 && *reply.QuotaConfiguration.CurrentUsage == 4, err
		},
		"GetBucketStat": func(keys credentials.Keys) (bool, error) {
			reply, err := client(keys).GetBucketStat(t.Context(), &oss.GetBucketStatRequest{Bucket: new("site")})
			return err == nil && reply.Storage == 4, err
		},
	})

	_, err := client(wrong).GetBucketStat(t.Context(), &oss.GetBucketStatRequest{Bucket: new("site")})
	if refusal, ok := errors.AsType[*oss.ServiceError](err); !ok || refusal.RequestID == "" {
		t.Errorf("the SDK found no request ID in %v", err)
	}
}

func TestOSSSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys, at := drawKeys(t), instant.Draw(t, "time")
		name, place := bucket.Draw(t, "bucket"), region.Draw(t, "region")
		subresource := rapid.SampledFrom([]string{"quota", "stat"}).Draw(t, "subresource")
		request := &http.Request{Method: http.MethodGet, URL: &url.URL{Path: "/", RawQuery: subresource}, Header: http.Header{}}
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
		ours, _ := aliyun.SignOSS(keys, name, place, subresource, header)
		wantSame(t, ours, request.Header.Get("Authorization"))
	})
}
