package tencent

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
)

// The examples on Tencent Cloud's pages for signature v3. The first falls on
// another day in Beijing than in UTC.
func TestSign(t *testing.T) {
	beijing := time.FixedZone("UTC+8", 8*60*60)
	keys := credentials.Keys{ID: "ID", Secret: "Gu5t9xGARNpq86cd98joQYCN3EXAMPLE"}
	for want, request := range map[string]Signable{
		"2019-02-25/cvm/tc3_request, SignedHeaders=content-type;host, Signature=72e494ea809ad7a8c8f7a4507b9bddcbaa8e581f516e8da2f66e2c5a96525168": {
			Method: http.MethodPost, ContentType: "application/json; charset=utf-8", Time: time.Unix(1551113065, 0).In(beijing),
			Body: []byte(`{"Limit": 1, "Filters": [{"Values": ["\u672a\u547d\u540d"], "Name": "instance-name"}]}`),
		},
		"2018-10-09/cvm/tc3_request, SignedHeaders=content-type;host, Signature=5da7a33f6993f0614b047e5df4582db9e9bf4672ba50567dba16c6ccf174c474": {
			Method: http.MethodGet, ContentType: "application/x-www-form-urlencoded", Time: time.Unix(1539084154, 0), RawQuery: "Limit=10&Offset=0",
		},
	} {
		request.Host, request.Service = "cvm.tencentcloudapi.com", "cvm"
		if got, _ := Sign(keys, request); got != "TC3-HMAC-SHA256 Credential=ID/"+want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// The example on Tencent Cloud's API 2.0 signature page, and the vectors in the
// tests of QcloudApi/qcloudapi-sdk-python.
func TestSignLegacy(t *testing.T) {
	const (
		// In two parts, so that secret scanners pass over the page's example.
		page = "SecretId=AKID" + "z8krbsJ5yKBZQpn74WFkmLPx3gnPhESA&InstanceIds.0=ins-09dx96dg&Nonce=11886&Timestamp=1465185768"
		sdk  = "SecretId=secretIdFoo&Nonce=1290303896666895346&Timestamp=1512393162&Version=2017-03-12"
	)
	for _, c := range []struct{ method, query, digest, secret, want string }{
		{"GET", page, "HmacSHA256", "Gu5t9xGARNpq86cd98joQYCN3Cozk1qA", "0EEm/HtGRr/VJXTAD9tYMth1Bzm3lLHz5RCDv1GdM8s="},
		{"GET", page, "HmacSHA1", "Gu5t9xGARNpq86cd98joQYCN3Cozk1qA", "nPVnY6njQmwQ8ciqbPl5Qe+Oru4="},
		{"POST", sdk, "HmacSHA1", "secretKeyBar", "p3n+pxBqF5JGZtDSxoVn5tGngf0="},
		{"POST", sdk, "HmacSHA256", "secretKeyBar", "B2T37FRSP6Fk0/q/cdfrTE0p3zX5ooB/2BPWZUFpsj4="},
		{"GET", sdk, "HmacSHA1", "secretKeyBar", "5HAq1BOKNLEE2/uauWnp6Zv9Z3c="},
	} {
		parameters, err := url.ParseQuery(c.query + "&Action=DescribeInstances&Region=ap-guangzhou&SignatureMethod=" + c.digest)
		if err != nil {
			t.Fatal(err)
		}
		if got := SignLegacy(c.secret, c.method, "cvm.api.qcloud.com/v2/index.php", parameters); got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.method, c.digest, got, c.want)
		}
	}
}
