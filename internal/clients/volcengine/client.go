// Package volcengine reads quota and purges at Volcengine CDN, and at BytePlus CDN, which
// is its international brand.
package volcengine

import (
	"net/http"
	"net/url"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// service is one of the APIs.
type service struct {
	// name is as the signature's scope spells it.
	name, version string
	endpoint      settings.Setting
}

var (
	cdn = service{"CDN", "2021-03-01", CDNEndpoint}
	sts = service{"sts", "2018-01-01", STSEndpoint}
)

// Client reads one account's quota. It is safe for concurrent use.
type Client struct {
	transport *transport.Client
	settings  settings.Values
	account   *credentials.Account
	brand     brand
}

// New returns a client that looks up its credentials when first used.
func New(carrier *transport.Client, values settings.Values) *Client {
	client := &Client{transport: carrier, settings: values, brand: volcengine}
	// A mistyped account_type fails the read in any case.
	if isBytePlus, _ := values.IsInternational(AccountType); isBytePlus {
		client.brand = bytePlus
	}
	client.account, _ = credentials.NewAccount(client.search(), values)
	return client
}

// Account returns whose quota the client reads.
func (c *Client) Account() *credentials.Account { return c.account }

// place is a service at one brand.
type place struct {
	service
	url    transport.Endpoint
	region string
}

func (c *Client) place(api service, at site) (place, error) {
	isBytePlus, err := c.settings.IsInternational(AccountType)
	if err != nil {
		return place{}, err
	}
	host := transport.Default(at.host)
	if isBytePlus {
		host.Source = c.settings.Where(AccountType)
	}
	endpoint, err := c.transport.Endpoint(host, c.settings.Choose(c.brand.own(api.endpoint)))
	return place{api, endpoint, at.region}, err
}

func (p place) query(action string) url.Values {
	return url.Values{"Action": {action}, "Version": {p.version}}
}

// signed returns a Call.Build. A request with a body is a POST.
func (p place) signed(query url.Values, body []byte) func(credentials.Keys, time.Time) transport.Request {
	return func(keys credentials.Keys, now time.Time) transport.Request {
		request := digest.Request{Method: http.MethodGet, Path: p.url.EscapedPath(), Query: query, BodyHash: digest.SHA256Hex(body)}
		request.Header = http.Header{"Host": {p.url.Host}, "X-Date": {now.UTC().Format(digest.BasicTime)}, "X-Content-Sha256": {request.BodyHash}}
		if body != nil {
			request.Method = http.MethodPost
			request.Header.Set("Content-Type", "application/json")
		}
		if keys.Token != "" {
			request.Header.Set("X-Security-Token", keys.Token)
		}
		authorization, signature := Sign(keys, p.region, p.name, request)
		request.Header.Set("Authorization", authorization)
		return transport.Request{
			Method: request.Method, RawQuery: digest.EncodeQuery(query), Header: request.Header, Body: body, Secrets: []string{signature},
		}
	}
}
