package transport_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-log/tflogtest"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/clienttest"
)

func TestEchoesAreRedacted(t *testing.T) {
	const token = "CAIS8gF1q6Ft5B2y+fSjIr5b/7HuiI5u1qC=="
	escaped := url.QueryEscape(token)
	for echo, want := range map[string]string{
		"token " + token + " is bad":            "token [redacted] is bad",
		"token " + escaped:                      "token [redacted]",
		"token " + url.QueryEscape(escaped):     "token [redacted]",
		"token " + strings.ToLower(escaped):     "token [redacted]",
		"token " + token[:14] + "***":           "token [redacted]***",
		token[:20] + "\n" + token[20:]:          "[redacted] [redacted]",
		"secret s3cr3t, signature 0a1b2c3d4e5f": "secret [redacted], signature [redacted]",
		"see https://h/p?A=1&Signature=unseen.": "see https://h/p?[redacted]",
		"see https://h/help?code=Forbidden":     "see https://h/help?code=Forbidden",
		"two\r\nlines\x1b[2J":                   "two lines [2J",
		strings.Repeat("x", 596) + token:        strings.Repeat("x", 596) + "[redacted]...",
	} {
		body, err := json.Marshal(map[string]string{"Code": echo, "Message": echo, "RequestID": echo})
		if err != nil {
			t.Fatal(err)
		}
		call := ping()
		call.Keys = credentials.Static(credentials.Keys{ID: "key-id", Secret: "s3cr3t", Token: token})
		call.Build = transport.Unsigned(transport.Request{Method: http.MethodGet, Secrets: []string{"0a1b2c3d4e5f", ""}})

		var logged bytes.Buffer
		_, err = clienttest.Answering(http.StatusBadRequest, string(body)).Do(tflogtest.RootLogger(t.Context(), &logged), call)
		got := clienttest.WantFailure(t, err, transport.Rejected)
		if got.Code != want || got.Message != want || got.RequestID != want {
			t.Errorf("%q: got %+v, want %q in each field", echo, *got, want)
		}
		var line struct {
			Action    string
			RequestID string `json:"request_id"`
		}
		if err := json.Unmarshal(logged.Bytes(), &line); err != nil || line.Action != "Ping" || line.RequestID != want {
			t.Errorf("%q: logged %s, want one redacted line", echo, &logged)
		}
	}
}
