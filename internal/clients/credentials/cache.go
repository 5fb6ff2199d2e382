package credentials

import (
	"context"
	"time"
)

const (
	// renewalMargin is how long before their expiry keys are replaced.
	renewalMargin = 5 * time.Minute
	// failureMemory spares a token service that has just refused one read from
	// being asked again by each of the others.
	failureMemory = 10 * time.Second
)

// Cached returns a source that calls fetch once, however many callers ask at the
// same time, and again only when the keys near their expiry.
func Cached(fetch Source) Source {
	return (&cache[Keys]{fetch: fetch, expiry: func(keys Keys) time.Time { return keys.Expires }, turn: make(chan struct{}, 1)}).get
}

// CachedID does the same for an account's ID, which does not expire.
func CachedID(fetch func(context.Context) (string, error)) func(context.Context) (string, error) {
	return (&cache[string]{fetch: fetch, expiry: func(string) time.Time { return time.Time{} }, turn: make(chan struct{}, 1)}).get
}

type cache[T Keys | string] struct {
	fetch  func(context.Context) (T, error)
	expiry func(T) time.Time
	// turn is a lock that a cancelled caller can stop waiting for.
	turn chan struct{}

	fetched bool
	value   T
	err     error
	renewAt time.Time // Zero if the value does not expire.
}

func (c *cache[T]) get(ctx context.Context) (none T, _ error) {
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if c.fetched && (c.renewAt.IsZero() || time.Now().Before(c.renewAt)) {
		return c.value, c.err
	}

	value, err := c.fetch(ctx)
	if ctx.Err() != nil {
		return none, ctx.Err()
	}
	c.fetched, c.value, c.err = true, value, err
	switch expires := c.expiry(value); {
	case err != nil:
		c.renewAt = time.Now().Add(failureMemory)
	case expires.IsZero():
		c.renewAt = time.Time{}
	default:
		c.renewAt = expires.Add(-min(renewalMargin, time.Until(expires)/2))
	}
	return value, err
}
