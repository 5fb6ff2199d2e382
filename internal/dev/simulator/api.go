package simulator

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
)

// maxRequestSize leaves room for an object, or for the names of a large folder.
const maxRequestSize = 128 << 20

// request is an API call as it arrived.
type request struct {
	*http.Request
	Call
	body []byte
	id   string
	// key is the one that the request claims to be signed with.
	key Key
	// account holds the caller's quota.
	account *Account

	// A protocol may set the rest. xmlRoot makes the reply XML, with xmlEntries after its
	// fields. perSecond is the rate limit if that is not maxCallsPerSecond, and ratePeriod its period if that is not a second.
	// effect is what the call changes, unless it is refused.
	effect      func()
	xmlEntries  []byte
	hasNoBody   bool
	contentType string
	replyHeader http.Header
	replyStatus int
	xmlRoot     string
	perSecond   int
	ratePeriod  time.Duration
}

// protocol is one of a vendor's wire formats.
type protocol interface {
	// recognises tells its requests from all other protocols', since all share one URL.
	recognises(r *request) bool
	// parse fills in the call's action, parameters and signature.
	parse(r *request)
	// authenticate checks the signature against the bytes received.
	authenticate(s *Simulator, r *request) (caller string, refused FaultKind)
	answer(s *Simulator, r *request) (fields object, refused FaultKind)
	// success and refusal wrap an outcome in the vendor's envelope.
	success(r *request, fields object) object
	refusal(r *request, kind FaultKind, suffix string) (status int, body object)
}

// refusal is how a vendor reports a kind of fault.
type refusal struct {
	status        int
	code, message string
}

func (s *Simulator) serveAPI(w http.ResponseWriter, incoming *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, incoming.Body, maxRequestSize))
	if err != nil {
		http.Error(w, "the request is too large or cut short", http.StatusBadRequest)
		return
	}
	r := &request{Request: incoming, body: body, replyHeader: w.Header(), replyStatus: http.StatusOK, perSecond: maxCallsPerSecond}
	i := slices.IndexFunc(s.protocols, func(api protocol) bool { return api.recognises(r) })
	if i < 0 {
		http.Error(w, "this is no call of a simulated vendor", http.StatusNotFound)
		return
	}
	api := s.protocols[i]
	api.parse(r)
	if rate, isWrite := writeActions[r.Action]; isWrite {
		r.IsWrite, r.perSecond = true, cmp.Or(rate, r.perSecond)
	}

	s.mu.Lock()
	r.id = fmt.Sprintf("SIM-%08d", len(s.calls)+1)
	status, reply := s.decide(api, r)
	s.calls = append(s.calls, r.Call)
	latency, now := s.latency, s.now()
	s.mu.Unlock()

	select {
	case <-time.After(latency):
	case <-incoming.Context().Done():
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Date", now.UTC().Format(http.TimeFormat))
	encoded := reply.encode()
	if r.xmlRoot != "" {
		w.Header().Set("Content-Type", "application/xml")
		encoded = reply.encodeXML(r.xmlRoot, r.xmlEntries)
	} else if r.hasNoBody {
		w.Header().Set("Content-Type", cmp.Or(r.contentType, "application/octet-stream"))
		encoded = nil
	}
	deliver(w, r, status, encoded)
}

// decide returns the vendor's answer, and notes in r any fault that applies.
func (s *Simulator) decide(api protocol, r *request) (status int, reply object) {
	var fields object
	var suffix string
	s.endTasks()
	r.Caller, r.Fault = api.authenticate(s, r)
	r.AccountID = cmp.Or(r.key.Account, AccountID)
	r.account = cmp.Or(s.accounts[r.AccountID], s.Account)
	if r.Fault == "" && s.overRate(rateKey{api, r.Action}, r.perSecond, cmp.Or(r.ratePeriod, time.Second)) {
		r.Fault = Throttle
	}
	if r.Fault == "" && r.IsWrite && s.isReadOnly {
		r.Fault = Denied
	}
	if r.Fault == "" {
		fields, r.Fault = api.answer(s, r)
	}
	if r.Fault == "" {
		injected := s.nextFault(r.Action)
		r.Fault, suffix = injected.Kind, injected.Suffix
		if injected.Echo {
			suffix = " " + echo(r)
		}
	}
	if r.Fault == "" || slices.Contains(WireFaults, r.Fault) {
		if r.effect != nil {
			r.effect()
		}
		return r.replyStatus, api.success(r, fields)
	}
	r.xmlEntries = nil
	return api.refusal(r, r.Fault, suffix)
}

// formAndQuery returns the parameters of a GET or of a posted form.
func formAndQuery(r *request) url.Values {
	parameters := r.URL.Query()
	if strings.HasPrefix(r.Header.Get("Content-Type"), "application/x-www-form-urlencoded") {
		// Pairs that do not parse are dropped, and the signature then fails.
		form, _ := url.ParseQuery(string(r.body))
		maps.Copy(parameters, form)
	}
	return parameters
}
