package conformance

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// targets have characters that encoders disagree about.
var targets = map[string][]string{
	meters.URL:       {"https://h/a+b&c=d?e=%20", "https://h/中文<'~'>"},
	meters.Directory: {"https://h/a/", "https://h/b,c/"},
	meters.Prefetch:  {"https://h/1", "https://h/2"},
}

// sdkPurger is a vendor's SDK. send returns the task's ID, and state the word for the first target of a task of URLs.
type sdkPurger struct {
	send  func(meter string, targets []string) (id string, _ error)
	state func(id string) (string, error)
}

// tap passes requests on to the simulator, and keeps the last one without its credentials.
type tap struct {
	*httptest.Server
	last atomic.Pointer[string]
}

func newTap(t *testing.T, clouds *simulator.Simulator) *tap {
	t.Helper()
	behind, _ := url.Parse(clouds.URL())
	proxy, w := httputil.NewSingleHostReverseProxy(behind), &tap{}
	w.Server = httptest.NewServer(http.HandlerFunc(func(reply http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(body))
		w.last.Store(new(gistOf(r, body)))
		proxy.ServeHTTP(reply, r)
	}))
	t.Cleanup(w.Close)
	return w
}

func (w *tap) host() string { return strings.TrimPrefix(w.URL, "http://") }

// gistOf leaves out empty parameters, which some SDKs write for every field that is not set.
func gistOf(r *http.Request, body []byte) string {
	form := url.Values{}
	if json.Valid(body) {
		flatten(form, "json", body)
	} else {
		form, _ = url.ParseQuery(string(body))
	}
	maps.DeleteFunc(form, func(name string, values []string) bool { return name == "Signature" || values[0] == "" })
	// Baidu's SDK spells out the last 24 hours, which is also the API's default. We leave them out, so that a slow clock cannot hide a task.
	query := r.URL.Query()
	query.Del("startTime")
	query.Del("endTime")
	return fmt.Sprintln(r.Method, r.URL.Path, r.Header.Get("X-Acs-Action"), r.Header.Get("X-Acs-Version"), r.Header.Get("X-Tc-Action"), r.Header.Get("X-Tc-Version"),
		"query", query, "body", form)
}

func flatten(into url.Values, path string, value json.RawMessage) {
	var fields map[string]json.RawMessage
	var elements []json.RawMessage
	var text string
	switch {
	case json.Unmarshal(value, &fields) == nil:
		for name, field := range fields {
			flatten(into, path+"."+name, field)
		}
	case json.Unmarshal(value, &elements) == nil:
		for i, element := range elements {
			flatten(into, fmt.Sprint(path, ".", i), element)
		}
	case json.Unmarshal(value, &text) == nil:
		into.Set(path, text)
	default:
		into.Set(path, string(value))
	}
}

// comparePurges wants our client and the SDK to send the same, and the SDK to read the vendor's word for a finished task.
func comparePurges(t *testing.T, name, done string, connect func(*tap) sdkPurger) {
	t.Helper()
	clouds, options := clienttest.Simulated(t)
	clouds.LiftRateLimit()
	wire, cdn := newTap(t, clouds), probe.CDNNamed(name)
	options.Override.Value = wire.URL
	env := clouds.Environment()
	maps.Copy(env, cdn.Variables)
	ours := cdn.Product().Vendor.Connect(transport.New(options), clienttest.Machine{Env: env}.Values(t)).CDN(cdn.Product(), cdn.Arguments())
	theirs := connect(wire)
	wantSameCall := func(what string, first, second func() error) {
		t.Helper()
		firstErr := first()
		sent := *wire.last.Load()
		if err := errors.Join(firstErr, second()); err != nil || sent != *wire.last.Load() {
			t.Errorf("%s, %s: %v\nours   %stheirs %s", name, what, err, sent, *wire.last.Load())
		}
	}

	var id string
	for _, meter := range []string{meters.Prefetch, meters.Directory, meters.URL} {
		wantSameCall(meter, func() error {
			_, err := ours.Send(t.Context(), meter, targets[meter])
			return err
		}, func() (err error) {
			id, err = theirs.send(meter, targets[meter])
			return err
		})
	}
	var state string
	wantSameCall("status", func() error {
		_, err := ours.Page(t.Context(), task.Query{ID: id, Meter: meters.URL, From: sentAt, To: sentAt, Number: 1})
		return err
	}, func() (err error) {
		state, err = theirs.state(id)
		return err
	})
	if state != done {
		t.Errorf("%s: the SDK read the state %q of the task %q", name, state, id)
	}
}

var sentAt = time.Now()

// fieldIn returns the text at a dotted path of a JSON reply.
func fieldIn(reply, path string) string {
	fields := url.Values{}
	flatten(fields, "", []byte(reply))
	return fields.Get("." + path)
}
