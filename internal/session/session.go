// Package session does all that one run needs: it holds the settings and the
// clients, reads, proves the account, and gives verdicts and advice. The provider and
// the command only translate to and from it.
package session

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Options are what a front gives beside the user's settings.
type Options struct {
	UserAgent string
	// Environ is as os.Environ gives it. Only the names are used, to find those that are mistyped.
	Environ []string
	// Observe, if set, is told of each attempt at a call, and where its credentials came from.
	Observe func(ctx context.Context, exchange transport.Exchange, origin string)
	// Backoff and WrapNetwork are as in transport.Options. Only tests need to set them.
	Backoff     time.Duration
	WrapNetwork func(http.RoundTripper) http.RoundTripper
}

// Session is one plan, apply or command. It is safe for concurrent use.
type Session struct {
	// Enforce is whether a refusal stops the release, and Report whether a pass is shown.
	Enforce, Report bool
	// Warnings are of the settings, and are for the front to show once.
	Warnings []catalog.Notice

	values  settings.Values
	vendors map[*catalog.Vendor]*connection
	ledger  quota.Ledger
	// claiming lets one purge at a time choose from what the ledger has left.
	claiming sync.Mutex
	// shortestPause is the least time between two questions on the same task, and settleTime is as in task.Watch.
	shortestPause, settleTime time.Duration
	// warnedBuckets has the scopes whose incomplete usage has drawn a warning.
	warnedBuckets sync.Map
}

// New calls nobody. Its error names the setting at fault.
func New(values settings.Values, options Options) (*Session, error) {
	carrier, err := transportOptions(values, options)
	if err != nil {
		return nil, err
	}
	s := &Session{values: values, vendors: map[*catalog.Vendor]*connection{}}
	// These are 100 ms and 5 s, unless a test has shortened the backoff.
	s.shortestPause, s.settleTime = carrier.Backoff/4, carrier.Backoff*25/2
	s.Warnings, err = checkVariables(options.Environ, values)
	if err != nil {
		return nil, err
	}
	s.Enforce, err = values.Bool(catalog.Enforce, true)
	if err != nil {
		return nil, err
	}
	s.Report, err = values.Bool(catalog.Report, false)
	if err != nil {
		return nil, err
	}
	for _, vendor := range catalog.Vendors {
		s.vendors[vendor] = connect(vendor, transport.New(carrier), values)
	}
	return s, nil
}

// accountKey holds, in the context of a call, the account that it is made for.
type accountKey struct{}

func transportOptions(values settings.Values, options Options) (carrier transport.Options, err error) {
	carrier = transport.Options{
		UserAgent: options.UserAgent, Backoff: cmp.Or(options.Backoff, transport.DefaultBackoff), Wrap: options.WrapNetwork,
		Override: values.Choose(catalog.Endpoint), Proxies: transport.ProxiesFrom(values),
	}
	if options.Observe != nil {
		carrier.Observe = func(ctx context.Context, exchange transport.Exchange) {
			if account, isSet := ctx.Value(accountKey{}).(*credentials.Account); isSet {
				options.Observe(ctx, exchange, account.Origin())
			}
		}
	}
	carrier.Timeout, err = values.Duration(catalog.Timeout, catalog.DefaultTimeout)
	if err != nil {
		return carrier, err
	}
	carrier.MaxRetries, err = values.Int(catalog.MaxRetries, catalog.DefaultRetries, 0, catalog.MostRetries)
	if err != nil {
		return carrier, err
	}
	if carrier.Override.Value != "" {
		if _, err := transport.ParseEndpoint(carrier.Override.Value); err != nil {
			return carrier, fmt.Errorf("%s %w", carrier.Override.Source, err)
		}
	}
	return carrier, nil
}
