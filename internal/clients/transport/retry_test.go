package transport_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

func TestWhatIsRetried(t *testing.T) {
	for _, c := range []struct {
		status   int
		body     string
		kind     transport.Kind
		attempts int
	}{
		{200, `{"Code":"Slow"}`, transport.Throttled, 4},
		{400, `{"Code":"Slow.User"}`, transport.Throttled, 4},
		{429, `busy`, transport.Throttled, 4},
		{500, `{}`, transport.Unavailable, 4},
		{502, `<html>Bad Gateway</html>`, transport.Unavailable, 4},
		{200, `<html>Sign in</html>`, transport.Garbled, 4},
		{200, `{"Quota":`, transport.Garbled, 4},
		{200, ``, transport.Garbled, 4},
		{403, `{"Code":"No"}`, transport.Denied, 1},
		{503, `{"Code":"No"}`, transport.Denied, 1},
		{403, `<html>Blocked</html>`, transport.Malformed, 1},
		{404, `{}`, transport.Malformed, 1},
		{200, `[]`, transport.Malformed, 1},
		{400, `{"Code":"Novel"}`, transport.Rejected, 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			var built, sent int
			call := ping()
			call.Build = func(credentials.Keys, time.Time) transport.Request {
				built++
				return transport.Request{Method: http.MethodGet}
			}
			_, err := clientOf(func(w http.ResponseWriter, _ *http.Request) {
				sent++
				w.WriteHeader(c.status)
				_, _ = io.WriteString(w, c.body)
			}).Do(t.Context(), call)
			if got := clienttest.WantFailure(t, err, c.kind); got.Attempts != c.attempts || sent != c.attempts || built != c.attempts {
				t.Errorf("%d %s: built %d and sent %d, want %d", c.status, c.body, built, sent, c.attempts)
			}
		})
	}
}

// waits returns the gaps between the attempts of a call that is always throttled.
func waits(t *testing.T, retryAfter string) (gaps []time.Duration) {
	t.Helper()
	last := time.Now()
	_, err := clientOf(func(w http.ResponseWriter, _ *http.Request) {
		gaps, last = append(gaps, time.Since(last)), time.Now()
		w.Header().Set("Retry-After", retryAfter)
		w.WriteHeader(http.StatusTooManyRequests)
	}).Do(t.Context(), ping())
	_ = clienttest.WantFailure(t, err, transport.Throttled)
	return gaps[1:]
}

func TestBackoffDoublesWithJitterOnTopOfACappedHint(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for header, hint := range map[string]time.Duration{
			"": 0, "-5": 0, "soon": 0, "3": 3 * time.Second, "9223372036854775807": 20 * time.Second,
			"Fri, 01 Jan 2100 00:00:00 GMT": 20 * time.Second,
		} {
			for i, gap := range waits(t, header) {
				if ceiling := 400 * time.Millisecond << i; gap < hint+ceiling/2 || gap > hint+ceiling {
					t.Errorf("hint %q: wait %d took %s", header, i+1, gap)
				}
			}
		}
		if first, second := waits(t, ""), waits(t, ""); slices.Equal(first, second) {
			t.Errorf("two runs both waited %v", first)
		}
	})
}

func TestEachAttemptHasItsOwnTimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, err := clientOf(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }).Do(t.Context(), ping())
		if got := clienttest.WantFailure(t, err, transport.TimedOut); got.Attempts != 4 || !strings.Contains(got.Message, "10s") {
			t.Errorf("got %+v", got)
		}
	})
}

func TestCancellationEndsAWaitAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var sent atomic.Int32
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, cancel)
		start := time.Now()
		_, err := clientOf(func(w http.ResponseWriter, _ *http.Request) {
			sent.Add(1)
			w.Header().Set("Retry-After", "15")
			w.WriteHeader(http.StatusServiceUnavailable)
		}).Do(ctx, ping())
		if !errors.Is(err, context.Canceled) || time.Since(start) != time.Second {
			t.Errorf("got %v after %s", err, time.Since(start))
		}
		time.Sleep(time.Hour)
		if sent.Load() != 1 {
			t.Errorf("the abandoned call was sent %d times", sent.Load())
		}
	})
}

func TestTheVendorNeverSeesMoreThanItsRate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var mu sync.Mutex
		var arrivals []time.Time
		var sent atomic.Int64
		client := clientOf(func(w http.ResponseWriter, _ *http.Request) {
			// Uneven delays on the way are what would bunch calls together.
			time.Sleep(time.Duration(sent.Add(1)*137%400) * time.Millisecond)
			mu.Lock()
			defer mu.Unlock()
			arrivals = append(arrivals, time.Now())
			_, _ = io.WriteString(w, "{}")
		})
		var callers errgroup.Group
		for i := range 200 {
			call := ping()
			call.ShareKey, call.PerSecond = strconv.Itoa(i), 20
			callers.Go(func() error {
				_, err := client.Do(t.Context(), call)
				return err
			})
		}
		if err := callers.Wait(); err != nil || len(arrivals) != 200 {
			t.Fatalf("got %v and %d calls", err, len(arrivals))
		}
		for i := 20; i < len(arrivals); i++ {
			if span := arrivals[i].Sub(arrivals[i-20]); span < time.Second {
				t.Fatalf("21 calls came within %s", span)
			}
		}
	})
}
