package transport

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
)

// MaxReplySize is the most that is read of a reply, unless its call says otherwise. Real ones are a few KiB.
const MaxReplySize = 1 << 20

// maxTaskReplySize has room for a row on each of 1,000 long URLs.
const maxTaskReplySize = 8 << 20

// attempt sends one signed request. Everything that the vendor wrote leaves here
// redacted, except the body of a success.
func (c *Client) attempt(ctx context.Context, call Call, keys credentials.Keys, number int) (Reply, *Failure) {
	start := time.Now()
	request := call.Build(keys, start)
	reply, failure := c.exchange(ctx, call, request)
	received := reply.Body
	if failure == nil {
		failure = classify(call, &reply)
	}
	reply.RequestID = c.secrets.requestID(reply.RequestID, request.Secrets)
	reply.origin = c.originOf(call, keys, number)
	reply.origin.Status, reply.origin.RequestID = reply.Status, reply.RequestID

	if failure != nil {
		failure.Origin = reply.origin
		if call.Purpose.HasTargets() {
			failure.Message = targetsIn(ctx).withoutQueries(failure.Message)
		}
		if failure.isOwnMessage {
			failure.Message = c.secrets.redact(failure.Message, request.Secrets)
		} else {
			failure.Message = c.secrets.quote(failure.Message, request.Secrets)
		}
		failure.Code = c.secrets.quote(failure.Code, request.Secrets)
		failure.RightHost = c.secrets.redact(failure.RightHost, request.Secrets)
		failure.WaitHint = max(failure.WaitHint, retryAfter(reply.Header))
		if date, err := http.ParseTime(reply.Header.Get("Date")); err == nil {
			failure.ClockAhead = time.Since(date)
		}
	}
	if c.options.Observe != nil {
		c.options.Observe(ctx, Exchange{
			Origin: reply.origin, Method: request.Method, Failure: failure, Duration: time.Since(start),
			parameters: call.ShareKey, body: received, secrets: &c.secrets, requestSecrets: request.Secrets, targets: targetsIn(ctx),
		})
	}
	return reply, failure
}

func (c *Client) originOf(call Call, keys credentials.Keys, attempts int) Origin {
	origin := Origin{
		Action: call.Action, Permission: call.Permission, Purpose: call.Purpose, Endpoint: call.Endpoint,
		SentToken: keys.Token != "", SentIssuedKeys: !keys.Expires.IsZero(), SentAccountID: call.SendsAccountID, Attempts: attempts,
	}
	origin.Proxy, origin.IgnoredProxy = c.route(call)
	return origin
}

func (c *Client) exchange(ctx context.Context, call Call, request Request) (Reply, *Failure) {
	ctx, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()

	target := *call.Endpoint.URL
	target.RawQuery = request.RawQuery
	outgoing, err := http.NewRequestWithContext(ctx, request.Method, target.String(), bytes.NewReader(request.Body))
	if err != nil {
		return Reply{}, &Failure{Kind: Rejected, Message: "The request could not be built."}
	}
	maps.Copy(outgoing.Header, request.Header)
	outgoing.Header.Set("User-Agent", c.options.UserAgent)
	if request.Method == http.MethodGet {
		// If a kept connection breaks, net/http sends a GET with no body again, with the old signature and without waiting for the
		// pacer. It cannot do that with this request.
		outgoing.Body, outgoing.GetBody = io.NopCloser(bytes.NewReader(nil)), nil
	}

	network := c.proxied
	if call.Purpose == ForInstance {
		network = c.direct
	}
	response, err := network.RoundTrip(outgoing)
	if err != nil {
		return Reply{}, c.networkFailure(ctx, err)
	}
	defer func() { _ = response.Body.Close() }()

	reply := Reply{Status: response.StatusCode, Header: response.Header}
	limit := cmp.Or(call.MaxReplySize, MaxReplySize)
	if response.ContentLength <= limit {
		reply.Body, err = io.ReadAll(io.LimitReader(response.Body, limit+1))
		if err != nil {
			return reply, c.networkFailure(ctx, err)
		}
	}
	if max(response.ContentLength, int64(len(reply.Body))) > limit {
		return reply, &Failure{Kind: Malformed, Message: fmt.Sprintf("The reply is larger than %d MiB.", limit>>20)}
	}
	reply.Body = bytes.TrimPrefix(reply.Body, []byte("\ufeff"))
	return reply, nil
}

func (c *Client) networkFailure(ctx context.Context, err error) *Failure {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return &Failure{Kind: TimedOut, Message: fmt.Sprintf("No complete reply arrived within %s.", c.options.Timeout)}
	}
	if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
		return &Failure{Kind: Untrusted, Message: err.Error(), isOwnMessage: true}
	}
	// net/http quotes the part of a reply that it cannot parse. An error of the connection has only addresses.
	_, isOfConnection := errors.AsType[*net.OpError](err)
	isOwnMessage := isOfConnection && !strings.Contains(err.Error(), `"`)
	return &Failure{Kind: cmp.Or(proxyRefusal(err), Unreachable), Message: err.Error(), isOwnMessage: isOwnMessage}
}

// classify lets a code that the vendor's client knows outrank the HTTP status,
// since vendors throttle with 200, 400 and 503 alike.
func classify(call Call, reply *Reply) *Failure {
	status := reply.Status
	if status >= 300 && status < 400 {
		return &Failure{Kind: Redirected, Message: "The host answered with a redirect."}
	}
	if status == http.StatusProxyAuthRequired {
		return &Failure{Kind: ProxyLogin, Message: tunnelError{status}.Error()}
	}
	failure := call.Inspect(reply)
	if failure == nil && !isSuccess(call, status) {
		failure = &Failure{Kind: Malformed, Message: "The reply has an error status and no error code."}
	}
	if failure == nil || isSuccess(call, status) {
		return failure
	}
	if failure.Kind != Rejected && failure.Kind != Malformed && failure.Kind != Garbled {
		return failure
	}
	switch {
	case status == http.StatusTooManyRequests:
		failure.Kind = Throttled
	case status == http.StatusServiceUnavailable:
		failure.Kind = Busy
	case status >= 500 || status == http.StatusRequestTimeout:
		failure.Kind = Unavailable
	case failure.Code == "" && (call.Purpose == ForLogin || call.Purpose == ForURI) && isRefusal(status):
		failure.Kind, failure.Message = NoKeys, "The service refused to hand out keys."
	case failure.Kind == Garbled:
		// A proxy or firewall that says no will say so again.
		failure.Kind = Malformed
	}
	return failure
}

// isSuccess allows the 201 with which some token services hand out keys, and with which Baidu accepts a purge.
func isSuccess(call Call, status int) bool {
	return status == http.StatusOK || status == http.StatusCreated && (call.Purpose == ForPurge || call.Purpose.isForKeys())
}

func isRefusal(status int) bool {
	return status == http.StatusUnauthorized || status == http.StatusForbidden
}
