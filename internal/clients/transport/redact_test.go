package transport_test

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/clienttest"
)

func TestEchoesAreRedacted(t *testing.T) {
	const token = "CAIS8gF1q6Ft5B2y+fSjIr5b/7HuiI5u1qC=="
	escaped := url.QueryEscape(token)
	for echo, want := range map[string]string{
		"token " + token + " is bad":                                  "token [redacted] is bad",
		"token " + escaped:                                            "token [redacted]",
		"token " + url.QueryEscape(escaped):                           "token [redacted]",
		"token " + strings.ToLower(escaped):                           "token [redacted]",
		"token " + token[:14] + "***":                                 "token [redacted]***",
		token[:20] + "\n" + token[20:]:                                "[redacted] [redacted]",
		"secret s3cr3t, signature 0a1b2c3d4e5f":                       "secret [redacted], signature [redacted]",
		"see https://h/p?A=1&Signature=unseen.":                       "see https://h/p?[redacted]",
		"at /p?Token=unseen, /q?accessKey=unseen or /r?secret=unseen": "at /p?[redacted] /q?[redacted] or /r?[redacted]",
		"see https://h/help?code=Forbidden":                           "see https://h/help?code=Forbidden",
		"two\r\nlines\x1b[2J":                                         "two lines [2J",
		strings.Repeat("x", 596) + token:                              strings.Repeat("x", 596) + "[redacted]...",
	} {
		body, err := json.Marshal(map[string]string{"Code": echo, "Message": echo, "RequestID": echo})
		if err != nil {
			t.Fatal(err)
		}
		call := ping()
		call.Keys = credentials.Static(credentials.Keys{ID: "key-id", Secret: "s3cr3t", Token: token})
		call.Build = transport.Unsigned(transport.Request{Method: http.MethodGet, Secrets: []string{"0a1b2c3d4e5f", ""}})

		logged, err := observe(t, call, http.StatusBadRequest, string(body))
		got := clienttest.WantFailure(t, err, transport.Rejected)
		if got.Code != want || got.Message != want || got.RequestID != want {
			t.Errorf("%q: got %+v, want %q in each field", echo, *got, want)
		}
		if logged.Action != "Ping" || logged.RequestID != want || logged.Outcome() != "request rejected ("+want+")" {
			t.Errorf("%q: logged %+v, want it redacted", echo, logged)
		}
	}
}

// observe makes a call that gets the reply, and returns what a log is told of it.
func observe(t *testing.T, call transport.Call, status int, body string) (logged transport.Exchange, err error) {
	t.Helper()
	_, err = transport.New(transport.Options{
		Timeout: time.Minute, Observe: func(_ context.Context, exchange transport.Exchange) { logged = exchange },
		Wrap: clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(status)
			_, _ = io.WriteString(w, body)
		}),
	}).Do(t.Context(), call)
	return logged, err
}

func TestALoggedBodyHoldsNoSecret(t *testing.T) {
	call := ping()
	call.Keys = credentials.Static(credentials.Keys{ID: "key-id", Secret: "abcd+efgh/ijkl+mnop"})
	call.Build, call.ShareKey = transport.Unsigned(transport.Request{Method: http.MethodGet, Secrets: []string{"0a1b2c"}}), "zone=1&key=key-id"
	for body, want := range map[string]string{
		`{"Left":5}`:                                 `{"Left":5}`,
		`{"a":"abcd\u002befgh\/ijkl\u002Bmnop"}`:     `{"a":"[redacted]"}`,
		"<p>abcd&#43;efgh&#x2F;ijkl&#43;mnop 0a1b2c": "<p>[redacted] [redacted]",
	} {
		if logged, _ := observe(t, call, http.StatusOK, body); logged.Body() != want || logged.Parameters() != "zone=1&key=[redacted]" {
			t.Errorf("got %s and %s, want %s", logged.Parameters(), logged.Body(), want)
		}
	}
	for _, call.Purpose = range []transport.Purpose{transport.ForRole, transport.ForOIDC, transport.ForLogin, transport.ForURI, transport.ForInstance} {
		if logged, _ := observe(t, call, http.StatusOK, `{"Secret":"new"}`); logged.Body() != "[redacted]" || logged.Parameters() != "[redacted]" {
			t.Errorf("a call for keys logged %s and %s", logged.Parameters(), logged.Body())
		}
	}
}
