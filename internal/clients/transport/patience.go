package transport

import (
	"context"
	"errors"
	"time"
)

// Patience is how long the calls of one purge go on.
type Patience struct {
	// Until is when throttling stops being waited out, and starts to use up the retries.
	Until time.Time
	// GiveUp is closed when no further attempt may start. An attempt that is under way finishes, so that its outcome is known.
	GiveUp <-chan struct{}
}

// ErrNotSent is the error of a call that was given up before its first attempt.
var ErrNotSent = errors.New("the call was not sent")

type patienceKey struct{}

// WithPatience returns a context whose purges have that patience.
func WithPatience(ctx context.Context, patience Patience) context.Context {
	return context.WithValue(ctx, patienceKey{}, patience)
}

// patienceFor gives none to a call for keys, whose result other purges share.
func patienceFor(ctx context.Context, call Call) (patience Patience) {
	if call.Purpose == ForPurge {
		patience, _ = ctx.Value(patienceKey{}).(Patience)
	}
	return patience
}

func (p Patience) waitsOut(failure *Failure) bool {
	return failure.Kind == Throttled && time.Now().Before(p.Until)
}

func (p Patience) hasEnded() bool {
	select {
	case <-p.GiveUp:
		return true
	default:
		return false
	}
}
