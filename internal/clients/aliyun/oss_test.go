package aliyun

import (
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

// The vectors were made with the signer of aliyun/alibabacloud-oss-go-sdk-v2.
func TestSignOSS(t *testing.T) {
	for _, c := range []struct{ subresource, token, want string }{
		{"quota", "", "b920cc9f749a04c4994cf867b449b56f17d8968dedb5abc97b69c6cf5cc8f45a"},
		{"quota", "token", "24ceece1054e4b6f2030f672a71b70f953781f36b6552f5975b44f8edc6ca375"},
		{objectstore.EncodeQuery(url.Values{"versioning": {""}}), "", "1c686f70f980edff5260068f1b8e8cd667c28b8e81706238672e780b9adbad0d"},
		{
			objectstore.EncodeQuery(url.Values{
				"prefix": {"a b+中/"}, "continuation-token": {"ab+/="}, "encoding-type": {"url"}, "list-type": {"2"}, "max-keys": {"1000"},
			}),
			"", "0f7885b9bb274da3c8e5691aefef86232a2facc333c1216281d88694867f47c4",
		},
		{"stat", "", "36db77de77c70dd4556379147aa1e392fd70c25a2a1a04455f17dc4d9516bbdd"},
	} {
		request := buildOSS(credentials.Keys{ID: "ak", Secret: "sk", Token: c.token}, time.Unix(1702743657, 0), "examplebucket", "cn-hangzhou", c.subresource)
		if got := request.Header.Get("Authorization"); got != "OSS4-HMAC-SHA256 Credential=ak/20231216/cn-hangzhou/oss/aliyun_v4_request,Signature="+c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestOSSReplies(t *testing.T) {
	refusal := func(code string) string { return "<Error><Code>" + code + "</Code></Error>" }
	configuration := func(fields string) string { return "<QuotaConfiguration>" + fields + "</QuotaConfiguration>" }
	for name, c := range map[string]struct {
		status         int
		body, inHeader string
		// want is "cap used hasNoCap", or the kind of failure.
		want string
	}{
		"sample":          {200, clienttest.Sample(t, "GetBucketStorageQuota.xml"), "", "10737418240 1049600 false"},
		"no usage":        {200, configuration("<StorageQuota>5</StorageQuota>"), "", "5 null false"},
		"zero is unknown": {200, configuration("<StorageQuota>0</StorageQuota><CurrentUsage>1</CurrentUsage>"), "", "null 1 false"},
		"so is less":      {200, configuration("<StorageQuota>-1</StorageQuota><CurrentUsage>1</CurrentUsage>"), "", "null 1 false"},
		"no quota":        {404, refusal("NoSuchBucketStorageQuotaConfiguration"), "", "null 1600 true"},
		"not switched on": {403, refusal("BucketStorageQuotaDisabled"), "", "null 1600 true"},
		"in a header":     {403, "", refusal("BucketStorageQuotaDisabled"), "null 1600 true"},
		"no bucket":       {404, refusal("NoSuchBucket"), "", string(transport.NotFound)},
		"denied":          {403, refusal("AccessDenied"), "", string(transport.Denied)},
		"a bare 404":      {404, "", "", string(transport.Malformed)},
		"in an outage":    {500, refusal("BucketStorageQuotaDisabled"), "", string(transport.Unavailable)},
		"throttled":       {503, refusal("TotalQpsLimitExceeded"), "", string(transport.Throttled)},
		"no fields":       {200, configuration(""), "", string(transport.Malformed)},
		"two caps":        {200, configuration("<StorageQuota>5</StorageQuota><StorageQuota>9</StorageQuota>"), "", string(transport.Malformed)},
		"cut short":       {200, "<QuotaConfiguration><StorageQuota>5</StorageQuota>", "", string(transport.Garbled)},
		"an entity":       {200, `<!DOCTYPE q [<!ENTITY a "5">]>` + configuration("<StorageQuota>&a;</StorageQuota>"), "", string(transport.Malformed)},
		"deeply nested":   {200, configuration("<StorageQuota>" + strings.Repeat("<a>", 1e5) + strings.Repeat("</a>", 1e5) + "</StorageQuota>"), "", string(transport.Malformed)},
	} {
		bucket, err := New(clienttest.Handling(func(w http.ResponseWriter, r *http.Request) {
			if r.URL.RawQuery == "stat" {
				_, _ = io.WriteString(w, clienttest.Sample(t, "GetBucketStat.xml"))
				return
			}
			w.Header().Set("X-Oss-Err", base64.StdEncoding.EncodeToString([]byte(c.inHeader)))
			w.WriteHeader(c.status)
			_, _ = io.WriteString(w, c.body)
		}), clienttest.WithKeys(nil)).OSSBucket(t.Context(), "examplebucket", "cn-hangzhou")
		if got := clienttest.Outcome(err, fmt.Sprint(bucket.Cap, bucket.Used, bucket.NoCap != "")); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
