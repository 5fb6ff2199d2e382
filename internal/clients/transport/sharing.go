package transport

import (
	"context"
	"sync"
	"sync/atomic"
)

type (
	freshKey    struct{}
	inFlightKey struct{}
)

// Fresh returns a context whose calls join an identical one only while it still
// waits to be sent. The answer then reflects everything done before the call.
func Fresh(ctx context.Context) context.Context {
	return context.WithValue(ctx, freshKey{}, true)
}

type flightKey struct{ endpoint, action, parameters string }

// flight is a call under way, and its outcome once done is closed.
type flight struct {
	sent    atomic.Bool
	waiters int
	cancel  context.CancelFunc
	done    chan struct{}
	reply   Reply
	err     error
}

// flights lets identical calls share one exchange. Unlike singleflight, it stops
// a call when its last caller leaves, and can turn away a late joiner.
type flights struct {
	mu     sync.Mutex
	active map[flightKey]*flight
}

func (f *flights) share(ctx context.Context, key flightKey, run func(context.Context, *flight) (Reply, error)) (Reply, error) {
	if err := ctx.Err(); err != nil {
		return Reply{}, err
	}
	// A call made for another's keys could be identical to it, as when a role
	// assumes itself, and would then wait on itself.
	if ctx.Value(inFlightKey{}) != nil {
		return run(ctx, &flight{})
	}
	joined := f.join(context.WithValue(ctx, inFlightKey{}, true), key, run)
	select {
	case <-joined.done:
		return joined.reply, joined.err
	case <-ctx.Done():
		f.leave(key, joined)
		return Reply{}, ctx.Err()
	}
}

func (f *flights) join(ctx context.Context, key flightKey, run func(context.Context, *flight) (Reply, error)) *flight {
	f.mu.Lock()
	defer f.mu.Unlock()

	if current := f.active[key]; current != nil && (ctx.Value(freshKey{}) == nil || !current.sent.Load()) {
		current.waiters++
		return current
	}
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	started := &flight{waiters: 1, cancel: cancel, done: make(chan struct{})}
	if f.active == nil {
		f.active = map[flightKey]*flight{}
	}
	f.active[key] = started

	go func() {
		defer cancel()
		started.reply, started.err = run(ctx, started)
		f.mu.Lock()
		f.retire(key, started)
		f.mu.Unlock()
		close(started.done)
	}()
	return started
}

func (f *flights) leave(key flightKey, joined *flight) {
	f.mu.Lock()
	defer f.mu.Unlock()

	if joined.waiters--; joined.waiters == 0 {
		joined.cancel()
		f.retire(key, joined)
	}
}

// retire needs f.mu held. A fresher flight may have taken the key since.
func (f *flights) retire(key flightKey, ended *flight) {
	if f.active[key] == ended {
		delete(f.active, key)
	}
}
