package transport_test

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Tests that involve waiting run in a synctest bubble, whose clock is exact and
// takes no real time.

// ping is a call to a vendor whose errors are {"Code": …}.
func ping() transport.Call {
	return transport.Call{
		Action:   "Ping",
		Endpoint: transport.Endpoint{URL: &url.URL{Scheme: "https", Host: "vendor.example.com", Path: "/"}},
		Build:    transport.Unsigned(transport.Request{Method: http.MethodGet}),
		Inspect: func(reply *transport.Reply) *transport.Failure {
			var envelope struct{ Code, Message, RequestID string }
			if failure := reply.Open(&envelope); failure != nil || envelope.Code == "" {
				return failure
			}
			reply.RequestID = envelope.RequestID
			return transport.Refusal(map[string]transport.Kind{"Slow": transport.Throttled, "No": transport.Denied}, envelope.Code, envelope.Message)
		},
	}
}

// clientOf has the provider's default settings.
func clientOf(handler http.HandlerFunc) *transport.Client {
	return transport.New(transport.Options{
		Timeout: 10 * time.Second, MaxRetries: 3, Backoff: transport.DefaultBackoff, Wrap: clienttest.InMemory(handler),
	})
}

// pingServer starts a loopback server, and returns a call to it.
func pingServer(t *testing.T, server *httptest.Server) transport.Call {
	t.Helper()
	t.Cleanup(server.Close)
	call := ping()
	var err error
	call.Endpoint.URL, err = transport.ParseEndpoint(server.URL)
	if err != nil {
		t.Fatal(err)
	}
	return call
}

func TestAProxyCarriesAllButMetadataCalls(t *testing.T) {
	var asked atomic.Value
	var status atomic.Int32
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked.Store(r.Method + " " + r.Host)
		w.WriteHeader(int(status.Load()))
	}))
	t.Cleanup(proxy.Close)

	options := clienttest.Options()
	options.Proxies = transport.Proxies{HTTPS: settings.Choice{Value: proxy.URL, Source: "HTTPS_PROXY"}}
	options.Wrap = func(network http.RoundTripper) http.RoundTripper {
		return clienttest.RoundTripFunc(func(r *http.Request) (*http.Response, error) {
			// Only a request that is bound for the loopback proxy may go on.
			if pooled, ok := network.(*http.Transport); ok && pooled.Proxy != nil {
				if via, err := pooled.Proxy(r); err == nil && via != nil {
					return network.RoundTrip(r)
				}
			}
			return nil, errors.New("sent direct")
		})
	}
	client, call := transport.New(options), ping()
	for answer, want := range map[int32]struct {
		kind     transport.Kind
		attempts int
	}{407: {transport.ProxyLogin, 1}, 403: {transport.ProxyRefused, 1}, 502: {transport.Unreachable, 4}} {
		status.Store(answer)
		_, err := client.Do(t.Context(), call)
		if got := clienttest.WantFailure(t, err, want.kind); got.Attempts != want.attempts || got.Proxy != "HTTPS_PROXY" || asked.Load() != "CONNECT vendor.example.com:443" {
			t.Errorf("%d: the proxy was asked %v; got %+v", answer, asked.Load(), got)
		}
	}
	call.Purpose = transport.ForInstance
	if _, err := client.Do(t.Context(), call); err == nil || !strings.Contains(err.Error(), "sent direct") {
		t.Errorf("got %v, want a metadata call to bypass the proxy", err)
	}
}

func TestAnUntrustedCertificateIsFinal(t *testing.T) {
	server := httptest.NewUnstartedServer(http.NotFoundHandler())
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	_, err := transport.New(clienttest.Options()).Do(t.Context(), pingServer(t, server))
	if got := clienttest.WantFailure(t, err, transport.Untrusted); got.Attempts != 1 {
		t.Errorf("made %d attempts", got.Attempts)
	}
}

func TestRedirectsAreNotFollowed(t *testing.T) {
	var requests atomic.Int32
	call := pingServer(t, httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		http.Redirect(w, r, "/elsewhere", http.StatusTemporaryRedirect)
	})))
	_, err := transport.New(clienttest.Options()).Do(t.Context(), call)
	_ = clienttest.WantFailure(t, err, transport.Redirected)
	if requests.Load() != 1 {
		t.Errorf("made %d requests", requests.Load())
	}
}

func TestAnEndlessBodyIsRefused(t *testing.T) {
	for _, compressed := range []bool{false, true} {
		call := pingServer(t, httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			var body io.Writer = w
			if compressed {
				w.Header().Set("Content-Encoding", "gzip")
				body = gzip.NewWriter(w)
			}
			for err := error(nil); err == nil; {
				_, err = body.Write(bytes.Repeat([]byte(" "), 1<<16))
			}
		})))
		_, err := transport.New(clienttest.Options()).Do(t.Context(), call)
		if got := clienttest.WantFailure(t, err, transport.Malformed); got.Attempts != 1 || !strings.Contains(got.Message, "1 MiB") {
			t.Errorf("got %+v", got)
		}
	}
}

func TestAGetIsNotResentBehindOurBack(t *testing.T) {
	var requests atomic.Int32
	call := pingServer(t, httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.ContentLength != 0 || r.UserAgent() != "test" {
			t.Errorf("got a body of length %d from %q", r.ContentLength, r.UserAgent())
		}
		if requests.Add(1) == 2 {
			panic(http.ErrAbortHandler)
		}
		_, _ = io.WriteString(w, "{}")
	})))
	options := clienttest.Options()
	options.MaxRetries = 0
	client := transport.New(options)
	if _, err := client.Do(t.Context(), call); err != nil {
		t.Fatal(err)
	}
	_, err := client.Do(t.Context(), call)
	_ = clienttest.WantFailure(t, err, transport.Unreachable)
}

func TestPlainHTTPIsReportedOnceUnlessOnLoopback(t *testing.T) {
	client := clienttest.Answering(http.StatusOK, "{}")
	for _, endpoint := range []string{
		"http://127.0.0.2:1", "http://localhost", "http://[::1]", "secure.example.com",
		"http://localhost.example.com", "http://localhost.example.com",
	} {
		call := ping()
		call.Endpoint.URL, _ = transport.ParseEndpoint(endpoint)
		if _, err := client.Do(t.Context(), call); err != nil {
			t.Fatal(err)
		}
	}
	if got := fmt.Sprint(client.NewPlainHTTPHosts(), client.NewPlainHTTPHosts()); got != "[localhost.example.com] []" {
		t.Errorf("got %s", got)
	}
}

func TestBadEndpoints(t *testing.T) {
	for _, text := range []string{"ftp://example.com", "https://", "exa mple.com", "me:hunter2@example.com", "example.com/?hunter2", "example.com#hunter2"} {
		if _, err := transport.ParseEndpoint(text); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestTheTimeOutAlsoBoundsAHandshake(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		begun := time.Now()
		// The other end of the pipe never answers. No host is contacted.
		_, err := transport.New(transport.Options{Timeout: time.Minute, Wrap: func(network http.RoundTripper) http.RoundTripper {
			if pooled, isPooled := network.(*http.Transport); isPooled {
				pooled.DialContext = func(context.Context, string, string) (net.Conn, error) {
					near, _ := net.Pipe()
					return near, nil
				}
			}
			return network
		}}).Do(t.Context(), ping())
		if took := time.Since(begun); err == nil || took != time.Minute {
			t.Errorf("got %v after %s", err, took)
		}
		time.Sleep(time.Minute)
	})
}

func TestAVariableWithNoVendorsNameIsObeyedOnlyForTheVendorsOwnHosts(t *testing.T) {
	for value, want := range map[string]string{
		"http://CDN.ap-southeast-1.aliyuncs.com:80/a": "https://cdn.ap-southeast-1.aliyuncs.com/", "oss-cn-hangzhou-internal.aliyuncs.com": "https://oss-cn-hangzhou-internal.aliyuncs.com/",
		"https://static.example.com": "", "aliyuncs.com.example.com": "", "notaliyuncs.com": "", "site.oss-cn-hangzhou.aliyuncs.com": "", "a b": "",
	} {
		got, err := transport.New(transport.Options{}).Endpoint(transport.Default("cdn.aliyuncs.com"), settings.Choice{Value: value, Source: "CDN_ENDPOINT"})
		if err != nil || got.String() != cmp.Or(want, "https://cdn.aliyuncs.com/") || (got.UnusedVariable != "") != (want == "") {
			t.Errorf("%s: got %+v, %v", value, got, err)
		}
	}
}
