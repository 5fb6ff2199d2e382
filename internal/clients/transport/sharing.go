package transport

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// Identical calls share one exchange, but a caller never joins one that has been sent: its reply could be
// older than a purge that the caller has seen. So that callers in quick succession can still share, a call
// that follows an identical one waits a moment for others before it is sent.
const (
	// followTime is how long after its end a call makes the next identical one wait.
	followTime = 100 * time.Millisecond
	// That wait ends when nobody has joined for quietTime, or after longestWait.
	quietTime   = 15 * time.Millisecond
	longestWait = 100 * time.Millisecond
)

type inFlightKey struct{}

type flightKey struct{ endpoint, action, parameters string }

// flight is a call under way, and its outcome once done is closed.
type flight struct {
	// isClosed is set while it is too late to join.
	isClosed atomic.Bool
	waiters  int
	joined   chan struct{}
	cancel   context.CancelFunc
	done     chan struct{}
	reply    Reply
	err      error
	// lastFailure is that of the latest attempt that is to be retried, in this call or in a call for its keys.
	lastFailure atomic.Pointer[Failure]
}

// flights differs from singleflight in two ways. It turns away a late joiner, and it stops a call when its last caller leaves.
type flights struct {
	mu     sync.Mutex
	latest map[flightKey]*flight
}

func (f *flights) share(ctx context.Context, key flightKey, run func(context.Context, *flight) (Reply, error)) (Reply, error) {
	if err := ctx.Err(); err != nil {
		return Reply{}, err
	}
	// A call that gets keys for another call can be identical to that call, as when a role assumes itself. If the two were shared,
	// the call would wait for itself.
	if ctx.Value(inFlightKey{}) != nil {
		return run(ctx, &flight{})
	}
	joined := f.join(ctx, key, run)
	select {
	case <-joined.done:
		return joined.reply, joined.err
	case <-ctx.Done():
		f.leave(key, joined)
		if last := joined.lastFailure.Load(); last != nil {
			return Reply{}, &StoppedError{ctx.Err(), last}
		}
		return Reply{}, ctx.Err()
	}
}

func (f *flights) join(ctx context.Context, key flightKey, run func(context.Context, *flight) (Reply, error)) *flight {
	f.mu.Lock()
	defer f.mu.Unlock()

	previous := f.latest[key]
	if previous != nil && !previous.isClosed.Load() {
		previous.waiters++
		select {
		case previous.joined <- struct{}{}:
		default:
		}
		return previous
	}
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	started := &flight{waiters: 1, joined: make(chan struct{}, 1), cancel: cancel, done: make(chan struct{})}
	if f.latest == nil {
		f.latest = map[flightKey]*flight{}
	}
	f.latest[key] = started

	go func() {
		defer cancel()
		if previous != nil {
			started.waitForOthers()
		}
		started.reply, started.err = run(context.WithValue(ctx, inFlightKey{}, started), started)
		started.isClosed.Store(true)
		close(started.done)
		time.AfterFunc(followTime, func() {
			f.mu.Lock()
			defer f.mu.Unlock()
			f.retire(key, started)
		})
	}()
	return started
}

func (f *flight) waitForOthers() {
	deadline := time.After(longestWait)
	for {
		select {
		case <-f.joined:
		case <-time.After(quietTime):
			return
		case <-deadline:
			return
		}
	}
}

func (f *flights) leave(key flightKey, joined *flight) {
	f.mu.Lock()
	defer f.mu.Unlock()

	joined.waiters--
	if joined.waiters == 0 {
		joined.cancel()
		f.retire(key, joined)
	}
}

// retire needs f.mu held. A later flight may have taken the key since.
func (f *flights) retire(key flightKey, ended *flight) {
	if f.latest[key] == ended {
		delete(f.latest, key)
	}
}
