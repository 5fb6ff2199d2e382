package transport

import (
	"context"
	"sync"
	"sync/atomic"
)

// lockouts spares the keys of a vendor that locks one after a few failed sign-ins.
// Calls with a key go one at a time until the vendor has accepted it, and none goes
// once it has refused it.
type lockouts struct {
	mu   sync.Mutex
	keys map[string]*keyStanding
}

type keyStanding struct {
	// turn is a lock that a cancelled caller can stop waiting for.
	turn     chan struct{}
	accepted atomic.Bool
	refusal  atomic.Pointer[Failure]
}

// admit waits until the call may be sent. The caller passes its outcome to settle.
func (l *lockouts) admit(ctx context.Context, call Call, keyID string) (settle func(*Failure), err error) {
	if !call.LocksKeys || keyID == "" {
		return func(*Failure) {}, nil
	}
	key := l.standing(keyID)
	select {
	case key.turn <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if refusal := key.refusal.Load(); refusal != nil {
		<-key.turn
		return nil, refusal
	}
	if key.accepted.Load() {
		<-key.turn
		return key.note, nil
	}
	return func(failure *Failure) {
		key.note(failure)
		<-key.turn
	}, nil
}

func (l *lockouts) standing(keyID string) *keyStanding {
	l.mu.Lock()
	defer l.mu.Unlock()

	if l.keys == nil {
		l.keys = map[string]*keyStanding{}
	}
	if l.keys[keyID] == nil {
		l.keys[keyID] = &keyStanding{turn: make(chan struct{}, 1)}
	}
	return l.keys[keyID]
}

func (k *keyStanding) note(failure *Failure) {
	switch {
	case failure == nil || failure.Kind == Denied || failure.Kind == NotFound:
		k.accepted.Store(true)
	case failure.IsFailedSignIn():
		k.refusal.CompareAndSwap(nil, failure)
	}
}

// IsFailedSignIn reports whether the vendor did not accept the signature.
func (f *Failure) IsFailedSignIn() bool {
	return f.Kind == BadKeys || f.Kind == BadToken || f.Kind == ClockSkew
}
