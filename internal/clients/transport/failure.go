package transport

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// Kind sorts failures by what can be done about them.
type Kind string

// Kinds that another attempt may cure.
const (
	Throttled Kind = "throttled"
	// Busy is an answer that means "try later". Unlike with Unavailable, the call has surely had no effect.
	Busy        Kind = "service busy"
	Unavailable Kind = "service unavailable"
	Unreachable Kind = "connection failed"
	TimedOut    Kind = "timed out"
	// Garbled is a reply that is not whole JSON, such as a gateway's HTML page.
	Garbled Kind = "garbled reply"
)

// Kinds that are final.
const (
	Denied         Kind = "permission denied"
	BadKeys        Kind = "keys refused"
	BadToken       Kind = "token refused"
	NoKeys         Kind = "no keys issued"
	AddressRefused Kind = "address refused"
	NotActivated   Kind = "service not activated"
	Arrears        Kind = "service suspended"
	ClockSkew      Kind = "clock is off"
	NotFound       Kind = "not found"
	WrongRegion    Kind = "wrong region"
	NotInPlan      Kind = "quota not in the plan"
	OverQuota      Kind = "quota used up"
	Retired        Kind = "call retired"
	Untrusted      Kind = "certificate not trusted"
	Redirected     Kind = "redirected"
	ProxyLogin     Kind = "proxy login refused"
	ProxyRefused   Kind = "refused by the proxy"
	// Malformed is a reply that arrived whole but is not what the call returns.
	Malformed Kind = "unexpected reply"
	// Rejected is a vendor's error code that has no kind of its own.
	Rejected Kind = "request rejected"
)

// IsTransient reports whether another attempt may cure a failure of the kind.
func (k Kind) IsTransient() bool {
	return k.MeansTryLater() || k == Unavailable || k == Unreachable || k == TimedOut || k == Garbled
}

// MeansTryLater reports whether the vendor has turned the call away for now.
func (k Kind) MeansTryLater() bool { return k == Throttled || k == Busy }

// Origin says which exchange a failure came from.
type Origin struct {
	Action     string
	Permission string
	Purpose    Purpose
	Endpoint   Endpoint
	// Proxy is the variable whose proxy carried it, and IgnoredProxy one that is set
	// but has no effect.
	Proxy, IgnoredProxy string
	// SentIssuedKeys is set for keys that a service handed to this run.
	SentToken, SentIssuedKeys bool
	SentAccountID             bool
	// Status is 0 if no reply came.
	Status    int
	RequestID string
	Attempts  int
}

// Failure is a call that gave no usable answer. Its text holds no secrets.
type Failure struct {
	Origin
	Kind Kind
	// Code is the vendor's. Message is the vendor's too if there is a code, and
	// otherwise says what went wrong on the way.
	Code    string
	Message string
	// RightHost is where the vendor says that a bucket of another region is.
	RightHost string
	// WaitHint is how long the vendor asked to be left alone.
	WaitHint time.Duration
	// ClockAhead is how far this machine's clock leads the vendor's, or 0 if the
	// reply had no date.
	ClockAhead time.Duration

	// isOwnMessage is set if no server wrote any of Message, so that its addresses can be shown.
	isOwnMessage bool
}

// Refusal returns the failure for a vendor's error code. The kind is that of the
// whole code, or else of the part before its first dot.
func Refusal(kinds map[string]Kind, code, message string) *Failure {
	family, _, _ := strings.Cut(code, ".")
	return &Failure{Kind: cmp.Or(kinds[code], kinds[family], Rejected), Code: code, Message: message}
}

func (f *Failure) Error() string {
	return fmt.Sprintf("%s: %s: %s", f.Action, f.Kind, strings.TrimSpace(f.Code+" "+f.Message))
}

var (
	hostWord  = regexp.MustCompile(`(?i)domain|host|域名`)
	quotaWord = regexp.MustCompile(`(?i)quota|limit|exceed|配额|上限|超`)
)

// MayBeOverQuota reports whether the vendor's words speak of a limit. Several vendors document no code for a used-up quota.
func (f *Failure) MayBeOverQuota() bool { return quotaWord.MatchString(f.Code + " " + f.Message) }

// RefusesHost reports whether the vendor says that a purge's host is not one of the account's domains.
// Several vendors have no code for that, so their message must name the domain.
func (f *Failure) RefusesHost() bool {
	switch {
	case f.Purpose != ForPurge:
		return false
	case f.Kind == Denied:
		return hostWord.MatchString(f.Code)
	case f.Kind == Rejected:
		// A message can repeat the name of the call, and UCloud's has the word "Domain" in it.
		return hostWord.MatchString(f.Code+" "+strings.ReplaceAll(f.Message, f.Action, "")) && !f.MayBeOverQuota()
	default:
		return f.Kind == NotFound
	}
}
