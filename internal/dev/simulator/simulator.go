// Package simulator stands in for the vendors on loopback. It is written from
// their documentation and imports nothing of the clients, so that it checks their
// signatures rather than repeating them.
package simulator

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"sync"
	"time"
)

// maxCallsPerSecond is the rate that most vendors document, for each action.
const maxCallsPerSecond = 20

// Simulator is every cloud behind one URL. It is safe for concurrent use.
type Simulator struct {
	// Account is the main one.
	*Account

	url    string
	server *http.Server

	protocols []protocol
	products  map[string]product
	commands  map[string]command

	// mu guards the rest. serveAPI holds it while a vendor decides its answer.
	mu           sync.Mutex
	accounts     map[string]*Account
	keys         map[string]Key
	nonces       map[string]bool
	faults       []Fault
	failingURLs  []string
	refusedURLs  []string
	refusedHosts []string
	running      []*Task
	taskTime     time.Duration
	quirks       Quirks
	isReadOnly   bool
	cache        map[string]string
	chaos        *chaos
	latency      time.Duration
	clockShift   time.Duration
	unlimited    bool
	isUsedUp     bool
	recent       map[rateKey][]time.Time
	calls        []Call
}

// Call is one request that reached a vendor's API.
type Call struct {
	Action string
	// ForKeys is set if it asked for keys or a token, and not for quota.
	ForKeys bool
	// IsWrite is set if it asked for a purge or a prefetch, even in vain.
	IsWrite bool
	// Caller is the identity behind the keys, or "" if they were refused.
	Caller string
	// AccountID is that of the caller's account.
	AccountID string
	// Parameters are the call's own, from its query, form or JSON body.
	Parameters url.Values
	// Signature is as the caller sent it.
	Signature string
	// Fault is what the call was answered with, or "" for a success.
	Fault FaultKind
}

// Start listens on a loopback address such as "127.0.0.1:0".
func Start(ctx context.Context, address string) (*Simulator, error) {
	if parsed, err := netip.ParseAddrPort(address); err != nil || !parsed.Addr().IsLoopback() {
		return nil, fmt.Errorf("%q is not a loopback address and port, such as 127.0.0.1:8787", address)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	s := &Simulator{
		url:      "http://" + listener.Addr().String(),
		accounts: map[string]*Account{},
		keys:     map[string]Key{KeyID: {ID: KeyID, Secret: KeySecret, Owner: User}},
		cache:    map[string]string{},
		nonces:   map[string]bool{},
		recent:   map[rateKey][]time.Time{},
	}
	s.Account = s.AddAccount(AccountID)
	mux := http.NewServeMux()
	mux.HandleFunc("/", s.serveAPI)
	s.gather()
	for _, c := range clouds {
		if c.routes != nil {
			c.routes(s, mux)
		}
	}
	s.routeControl(mux)
	s.server = &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}
	// Serve ends only when Close is called.
	go func() { _ = s.server.Serve(listener) }()
	return s, nil
}

// URL is the value for the provider's endpoint setting.
func (s *Simulator) URL() string { return s.url }

// Close stops the simulator at once, as an outage would.
func (s *Simulator) Close() { _ = s.server.Close() }

// Environment returns the variables that point the provider at the simulator.
func (s *Simulator) Environment() map[string]string {
	variables := KeyVariables()
	variables["CDNQUOTA_ENDPOINT"] = s.url
	return variables
}

// Calls returns the calls so far, oldest first.
func (s *Simulator) Calls() []Call {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.calls)
}

// Writes returns those of the calls that asked for a purge or a prefetch.
func (s *Simulator) Writes() []Call {
	return slices.DeleteFunc(s.Calls(), func(call Call) bool { return !call.IsWrite })
}

// SetLatency delays each reply. Its figures are those at the request's arrival.
func (s *Simulator) SetLatency(latency time.Duration) {
	s.update(func() { s.latency = latency })
}

// ShiftClock sets the vendors' clocks ahead of this machine's.
func (s *Simulator) ShiftClock(shift time.Duration) {
	s.update(func() { s.clockShift = shift })
}

// LiftRateLimit lets any number of calls a second through.
func (s *Simulator) LiftRateLimit() {
	s.update(func() { s.unlimited = true })
}

func (s *Simulator) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

func (s *Simulator) now() time.Time { return time.Now().Add(s.clockShift) }

// rateKey keeps apart two vendors' actions of one name.
type rateKey struct {
	api    protocol
	action string
}

func (s *Simulator) overRate(action rateKey, most int, period time.Duration) bool {
	now := time.Now()
	s.recent[action] = slices.DeleteFunc(s.recent[action], func(at time.Time) bool { return now.Sub(at) >= period })
	if !s.unlimited && len(s.recent[action]) >= most {
		return true
	}
	s.recent[action] = append(s.recent[action], now)
	return false
}
