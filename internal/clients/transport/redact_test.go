package transport_test

import (
	"context"
	"encoding/base32"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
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
		token[:20] + "\n" + token[20:]:                                "[redacted]",
		"secret s3cr3t, signature 0a1b2c3d4e5f":                       "secret [redacted], signature [redacted]",
		"see https://h/p?A=1&Signature=unseen.":                       "see https://h/p?[redacted]",
		"at /p?Token=unseen, /q?accessKey=unseen or /r?secret=unseen": "at /p?[redacted] /q?[redacted] or /r?[redacted]",
		"see https://h/help?code=Forbidden":                           "see https://h/help?code=Forbidden",
		"two\r\nlines\x1b[2J":                                         "two lines [2J",
		strings.Repeat("and ", 149) + "s3cr3t and more":               strings.Repeat("and ", 149) + "[red...",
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
		`{"Left":5,"Rows":[{"Used":"9007199254740995"}]}`: `{"Left":5,"Rows":[{"Used":"9007199254740995"}]}`,
		`{"a":"abcd\u002befgh\/ijkl\u002Bmnop"}`:          `{"a":"[redacted]"}`,
		`{"a":[97,98,99,100,43,101,102,103,104]}`:         `{"a":[redacted]}`,
		`{"Code":"No","Detail":{"Signed":"0a 1b"}}`:       "The reply has these fields, whose values are not shown: Code, Detail, Signed",
		"<Error><Signed>abcd</Signed></Error>":            "The reply has these fields, whose values are not shown: Error, Signed",
		"<html><p>abcd&#43;efgh&#x2F;ijkl":                "The reply's 32 bytes are not JSON or XML, and are not shown.",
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

func eachByte(format string) func([]byte) string {
	return func(secret []byte) (encoded string) {
		for _, b := range secret {
			encoded += fmt.Sprintf(format, b)
		}
		return encoded
	}
}

// The client is not told of these secrets, so no search can be what hides them.
func TestNoEncodingOfASecretIsShown(t *testing.T) {
	encodings := []func([]byte) string{
		func(secret []byte) string { return string(secret) }, base64.StdEncoding.EncodeToString, base64.RawURLEncoding.EncodeToString, base32.StdEncoding.EncodeToString,
		eachByte("%02x"), eachByte("%02X "), eachByte("%%%02X"), eachByte("%d, "), eachByte("&#%d;"), eachByte(`\u%04x`), eachByte("%c "), eachByte("%08b"),
	}
	random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // It must repeat.
	for range 100 {
		// The shortest secret key of any vendor has 30 characters.
		raw := make([]byte, 23+random.IntN(200))
		for i := range raw {
			raw[i] = byte(random.UintN(256)) //nolint:gosec // It fits.
		}
		for _, encode := range encodings {
			echo := encode([]byte(base64.RawStdEncoding.EncodeToString(raw)))
			quoted := strconv.Quote("The signed text is " + echo + " and it does not match.")
			for _, body := range []string{`{"Code":"No","Message":` + quoted + `}`, `{"Echo":` + quoted + `}`} {
				logged, err := observe(t, ping(), http.StatusOK, body)
				shown := fmt.Sprint(logged.Body(), logged.Outcome(), err)
				for start := 0; start+16 <= len(echo); start++ {
					if strings.Contains(shown, echo[start:start+16]) || !strings.Contains(shown, "The signed text is") {
						t.Fatalf("%s shows in %s", echo, shown)
					}
				}
			}
		}
	}
}

// shownOf returns all that is shown of the replies in which a server echoes the text.
func shownOf(t *testing.T, secret, echo string) (shown []string) {
	t.Helper()
	call := ping()
	call.Keys = credentials.Static(credentials.Keys{ID: "key-id", Secret: secret})
	quoted, err := json.Marshal("你 " + echo + " 好")
	if err != nil {
		t.Fatal(err)
	}
	for _, body := range []string{`{"Code":ECHO,"Message":ECHO,"RequestID":ECHO}`, `{"Echo":ECHO}`} {
		logged, err := observe(t, call, http.StatusOK, strings.ReplaceAll(body, "ECHO", string(quoted)))
		shown = append(shown, logged.Body(), logged.Outcome(), logged.RequestID, fmt.Sprint(err))
	}
	call.Inspect = func(*transport.Reply) *transport.Failure { return nil }
	logged, _ := observe(t, call, http.StatusOK, "<Echo>你 "+echo+" 好</Echo>")
	return append(shown, logged.Body())
}

var punctuation = regexp.MustCompile(`[^A-Za-z0-9]`)

// The oracle is a secret of known good form: whatever the characters, exactly as much must be shown.
func TestNoStretchOfAKnownSecretIsShown(t *testing.T) {
	want := shownOf(t, "aB3dE6gH9jK2", "aB3dE6gH9jK2")
	piece := rapid.OneOf(rapid.SampledFrom([]string{"Spring", "my pass word", "2026", "aB3dE6gH9j", "密码"}), rapid.StringMatching(`[!-~]{1,3}`), rapid.StringMatching(`[ é<>&"\\@]`))
	echoes := []func(string) string{func(secret string) string { return secret }, url.QueryEscape, url.PathEscape, html.EscapeString}
	for _, format := range []string{"&#%d;", "&#x%X;", "&amp;#%d;", `\u%04x`, `\\u%04X`, `\u{%x}`, `\%o`, "%%25%02X", "=%02X", "_x%04X_", `\%c`} {
		echoes = append(echoes, func(secret string) string {
			return punctuation.ReplaceAllStringFunc(secret, func(c string) string { return fmt.Sprintf(format, []rune(c)[0]) })
		})
	}
	hides := func(fail func(string, ...any), secret string) {
		for _, echo := range echoes {
			// A backslash before the whole secret is no part of it, and can stay.
			if got := shownOf(t, secret, echo(secret)); !slices.Equal(got, want) && echo(secret) != `\`+secret {
				fail("%q: got %q, want %q", echo(secret), got, want)
			}
		}
	}
	for _, secret := range []string{"Spring@2026!aB3dE6gH9j", "Spring@64", "@Spring2026", "Zq!0~"} {
		hides(t.Fatalf, secret)
	}
	testkit.Check(t, func(r *rapid.T) {
		// The ends keep a short secret from being a part of the fixed text.
		hides(r.Fatalf, "Zq"+strings.Join(rapid.SliceOfN(piece, 1, 6).Draw(r, "secret"), "")+"~")
	})
}

// These are in the forms of the vendors' own errors.
func TestOrdinaryMessagesAreShownWhole(t *testing.T) {
	for _, message := range []string{
		"NoSuchBucketStorageQuotaConfiguration", "InvalidAccessKeyId.AccessPolicyDenied", "APIGW.0301", "AuthFailure.MFAFailure", "IpNotInWhitelist",
		"User not authorized to operate on the specified resource, or this API doesn't support RAM.",
		"you are not authorized to perform operation (cdn:DescribePurgeQuota) resource (qcs::cdn::uin/100000000001:domain/*) has no permission",
		"The role acs:ram::1234567890123456:role/quota-reader does not exist.", "The address 203.0.113.250 is not allowed.",
		"The time stamp 2026-12-20T20:24:32Z has expired.", "您的账户已欠费，请充值后再试。域名未接入CDN服务或者已经被删除",
	} {
		_, err := observe(t, ping(), http.StatusBadRequest, `{"Code":"Other","Message":`+strconv.Quote(message)+`}`)
		if got := clienttest.WantFailure(t, err, transport.Rejected).Message; got != message {
			t.Errorf("got %q, want %q", got, message)
		}
	}
}

func TestAProxysPasswordAndABrokenReplyAreNotShown(t *testing.T) {
	const encoded = "746f6b656e20746f6b656e20746f6b656e"
	options := clienttest.Options()
	options.Proxies.HTTPS = settings.Choice{Value: "me:sesame@127.0.0.1:1", Source: "HTTPS_PROXY"}
	options.Wrap = func(http.RoundTripper) http.RoundTripper {
		return clienttest.RoundTripFunc(func(*http.Request) (*http.Response, error) {
			return nil, errors.New(`malformed HTTP response "wrong password sesame for the token ` + encoded + `"`)
		})
	}
	if _, err := transport.New(options).Do(t.Context(), ping()); !strings.HasSuffix(err.Error(), `"wrong password [redacted] for the token [redacted]"`) {
		t.Error(err)
	}
}
