package simulator

import (
	"bytes"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
)

// FaultKind is a way for a call to fail.
type FaultKind string

// Refusals, which come in the vendor's own error format.
const (
	Throttle     FaultKind = "throttle"
	ServerError  FaultKind = "server_error"
	Denied       FaultKind = "denied"
	NotActivated FaultKind = "not_activated"
	Suspended    FaultKind = "suspended"
	NotFound     FaultKind = "not_found"
	UnknownKey   FaultKind = "unknown_key"
	BadSignature FaultKind = "bad_signature"
	BadToken     FaultKind = "bad_token"
	Expired      FaultKind = "expired"
	BadParameter FaultKind = "bad_parameter"

	replayed  FaultKind = "replayed"
	notInPlan FaultKind = "not_in_plan"
	// OverQuota and MinuteLimit are for a purge. Only Alibaba Cloud has the second.
	OverQuota   FaultKind = "over_quota"
	MinuteLimit FaultKind = "minute_limit"
	// Busy and QueueFull mean "try later". Only Alibaba Cloud has them.
	Busy          FaultKind = "busy"
	QueueFull     FaultKind = "queue_full"
	needsTicket   FaultKind = "needs_ticket"
	unknownHost   FaultKind = "unknown_host"
	overBatch     FaultKind = "over_batch"
	noSuchTask    FaultKind = "no_such_task"
	noSuchKey     FaultKind = "no_such_key"
	wrongRegion   FaultKind = "wrong_region"
	unknownAction FaultKind = "unknown_action"
)

// Faults on the wire, which are the same for every vendor.
const (
	Gateway     FaultKind = "gateway"
	LoginPage   FaultKind = "login_page"
	ProxyLogin  FaultKind = "proxy_login"
	Reset       FaultKind = "reset"
	Truncate    FaultKind = "truncate"
	Hang        FaultKind = "hang"
	Redirect    FaultKind = "redirect"
	Oversize    FaultKind = "oversize"
	WrongShape  FaultKind = "wrong_shape"
	WrongFigure FaultKind = "wrong_figure"
)

// The faults that can be injected.
var (
	Refusals = []FaultKind{
		Throttle, ServerError, Denied, NotActivated, Suspended, NotFound, UnknownKey, BadSignature, BadToken, Expired, BadParameter,
	}
	WireFaults = []FaultKind{Gateway, LoginPage, ProxyLogin, Reset, Truncate, Hang, Redirect, Oversize, WrongShape, WrongFigure}
)

// Fault makes calls fail that would have succeeded.
type Fault struct {
	Kind FaultKind
	// Action limits the fault to one API call.
	Action string
	// Times is how many calls fail. 0 means all, until ClearFaults.
	Times int
	// After is how many calls succeed before the first fails.
	After int
	// Echo makes a refusal's message repeat the request and every secret.
	Echo bool
	// Suffix is added to a refusal's message.
	Suffix string
}

// Inject queues a fault behind any others.
func (s *Simulator) Inject(fault Fault) {
	s.update(func() { s.faults = append(s.faults, fault) })
}

type chaos struct {
	random *rand.Rand
	share  float64
}

// InjectAtRandom fails a share of all calls, with kinds drawn evenly from every
// refusal and wire fault.
func (s *Simulator) InjectAtRandom(seed uint64, share float64) {
	s.update(func() { s.chaos = &chaos{rand.New(rand.NewPCG(seed, 0)), share} }) //nolint:gosec // It must repeat.
}

// ClearFaults removes every injected fault.
func (s *Simulator) ClearFaults() {
	s.update(func() {
		s.faults, s.chaos = nil, nil
		s.failingURLs, s.refusedURLs, s.refusedHosts = nil, nil, nil
	})
}

func (s *Simulator) nextFault(action string) Fault {
	for i, fault := range s.faults {
		if fault.Action != "" && fault.Action != action {
			continue
		}
		if fault.After > 0 {
			s.faults[i].After--
			continue
		}
		if fault.Times == 1 {
			s.faults = slices.Delete(s.faults, i, i+1)
		} else if fault.Times > 1 {
			s.faults[i].Times--
		}
		return fault
	}
	if s.chaos != nil && s.chaos.random.Float64() < s.chaos.share {
		kinds := slices.Concat(Refusals, WireFaults)
		return Fault{Kind: kinds[s.chaos.random.IntN(len(kinds))]}
	}
	return Fault{}
}

// figure matches a field's number, quoted or bare, in JSON or XML. Status codes are
// passed over.
var figure = regexp.MustCompile(`("\w+":)"?-?[\d.]+"?|(<\w+>)-?[\d.]+`)

func spoil(field []byte) []byte {
	parts := figure.FindSubmatch(field)
	switch {
	case bytes.HasSuffix(bytes.ToLower(parts[1]), []byte(`code":`)):
		return field
	case parts[1] != nil:
		return slices.Concat(parts[1], []byte(`"plenty"`))
	default:
		return slices.Concat(parts[2], []byte("plenty"))
	}
}

// deliver writes the reply, damaged as the call's fault asks.
func deliver(w http.ResponseWriter, r *request, status int, body []byte) {
	switch r.Fault {
	case Gateway, LoginPage, ProxyLogin:
		w.Header().Set("Content-Type", "text/html")
		status = map[FaultKind]int{Gateway: http.StatusBadGateway, LoginPage: status, ProxyLogin: http.StatusProxyAuthRequired}[r.Fault]
		body = errorPage(r, http.StatusText(status))
	case Reset:
		panic(http.ErrAbortHandler)
	case Truncate:
		w.Header().Set("Content-Length", strconv.Itoa(len(body)))
		body = body[:len(body)/2]
	case Hang:
		<-r.Context().Done()
		return
	case Redirect:
		w.Header().Set("Location", "/moved?Signature="+url.QueryEscape(r.Signature))
		status = http.StatusTemporaryRedirect
	case Oversize:
		body = append(body, bytes.Repeat([]byte(" "), 16<<20)...)
	case WrongShape:
		body = []byte(`{"healthy":true}`)
	case WrongFigure:
		body = figure.ReplaceAllFunc(body, spoil)
	default:
	}
	w.WriteHeader(status)
	_, _ = w.Write(body)
}
