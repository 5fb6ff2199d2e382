package transport

import (
	"context"
	"sync"
	"time"
)

// UndocumentedRate is the calls a second for an action with no published limit:
// half of what its documented siblings allow.
const UndocumentedRate = 10

// pacer keeps each action under its rate. A rate of 20 a second gives 20 slots, and a slot becomes free one second after its
// reply. The vendor saw the call before that reply, so delays in the network cannot make too many calls arrive together. With a
// token bucket they could.
type pacer struct {
	mu    sync.Mutex
	slots map[string]chan struct{}
}

// acquire waits for a slot. The caller calls release when the exchange is over, or
// will not take place.
func (p *pacer) acquire(ctx context.Context, call Call) (release func(wasSent bool), err error) {
	if call.Pause > 0 {
		call.PerSecond = 1
	}
	if call.PerSecond == 0 {
		return func(bool) {}, nil
	}
	slots := p.slotsFor(call)
	select {
	case slots <- struct{}{}:
		return func(wasSent bool) {
			if wasSent {
				time.AfterFunc(max(call.Pause, time.Second), func() { <-slots })
			} else {
				<-slots
			}
		}, nil
	case <-patienceFor(ctx, call):
		return nil, ErrNotSent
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
