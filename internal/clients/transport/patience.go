package transport

import (
	"context"
	"errors"
)

// ErrNotSent is the error of a call that was given up before its first attempt.
var ErrNotSent = errors.New("the call was not sent")

// patience is closed when no further attempt at a purge may start. It is nil for any other call.
type patience <-chan struct{}

type patienceKey struct{}

// WithPatience returns a context whose purges wait out every answer that means "try later", until giveUp is closed.
// An attempt that is under way then still finishes, so that its outcome is known.
func WithPatience(ctx context.Context, giveUp <-chan struct{}) context.Context {
	return context.WithValue(ctx, patienceKey{}, patience(giveUp))
}

// patienceFor gives none to a call for keys, whose result other purges share.
func patienceFor(ctx context.Context, call Call) (giveUp patience) {
	if call.Purpose == ForPurge {
		giveUp, _ = ctx.Value(patienceKey{}).(patience)
	}
	return giveUp
}

func (p patience) waitsOut(failure *Failure) bool { return p != nil && failure.Kind.MeansTryLater() }

func (p patience) hasEnded() bool {
	select {
	case <-p:
		return true
	default:
		return false
	}
}
