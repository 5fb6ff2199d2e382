package transport

import (
	"context"
	"sync"
	"time"
)

// UndocumentedRate is the calls a second for an action with no published limit:
// half of what its documented siblings allow.
const UndocumentedRate = 10

// pacer keeps each action under its rate. An action has one slot per call a
// second, and a slot frees one second after its reply. The vendor saw the call
// before that reply, so no delay on the way can bunch calls past the limit, as
// it can with a token bucket.
type pacer struct {
	mu    sync.Mutex
	slots map[string]chan struct{}
}

// acquire waits for a slot. The caller calls release when the exchange is over, or
// will not take place.
func (p *pacer) acquire(ctx context.Context, call Call) (release func(wasSent bool), err error) {
	if call.PerSecond == 0 {
		return func(bool) {}, nil
	}
	slots := p.slotsFor(call)
	select {
	case slots <- struct{}{}:
		return func(wasSent bool) {
			if wasSent {
				time.AfterFunc(time.Second, func() { <-slots })
			} else {
				<-slots
			}
		}, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (p *pacer) slotsFor(call Call) chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()

	if p.slots == nil {
		p.slots = map[string]chan struct{}{}
	}
	key := call.Endpoint.Host + " " + call.name()
	if p.slots[key] == nil {
		p.slots[key] = make(chan struct{}, call.PerSecond)
	}
	return p.slots[key]
}
