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
	cache := &cache{fetch: fetch, turn: make(chan struct{}, 1)}
	return cache.get
}

type cache struct {
	fetch Source
	// turn is a lock that a cancelled caller can stop waiting for.
	turn chan struct{}

	fetched bool
	keys    Keys
	err     error
	renewAt time.Time // Zero if the keys do not expire.
}

func (c *cache) get(ctx context.Context) (Keys, error) {
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return Keys{}, ctx.Err()
	}
	if c.fetched && (c.renewAt.IsZero() || time.Now().Before(c.renewAt)) {
		return c.keys, c.err
	}

	keys, err := c.fetch(ctx)
	if ctx.Err() != nil {
		return Keys{}, ctx.Err()
	}
	c.fetched, c.keys, c.err = true, keys, err
	switch {
	case err != nil:
		c.renewAt = time.Now().Add(failureMemory)
	case keys.Expires.IsZero():
		c.renewAt = time.Time{}
	default:
		c.renewAt = keys.Expires.Add(-min(renewalMargin, time.Until(keys.Expires)/2))
	}
	return keys, err
}
