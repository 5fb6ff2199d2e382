package conformance

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/huaweicloud/huaweicloud-sdk-go-obs/obs"
	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

// obsClient hands every request to the network given. The SDK signs in OBS's own
// scheme only when the bucket is in the host name, so it cannot be given an address.
func obsClient(keys credentials.Keys, network http.RoundTripper) (*obs.ObsClient, error) {
	return obs.New(keys.ID, keys.Secret, "http://obs.invalid", obs.WithSecurityToken(keys.Token), obs.WithSignature(obs.SignatureObs),
		obs.WithMaxRetryCount(0), obs.WithHttpClient(&http.Client{Transport: network}))
}

func toSimulatedOBS(host string) http.RoundTripper {
	return clienttest.RoundTripFunc(func(r *http.Request) (*http.Response, error) {
		name, _, _ := strings.Cut(r.URL.Host, ".")
		r.URL.Host, r.URL.Path = host, "/"+name+"/"
		return http.DefaultTransport.RoundTrip(r)
	})
}

func TestOBSSDKCallsTheSimulator(t *testing.T) {
	clouds, host := start(t)
	set(t, clouds, "obs_bucket", "site", "storage")
	tryEachKey(t, "SignatureDoesNotMatch", map[string]sdkCall{
		"GetBucketQuota and GetBucketStorageInfo": func(keys credentials.Keys) (bool, error) {
			client, err := obsClient(keys, toSimulatedOBS(host))
			if err != nil {
				return false, err
			}
			limit, err := client.GetBucketQuota("site")
			if err != nil {
				return false, err
			}
			usage, err := client.GetBucketStorageInfo("site")
			return err == nil && limit.Quota == 2000 && usage.Size == 4, err
		},
	})
}

func TestOBSSignaturesAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys, name := drawKeys(t), bucket.Draw(t, "bucket")
		var sent []*http.Request
		client, err := obsClient(keys, clienttest.InMemory(func(_ http.ResponseWriter, r *http.Request) { sent = append(sent, r) })(nil))
		if err != nil {
			t.Fatal(err)
		}
		_, quotaErr := client.GetBucketQuota(name)
		_, usageErr := client.GetBucketStorageInfo(name)
		_, stateErr := client.GetBucketVersioning(name)
		_, listErr := client.ListObjects(&obs.ListObjectsInput{Bucket: name, Marker: text.Draw(t, "marker"), ListObjsInput: obs.ListObjsInput{
			Prefix: text.Draw(t, "prefix"), MaxKeys: 1000, EncodingType: "url",
		}})
		_, uploadsErr := client.ListMultipartUploads(&obs.ListMultipartUploadsInput{Bucket: name, MaxUploads: 1})
		if len(sent) != 5 {
			t.Fatalf("the SDK sent %d requests: %v", len(sent), errors.Join(quotaErr, usageErr, stateErr, listErr, uploadsErr))
		}
		for i, subresource := range []string{"quota", "storageinfo", "versioning", "", "uploads"} {
			ours, _ := huawei.SignOBS(keys, name, subresource, sent[i].Header.Get("Date"))
			wantSame(t, ours, sent[i].Header.Get("Authorization"))
		}
	})
}
