package simulator

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"hash"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
)

const maxRequestSize = 1 << 20

// request is an API call as it arrived.
type request struct {
	*http.Request
	Call
	body []byte
	id   string
	// key is the one that the request claims to be signed with.
	key Key
}

// vendor is one of the wire protocols.
type vendor interface {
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

func vendorOf(r *http.Request) vendor {
	switch {
	case r.Header.Get("X-Acs-Action") != "" || r.URL.Query().Get("Action") == "AssumeRoleWithOIDC":
		return aliyun{}
	case r.Header.Get("X-Tc-Action") != "":
		return tencent{}
	case r.URL.Path == "/v2/index.php":
		return tencentLegacy{}
	default:
		return ucloud{}
	}
}

func (s *Simulator) serveAPI(w http.ResponseWriter, incoming *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, incoming.Body, maxRequestSize))
	if err != nil {
		http.Error(w, "the request is too large or cut short", http.StatusBadRequest)
		return
	}
	api := vendorOf(incoming)
	r := &request{Request: incoming, body: body}
	api.parse(r)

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
	if api == (ucloud{}) {
		w.Header().Set("X-Ucloud-Request-Uuid", r.id)
	}
	deliver(w, r, status, reply.encode())
}

// decide returns the vendor's answer, and notes in r any fault that applies.
func (s *Simulator) decide(api vendor, r *request) (status int, reply object) {
	var fields object
	var suffix string
	r.Caller, r.Fault = api.authenticate(s, r)
	if r.Fault == "" && s.overRate(r.Action) {
		r.Fault = Throttle
	}
	if r.Fault == "" {
		fields, r.Fault = api.answer(s, r)
	}
	if r.Fault == "" {
		injected := s.nextFault(r.Action)
		r.Fault = injected.Kind
		if injected.Echo {
			suffix = " " + echo(r)
		}
	}
	if r.Fault == "" || slices.Contains(WireFaults, r.Fault) {
		return http.StatusOK, api.success(r, fields)
	}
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

func sha256Hex(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func keyedHash(digest func() hash.Hash, key []byte, text string) []byte {
	sum := hmac.New(digest, key)
	sum.Write([]byte(text))
	return sum.Sum(nil)
}

// canonicalHeaders lists the named headers as both V3 signatures do.
func canonicalHeaders(r *request, names string) string {
	var block string
	for name := range strings.SplitSeq(names, ";") {
		value := r.Header.Get(name)
		if name == "host" {
			value = r.Host
		}
		block += name + ":" + strings.TrimSpace(value) + "\n"
	}
	return block
}
