package transport_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// counting answers each request with its number, a second later.
func counting() *transport.Client {
	var sent atomic.Int32
	return clientOf(func(w http.ResponseWriter, _ *http.Request) {
		number := sent.Add(1)
		time.Sleep(time.Second)
		_, _ = fmt.Fprintf(w, `{"N":%d}`, number)
	})
}

// begin starts a call, lets it run until it waits, and returns its outcome to come.
func begin(ctx context.Context, client *transport.Client, call transport.Call) <-chan string {
	outcome := make(chan string, 1)
	go func() {
		reply, err := client.Do(ctx, call)
		if err != nil {
			reply.Body = []byte(err.Error())
		}
		outcome <- string(reply.Body)
	}()
	synctest.Wait()
	return outcome
}

func wantOutcomes(t *testing.T, want string, outcomes ...<-chan string) {
	t.Helper()
	var got []string
	for _, outcome := range outcomes {
		got = append(got, <-outcome)
	}
	if strings.Join(got, " ") != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOnlyIdenticalCallsThatAreNotYetSentAreShared(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, other := counting(), ping()
		other.ShareKey = "other"
		wantOutcomes(t, `{"N":1} {"N":3} {"N":3} {"N":2}`,
			begin(t.Context(), client, ping()), begin(t.Context(), client, ping()), begin(t.Context(), client, ping()), begin(t.Context(), client, other))
		wantOutcomes(t, `{"N":4}`, begin(t.Context(), client, ping()))
	})
}

func TestTheFirstCallersCancellationSparesTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := counting()
		ctx, cancel := context.WithCancel(t.Context())
		sent, first, second := begin(t.Context(), client, ping()), begin(ctx, client, ping()), begin(t.Context(), client, ping())
		cancel()
		wantOutcomes(t, `{"N":1} context canceled {"N":2}`, sent, first, second)
	})
}

func TestASteadyStreamOfCallersCannotHoldACallBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := counting()
		var outcomes []<-chan string
		for range 14 {
			outcomes = append(outcomes, begin(t.Context(), client, ping()))
			time.Sleep(11 * time.Millisecond)
		}
		wantOutcomes(t, `{"N":1} `+strings.Repeat(`{"N":2} `, 10)+`{"N":3} {"N":3} {"N":3}`, outcomes...)
	})
}

func TestACallJoinsARetryOnlyBeforeItIsSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var sent atomic.Int32
		retried := make(chan struct{})
		client := clientOf(func(w http.ResponseWriter, _ *http.Request) {
			number := sent.Add(1)
			switch number {
			case 1:
				w.WriteHeader(http.StatusServiceUnavailable)
				return
			case 2:
				close(retried)
			}
			time.Sleep(time.Second)
			_, _ = fmt.Fprintf(w, `{"N":%d}`, number)
		})
		first, duringTheWait := begin(t.Context(), client, ping()), begin(t.Context(), client, ping())
		<-retried
		wantOutcomes(t, `{"N":2} {"N":2} {"N":3}`, first, duringTheWait, begin(t.Context(), client, ping()))
	})
}
