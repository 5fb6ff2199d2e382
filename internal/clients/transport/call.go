package transport

import (
	"net/http"
	"net/url"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
)

// Purpose says what a call is for, which decides the advice when it is refused.
type Purpose int

// A call reads quota, asks whose the keys are, purges, asks how a purge went, or gets keys in one of several ways.
const (
	ForQuota Purpose = iota
	ForIdentity
	// ForPurge is the only purpose that writes. It also covers a prefetch.
	ForPurge
	ForTask
	ForRole
	ForOIDC
	ForLogin
	ForURI
	// ForInstance is a call to an instance-metadata service, which is plain HTTP by
	// design and cannot be reached through a proxy.
	ForInstance
)

// HasTargets reports whether the call or its reply holds the user's URLs.
func (p Purpose) HasTargets() bool { return p == ForPurge || p == ForTask }

// isForKeys is true for a purpose that it does not know, so that such a reply stays out of the logs.
func (p Purpose) isForKeys() bool { return p != ForQuota && p != ForIdentity && !p.HasTargets() }

// Call describes one API call.
type Call struct {
	Action string
	// Permission is what a policy must grant for the call.
	Permission string
	Purpose    Purpose
	Endpoint   Endpoint
	// ShareKey, with Action and Endpoint, tells identical calls apart from
	// others. It holds the parameters, and logs show it. A purge has none, because it is never shared.
	ShareKey string
	// PerSecond is the vendor's rate limit for the action, or 0 for none.
	PerSecond int
	// Pause, if set, is the vendor's least time between two calls. It takes the place of PerSecond.
	Pause time.Duration
	// MaxReplySize, if set, takes the place of the usual bound.
	MaxReplySize int64
	// LocksKeys is set if the vendor locks a key after a few failed sign-ins.
	LocksKeys bool
	// SendsAccountID is for advice, where the account's ID is optional.
	SendsAccountID bool
	// Keys is nil for an unsigned call.
	Keys credentials.Source
	// Build runs once per attempt, so that each has its own signature.
	Build func(keys credentials.Keys, now time.Time) Request
	// Inspect looks for the vendor's envelope in a reply, notes the request ID,
	// and returns nil only if the reply is a success.
	Inspect func(*Reply) *Failure
}

// name tells apart two vendors' actions of one name, which an override sends to one host.
func (c Call) name() string { return c.Permission + " " + c.Action }

// Request is one signed attempt at a call.
type Request struct {
	Method   string
	RawQuery string
	Header   http.Header
	Body     []byte
	// Secrets lists signatures and tokens in the request, beyond the keys.
	Secrets []string
}

// Unsigned returns a Call.Build that sends the same request at each attempt.
func Unsigned(request Request) func(credentials.Keys, time.Time) Request {
	return func(credentials.Keys, time.Time) Request { return request }
}

// PostForm returns a request whose body is the form, which keeps its secrets out
// of the URL and so out of proxies' logs.
func PostForm(query, form url.Values, secrets ...string) Request {
	return Request{
		Method:   http.MethodPost,
		RawQuery: query.Encode(),
		Header:   http.Header{"Content-Type": {"application/x-www-form-urlencoded"}},
		Body:     []byte(form.Encode()),
		Secrets:  secrets,
	}
}
