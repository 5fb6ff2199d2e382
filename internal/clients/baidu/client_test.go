package baidu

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

// The vectors were made with the signer of baidubce/bce-sdk-go.
func TestTheQuotaCallIsSignedAsTheSDKWould(t *testing.T) {
	at := time.Date(2026, 1, 3, 3, 4, 5, 0, time.FixedZone("UTC+8", 8*60*60))
	for token, want := range (m{
		"":                "host;x-bce-date/ea140357a5bd15657b1311674b888271eb65b09f872c50a59073e22bb985763b",
		"example+/=Token": "host;x-bce-date;x-bce-security-token/77a938d09d8e3fdcfad466d37e54cb7111cde9c1597cab4db05ee9855a699c73",
	}) {
		keys := credentials.Keys{ID: "exampleKeyId", Secret: "exampleSecret", Token: token}
		built := request{method: http.MethodGet}.build(&url.URL{Host: "cdn.baidubce.com", Path: "/v2/cache/quota"}, keys, at)
		if got := built.Header.Get("Authorization"); got != "bce-auth-v1/exampleKeyId/2026-01-02T19:04:05Z/1800/"+want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// The example on Baidu AI Cloud's signing page.
func TestSignDocumentedExample(t *testing.T) {
	_, got := Sign(credentials.Keys{ID: strings.Repeat("a", 32), Secret: strings.Repeat("b", 32)}, digest.Request{
		Method: http.MethodPut, Path: "/v1/test/myfolder/readme.txt", Query: url.Values{"partNumber": {"9"}, "uploadId": {"a44cc9bab11cbd156984767aad637851"}},
		Header: http.Header{
			"Host": {"bj.bcebos.com"}, "Content-Type": {"text/plain"}, "Content-Length": {"8"},
			"Content-Md5": {"NFzcPqhviddjRNnSOGo4rw=="}, "X-Bce-Date": {"2015-04-27T08:23:49Z"},
		},
	})
	if want := "d74a04362e6a848f5b39b15421cb449427f419c95a480fd6b8cf9fc783e2999e"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func answering(status int, body string) *Client {
	return New(clienttest.Answering(status, body), clienttest.WithKeys(nil))
}

func TestSamples(t *testing.T) {
	for area, want := range map[string]m{
		Mainland: {"url": "20000 18000 2000 1000", "prefetch": "20000 18000 2000 1000", "directory": "200 0 200 1000"},
		Overseas: {"url": "2000 1000 1000 100", "prefetch": "200 0 200 null", "directory": "200 100 100 100"},
	} {
		client := answering(http.StatusOK, clienttest.Sample(t, area+".json"))
		reading, err := client.Purge(t.Context(), area)
		clienttest.WantFigures(t, reading, err, want)

		_, err = client.Purge(t.Context(), m{Mainland: Overseas, Overseas: Mainland}[area])
		_ = clienttest.WantFailure(t, err, transport.Malformed)
	}
}

func TestErrorCodes(t *testing.T) {
	for _, c := range []struct {
		status int
		body   string
		want   transport.Kind
	}{
		{403, `{"code": "IamSignatureInvalid", "message": "Could not find credential"}`, transport.BadKeys},
		{403, `{"code": "OptInRequired"}`, transport.NotActivated},
		{400, `{"code": "RequestExpired"}`, transport.ClockSkew},
		{200, `{"code": "AccessDenied", "urlRemain": 5}`, transport.Denied},
		{429, ``, transport.Throttled},
		{503, ``, transport.Busy}, {500, ``, transport.Unavailable}, {403, `{"code": "Forbidden"}`, transport.Denied},
	} {
		_, err := answering(c.status, c.body).Purge(t.Context(), Mainland)
		_ = clienttest.WantFailure(t, err, c.want)
	}
}
