// Package clienttest gives tests transports that cannot leave this machine, and
// settings that cannot see its real home folder or environment.
package clienttest

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// RoundTripFunc is a function as an http.RoundTripper.
type RoundTripFunc func(*http.Request) (*http.Response, error)

// RoundTrip implements http.RoundTripper.
func (f RoundTripFunc) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// LoopbackOnly refuses a request for any other host before it is dialled.
func LoopbackOnly(network http.RoundTripper) http.RoundTripper {
	return RoundTripFunc(func(r *http.Request) (*http.Response, error) {
		if !transport.IsLoopback(r.URL.Hostname()) {
			return nil, errors.New("the test tried to leave loopback")
		}
		return network.RoundTrip(r)
	})
}

// InMemory stands a handler in for the whole network.
func InMemory(handler http.HandlerFunc) func(http.RoundTripper) http.RoundTripper {
	return func(http.RoundTripper) http.RoundTripper {
		return RoundTripFunc(func(r *http.Request) (*http.Response, error) {
			recorder := httptest.NewRecorder()
			handler(recorder, r)
			if err := r.Context().Err(); err != nil {
				return nil, err
			}
			return recorder.Result(), nil
		})
	}
}

// Options retry three times with next to no wait, on loopback only.
func Options() transport.Options {
	return transport.Options{UserAgent: "test", Timeout: time.Minute, MaxRetries: 3, Backoff: time.Millisecond, Wrap: LoopbackOnly}
}

// Handling returns a transport on which the handler answers for every host.
func Handling(handler http.HandlerFunc) *transport.Client {
	options := Options()
	options.Wrap, options.MaxRetries = InMemory(handler), 0
	return transport.New(options)
}

// Answering returns a transport on which every call gets the same reply.
func Answering(status int, body string) *transport.Client {
	return Handling(func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	})
}

// Simulated starts a simulator, and returns options that send every call to it.
func Simulated(tb testing.TB) (*simulator.Simulator, transport.Options) {
	tb.Helper()
	clouds, err := simulator.Start(tb.Context(), "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(clouds.Close)
	options := Options()
	options.Override = settings.Choice{Value: clouds.URL(), Source: "the test"}
	return clouds, options
}

// Figures writes each meter that has any as "limit used remaining per_call".
func Figures(reading quota.Reading) map[string]string {
	figures := map[string]string{}
	for name, meter := range reading.Meters {
		if meter != (quota.Meter{}) {
			figures[name] = fmt.Sprint(meter.Limit, meter.Used, meter.Remaining, meter.PerCall)
		}
	}
	return figures
}

// WantFigures fails the test unless the read gave just these Figures.
func WantFigures(t *testing.T, reading quota.Reading, err error, want map[string]string) {
	t.Helper()
	if got := Figures(reading); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %q and error %v\nwant %q", got, err, want)
	}
}

// WantFailure stops the test unless err is a failure of the kind.
func WantFailure(t *testing.T, err error, kind transport.Kind) *transport.Failure {
	t.Helper()
	failure, ok := errors.AsType[*transport.Failure](err)
	if !ok || failure.Kind != kind {
		t.Fatalf("got error %v, want a failure of kind %q", err, kind)
	}
	return failure
}

// Outcome returns the kind of a failure, or with no error the success.
func Outcome(err error, success string) string {
	if failure, ok := errors.AsType[*transport.Failure](err); ok {
		return string(failure.Kind)
	}
	if err != nil {
		return err.Error()
	}
	return success
}

// Sample returns a file of the package's testdata.
func Sample(tb testing.TB, name string) string {
	tb.Helper()
	content, err := fs.ReadFile(os.DirFS("testdata"), name)
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}
