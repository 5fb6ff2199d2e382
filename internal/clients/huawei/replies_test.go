package huawei

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type m = clienttest.Map

func answering(status int, body string) *Client {
	return New(clienttest.Answering(status, body), clienttest.WithKeys(nil))
}

func TestCDNReplies(t *testing.T) {
	reading, err := answering(200, clienttest.Sample(t, "ShowQuota.json")).CDNRefresh(t.Context())
	clienttest.WantFigures(t, reading, err, m{"url": "2000 0 2000 1000", "directory": "2000 0 2000 100", "prefetch": "1000 0 1000 1000"})

	reading, err = answering(200, `{"error": null, "quotas": [null, {"type": "preheat", "quota_limit": 0, "used": 3},
		{"type": "file_refresh", "quota_limit": -1, "used": 3}, {"type": "dir_refresh", "quota_limit": 100}]}`).CDNRefresh(t.Context())
	clienttest.WantFigures(t, reading, err, m{"url": "-1 3 null 1000", "directory": "100 null null 100", "prefetch": "0 3 0 1000"})
	if !strings.Contains(reading.Hints["prefetch"], "banned") {
		t.Errorf("got the hints %v", reading.Hints)
	}
}

func TestErrorCodes(t *testing.T) {
	const rows = `"quotas": [{"type": "preheat", "quota_limit": 5, "used": 0}], `
	for _, c := range []struct {
		status int
		body   string
		want   transport.Kind
	}{
		{200, `{` + rows + `"error": {"error_code": "CDN.0004", "error_msg": "x"}}`, transport.Denied},
		{200, `{` + rows + `"error": {"error_code": "CDN.0001"}}`, transport.Rejected},
		{200, `{` + rows + `"error": {}}`, transport.Rejected},
		{200, `{` + rows + `"error_code": "APIGW.0308"}`, transport.Throttled},
		{429, `{"error_code": "APIG.0308"}`, transport.Throttled},
		{401, `{"error_code": "APIG.0301", "error_msg": "verify aksk signature fail"}`, transport.BadKeys},
		{401, `{"error_code": "APIGW.0301", "error_msg": "Incorrect IAM authentication information: signature expired"}`, transport.ClockSkew},
		{401, `{"error_code": "APIGW.0307"}`, transport.BadToken},
		{401, `<html>`, transport.BadKeys},
		{403, `{"error": {"code": 403, "message": "x"}}`, transport.Denied},
	} {
		_, err := answering(c.status, c.body).CDNRefresh(t.Context())
		_ = clienttest.WantFailure(t, err, c.want)
	}
}

func TestOBSReplies(t *testing.T) {
	quota := func(value string) string { return "<Quota><StorageQuota>" + value + "</StorageQuota></Quota>" }
	for body, want := range map[string]string{
		clienttest.Sample(t, "GetBucketQuota.xml"): "10240000 25490 false",
		quota("9223372036854775807"):               "9223372036854775807 25490 false",
		quota(" 0 "):                               "null 25490 true",
		quota(""):                                  "null 25490 false",
		quota("-1"):                                "null 25490 false",
		quota("none"):                              string(transport.Malformed),
		quota("<a/>0"):                             string(transport.Malformed),
		"<Quota/>":                                 string(transport.Malformed),
		`{"StorageQuota": 0}`:                      string(transport.Malformed),
		"<Error><Code>SlowDown</Code></Error>":     string(transport.Throttled),
	} {
		bucket, err := New(clienttest.Handling(func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.WriteString(w, m{"quota": body, "storageinfo": clienttest.Sample(t, "GetBucketStorageInfo.xml")}[r.URL.RawQuery])
		}), clienttest.WithKeys(nil)).OBSBucket(t.Context(), "examplebucket", "cn-north-4")
		if got := clienttest.Outcome(err, fmt.Sprint(bucket.Cap, bucket.Used, bucket.NoCap != "")); got != want {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}

// Each reply takes a second, so calls that go together arrive at the same time.
func TestAKeysFirstCallGoesAloneAndARefusedKeyIsNotSentAgain(t *testing.T) {
	for first, want := range map[int]string{401: "map[0s:1]", 200: "map[0s:1 1s:5]", 503: "map[0s:1 1s:1 2s:4]"} {
		synctest.Test(t, func(t *testing.T) {
			var mu sync.Mutex
			var sent atomic.Int32
			start, arrivals := time.Now(), map[time.Duration]int{}
			options := clienttest.Options()
			options.MaxRetries, options.Wrap = 0, clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) {
				mu.Lock()
				arrivals[time.Since(start)]++
				mu.Unlock()
				time.Sleep(time.Second)
				if sent.Add(1) == 1 {
					w.WriteHeader(first)
				}
				_, _ = io.WriteString(w, "{}")
			})
			client := New(transport.New(options), clienttest.WithKeys(nil))
			endpoint, err := client.iam()
			if err != nil {
				t.Fatal(err)
			}
			var reads sync.WaitGroup
			for i := range 6 {
				reads.Go(func() {
					call := gatewayCall{action: fmt.Sprint(i), method: http.MethodGet, endpoint: endpoint, keys: client.account.Keys}
					_, _ = client.transport.Do(t.Context(), call.describe())
				})
			}
			reads.Wait()
			if first == 401 {
				_, err := client.OBSBucket(t.Context(), "site", "cn-north-4")
				_ = clienttest.WantFailure(t, err, transport.BadKeys)
			}
			synctest.Wait()
			if got := fmt.Sprint(arrivals); got != want {
				t.Errorf("after a %d, calls arrived at %s, want %s", first, got, want)
			}
		})
	}
}

func TestTheAccountIDIsSentOnlyForItsOwnAccount(t *testing.T) {
	own := m{"huawei.domain_id": "own", "huawei.assume_role.0": "", "huawei.assume_role.0.agency_name": "r"}
	for want, written := range map[string]m{
		"own":   {"huawei.domain_id": "own"},
		"":      clienttest.Merged(own, m{"huawei.assume_role.0.domain_name": "other"}),
		"other": clienttest.Merged(own, m{"huawei.assume_role.0.domain_id": "other"}),
	} {
		got := "no call"
		_, _ = New(clienttest.Handling(func(w http.ResponseWriter, r *http.Request) {
			if r.Method == http.MethodGet {
				got = r.Header.Get("X-Domain-Id")
			}
			_, _ = io.WriteString(w, `{"credential": {"access": "a", "secret": "b"}}`)
		}), clienttest.WithKeys(written)).CDNRefresh(t.Context())
		if got != want {
			t.Errorf("sent %q, want %q", got, want)
		}
	}
}

func TestIAMGetsTheCallersAccountID(t *testing.T) {
	var sent string
	client := New(clienttest.Handling(func(_ http.ResponseWriter, r *http.Request) { sent = r.Header.Get("X-Domain-Id") }), clienttest.WithKeys(map[string]string{
		DomainID.Path: "own", roleBlock(0): "", roleBlock(0) + ".agency_name": "r", roleBlock(0) + ".domain_name": "other",
	}))
	if _, err := client.account.Keys(t.Context()); sent != "own" {
		t.Errorf("sent %q (%v)", sent, err)
	}
}
