package huawei

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// The vectors were made with the signer of huaweicloud/huaweicloud-sdk-go-v3.
func TestTheQuotaCallIsSignedAsTheSDKWould(t *testing.T) {
	endpoint := transport.Endpoint{URL: &url.URL{Host: "cdn.myhuaweicloud.com", Path: "/v1.0/cdn/quota"}}
	at := time.Date(2026, 1, 3, 3, 4, 5, 0, time.FixedZone("UTC+8", 8*60*60))
	for want, c := range map[string]struct {
		token  string
		header http.Header
	}{
		"host;x-sdk-date, Signature=3fc77621483ea1d12c466ec72528ceee987fb629e27ea7e5b98d3aaf68e74cd5": {},
		"host;x-domain-id;x-sdk-date;x-security-token, Signature=d06fc88bc9310dde62cb9666acb2de88b764db0dba23dd6d3d89b82a1cdbbe40": {
			"example+/=Token", http.Header{"X-Domain-Id": {"0123456789abcdef0123456789abcdef"}},
		},
	} {
		keys := credentials.Keys{ID: "exampleKeyId", Secret: "exampleSecret", Token: c.token}
		request := gatewayCall{method: http.MethodGet, endpoint: endpoint, header: c.header, keys: credentials.Static(keys)}.build(keys, at)
		if got := request.Header.Get("Authorization"); got != "SDK-HMAC-SHA256 Access=exampleKeyId, SignedHeaders="+want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// The first is in that SDK's tests, and the second in Huawei Cloud's signing guide.
func TestSignPublishedVectors(t *testing.T) {
	for want, c := range map[string]struct {
		secret  string
		request digest.Request
	}{
		"5a2ce64c865e0e6046321c6f3d5a77ba8413eeaf355c3166c03d58d02ac79624": {"SecretKey", digest.Request{
			Path: "/path", Query: url.Values{"limit": {"1"}}, Header: http.Header{"X-Sdk-Date": {"20060102T150405Z"}},
		}},
		"f12f84a5ecf9eff3206499c4a55b13d1adad745dc8624a2e31f15c6b381d5b80": {"MFyf***VmHc", digest.Request{
			Path: "/v1/77b6a44cba5143ab91d13ab9a8ff44fd/vpcs", Query: url.Values{"limit": {"2"}, "marker": {"13551d6b-755d-4757-b956-536f674975c0"}},
			Header: http.Header{"Content-Type": {"application/json"}, "Host": {"service.region.example.com"}, "X-Sdk-Date": {"20191115T033655Z"}},
		}},
	} {
		c.request.Method, c.request.BodyHash = http.MethodGet, digest.SHA256Hex(nil)
		if _, got := Sign(credentials.Keys{Secret: c.secret}, c.request); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// The vectors were made with the signer of huaweicloud/huaweicloud-sdk-go-obs.
func TestSignOBS(t *testing.T) {
	for _, c := range []struct{ subresource, token, want string }{
		{"quota", "", "nKCcUbuu9TanGtaSFIWuyUmhib0="}, {"storageinfo", "", "I8/liineZyVZ14asV4AABYF65LE="}, {"quota", "token", "M44i0I1YMmiIsBMZmXboZKMT46M="},
		{"versioning", "", "xglxK2fOB3d3T0bFIvenJ0JDDKQ="}, {"", "", "/Ze18z1VeluI5C8FWjh6Evdm5w0="},
	} {
		got, _ := SignOBS(credentials.Keys{ID: "ak", Secret: "sk", Token: c.token}, "examplebucket", c.subresource, "Sat, 16 Dec 2023 16:20:57 GMT")
		if got != "OBS ak:"+c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
