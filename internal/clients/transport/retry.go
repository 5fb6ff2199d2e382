package transport

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
)

const (
	// DefaultBackoff makes three retries outlast a one-second rate window.
	DefaultBackoff = 400 * time.Millisecond

	maxBackoff  = 8 * time.Second
	maxWaitHint = 20 * time.Second
)

func (c *Client) retry(ctx context.Context, call Call, flight *flight) (Reply, error) {
	ceiling, patience, retries := c.options.Backoff, patienceFor(ctx, call), c.options.MaxRetries
	var last *Failure
	for attempt := 1; ; attempt++ {
		keys, err := c.keysFor(ctx, call)
		if err != nil {
			return Reply{}, err
		}
		release, err := c.pacer.acquire(ctx, call)
		if err == nil && patience.hasEnded() {
			release(false)
			err = ErrNotSent
		}
		if err != nil {
			return Reply{}, stopped(err, last)
		}
		settle, err := c.lockouts.admit(ctx, call, keys.ID)
		if err != nil {
			release(false)
		}
		switch {
		case errors.Is(err, errTrialTimedOut) && attempt <= c.options.MaxRetries:
			// This call waited for another call with the same key, and that call hung. Retry at once, so that this call is the next to try
			// the key. Its own host may be up.
			continue
		case errors.Is(err, errTrialTimedOut):
			return Reply{}, &Failure{Origin: c.originOf(call, keys, attempt), Kind: TimedOut, Message: fmt.Sprintf(
				"This call waited for the first call with the same key, and that call got no complete reply within %s.", c.options.Timeout)}
		case err != nil:
			return Reply{}, err
		}
		flight.isClosed.Store(true)
		reply, failure := c.attempt(ctx, call, keys, attempt)
		settle(failure)
		release(true)

		if failure == nil {
			return reply, nil
		}
		if patience.waitsOut(failure) {
			retries++
		}
		last = failure
		if !failure.Kind.IsTransient() || attempt > retries {
			return Reply{}, failure
		}
		flight.isClosed.Store(false)
		noteFailure(ctx, failure)

		jittered := ceiling/2 + rand.N(ceiling/2+1) //nolint:gosec // Jitter needs no secrecy.
		select {
		case <-time.After(jittered + min(failure.WaitHint, maxWaitHint)):
		case <-patience:
			return Reply{}, failure
		case <-ctx.Done():
			return Reply{}, stopped(ctx.Err(), last)
		}
		ceiling = min(2*ceiling, maxBackoff)
	}
}

// StoppedError is the context's error for a call that was being retried.
type StoppedError struct {
	cause error
	Last  *Failure
}

func (e *StoppedError) Error() string { return e.cause.Error() }

func (e *StoppedError) Unwrap() error { return e.cause }

// stopped keeps the last failure of a call that ends between two attempts.
func stopped(err error, last *Failure) error {
	switch {
	case last == nil:
		return err
	case errors.Is(err, ErrNotSent):
		return last
	default:
		return &StoppedError{err, last}
	}
}

func noteFailure(ctx context.Context, failure *Failure) {
	if outermost, isSet := ctx.Value(inFlightKey{}).(*flight); isSet {
		outermost.lastFailure.Store(failure)
	}
}

func (c *Client) keysFor(ctx context.Context, call Call) (credentials.Keys, error) {
	if call.Keys == nil {
		return credentials.Keys{}, nil
	}
	keys, err := call.Keys(ctx)
	if err != nil {
		return keys, err
	}
	c.secrets.add(keys.ID, keys.Secret, keys.Token)
	return keys, keys.Validate()
}

// ParseWait reads a wait hint that counts in the given unit. A hint that cannot
// be read is no hint.
func ParseWait(text string, unit time.Duration) time.Duration {
	count, err := strconv.ParseInt(text, 10, 64)
	if err != nil || count < 0 {
		return 0
	}
	return time.Duration(min(count, int64(maxWaitHint/unit))) * unit
}

func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	if at, err := http.ParseTime(value); err == nil {
		return max(time.Until(at), 0)
	}
	return ParseWait(value, time.Second)
}
