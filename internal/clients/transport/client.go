// Package transport carries every vendor's calls. It paces, shares, retries and
// bounds them, and keeps secrets out of what it reports.
package transport

import (
	"context"
	"net"
	"net/http"
	"net/url"
	"time"

	"github.com/hashicorp/go-cleanhttp"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Options configures a Client.
type Options struct {
	UserAgent string
	// Timeout bounds each attempt, from dialling to the last byte.
	Timeout    time.Duration
	MaxRetries int
	// Backoff is the longest wait before the first retry. It doubles after that.
	Backoff time.Duration
	// Override, if set, receives every call in place of the call's own host.
	Override settings.Choice
	Proxies  Proxies
	// Observe, if set, is told of each attempt, possibly of several at once.
	Observe func(context.Context, Exchange)
	// Wrap, if set, is put around the network. Tests use it to stand in for
	// hosts that they must not reach.
	Wrap func(http.RoundTripper) http.RoundTripper
}

// Client sends calls. It is safe for concurrent use.
type Client struct {
	options  Options
	proxyFor func(*url.URL) (*url.URL, error)
	proxied  http.RoundTripper
	direct   http.RoundTripper

	flights   flights
	pacer     pacer
	lockouts  lockouts
	secrets   secrets
	plainHTTP plainHTTP
}

// New returns a client. It uses round trippers rather than an http.Client, so no
// redirect is ever followed and no error quotes a URL.
func New(options Options) *Client {
	proxyFor := options.Proxies.chooser()
	return &Client{
		secrets:  secrets{known: options.Proxies.secrets()},
		options:  options,
		proxyFor: proxyFor,
		proxied:  newNetwork(options, func(r *http.Request) (*url.URL, error) { return proxyFor(r.URL) }),
		direct:   newNetwork(options, nil),
	}
}

func newNetwork(options Options, proxy func(*http.Request) (*url.URL, error)) http.RoundTripper {
	network := cleanhttp.DefaultPooledTransport()
	network.Proxy, network.OnProxyConnectResponse = proxy, checkTunnel
	// The library's own bounds on these two would cut a longer time-out short.
	network.DialContext, network.TLSHandshakeTimeout = (&net.Dialer{Timeout: options.Timeout}).DialContext, options.Timeout
	// Terraform reads ten data sources at a time; keep a connection for each.
	network.MaxIdleConnsPerHost = 20
	// Over HTTP/2, a GET that forbids replay would carry an empty body frame.
	network.ForceAttemptHTTP2 = false
	if options.Wrap != nil {
		return options.Wrap(network)
	}
	return network
}

// Do makes the call. A read may join an identical one that has not been sent yet. The error is
// a *Failure, the context's error, ErrNotSent, or an error from the call's key source.
func (c *Client) Do(ctx context.Context, call Call) (Reply, error) {
	if call.Purpose != ForInstance {
		c.plainHTTP.note(call.Endpoint.URL)
	}
	if call.Purpose.HasTargets() {
		call.MaxReplySize = maxTaskReplySize
		return c.retry(ctx, call, &flight{})
	}
	key := flightKey{call.Endpoint.String(), call.name(), call.ShareKey}
	return c.flights.share(ctx, key, func(ctx context.Context, flight *flight) (Reply, error) {
		return c.retry(ctx, call, flight)
	})
}
