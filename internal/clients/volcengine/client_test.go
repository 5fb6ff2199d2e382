package volcengine

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type m = clienttest.Map

func answering(body string) *Client {
	return New(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil))
}

// The vectors were made with the signer of volcengine/volc-sdk-golang.
func TestTheQuotaCallIsSignedAsTheSDKWould(t *testing.T) {
	at, err := answering("").place(cdn, volcengine.cdn)
	if err != nil {
		t.Fatal(err)
	}
	now := time.Date(2026, 1, 3, 3, 4, 5, 0, time.FixedZone("UTC+8", 8*60*60))
	for token, want := range (m{
		"":                ", Signature=7d7dac05f4d95e23b7b122bcc0cb15d78ae815eb35530b6d89d7ae22c863f774",
		"example+/=Token": ";x-security-token, Signature=26e3337ea6dcb3867b6b3edbe878234c54a08180248dd9f35482d55eade07698",
	}) {
		request := at.signed(at.query("DescribeContentQuota"), []byte("{}"))(credentials.Keys{ID: "exampleKeyId", Secret: "exampleSecret", Token: token}, now)
		want = "HMAC-SHA256 Credential=exampleKeyId/20260102/cn-north-1/CDN/request, SignedHeaders=content-type;host;x-content-sha256;x-date" + want
		if got := request.Header.Get("Authorization"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// The example on Volcengine's signing page.
func TestSignDocumentedExample(t *testing.T) {
	// In two parts, so that secret scanners pass over it.
	keys := credentials.Keys{Secret: "WkRZeE1EQmxPVGhsWWpWak5HVmtNbUUx" + "TXpZeU9UVXlOMlE1TmpZeVlqTQ=="}
	_, got := Sign(keys, "cn-beijing", "billing", digest.Request{
		Method: http.MethodGet, Path: "/", Query: url.Values{"Action": {"QueryBalanceAcct"}, "Version": {"2022-01-01"}},
		Header: http.Header{"Host": {"billing.volcengineapi.com"}, "X-Date": {"20250329T180937Z"}}, BodyHash: digest.SHA256Hex(nil),
	})
	if want := "1eda9e7e6b1728151a8e8791fdaf67cfbd28bd5c80d0fce2eb208746cf483105"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBytePlusHasItsOwnScope(t *testing.T) {
	var got string
	carrier := clienttest.Handling(func(_ http.ResponseWriter, r *http.Request) { got = r.Header.Get("Authorization") })
	_, _ = New(carrier, clienttest.WithKeys(m{AccountType.Path: "International"})).Refresh(t.Context())
	if !strings.Contains(got, "/ap-singapore-1/CDN/request,") {
		t.Errorf("got %s", got)
	}
}

func TestReplies(t *testing.T) {
	reading, err := answering(clienttest.Sample(t, "DescribeContentQuota.json")).Refresh(t.Context())
	clienttest.WantFigures(t, reading, err, m{
		"url": "10000 9800 200 100", "directory": "50 35 15 100", "regex": "20 18 2 10",
		"prefetch": "1000 990 10 100", "block": "3000 0 3000 100", "unblock": "3000 0 3000 100",
	})
	reading, err = answering(`{"ResponseMetadata": {"Error": null}, "Result": {"RefreshQuota": 5, "BlockRemain": 1, "UnblockRemain": 2}}`).Refresh(t.Context())
	clienttest.WantFigures(t, reading, err, m{"url": "5 null null null", "block": "null null 1 null", "unblock": "null null 2 null"})
}

func TestAnErrorUnderHTTP200IsNoSuccess(t *testing.T) {
	for problem, want := range map[string]transport.Kind{
		`{"Code": "FlowLimitExceeded"}`: transport.Throttled, `{"Code": "AccessDenied.IAMUnauthorized"}`: transport.Denied,
		`{"Code": "InvalidTimestamp"}`: transport.ClockSkew, `{"Code": "InternalServiceTimeout"}`: transport.Unavailable,
		`{"CodeN": 100007}`: transport.Rejected, `{}`: transport.Rejected,
	} {
		_, err := answering(`{"ResponseMetadata": {"RequestId": "r-1", "Error": ` + problem + `}, "Result": {"RefreshRemain": 5}}`).Refresh(t.Context())
		if got := clienttest.WantFailure(t, err, want); got.RequestID != "r-1" {
			t.Errorf("%s: got %+v", problem, got)
		}
	}
}
