// Package baidu reads quota and purges at Baidu AI Cloud CDN.
package baidu

import (
	"context"
	"net/http"
	"net/url"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Client reads one account's quota. It is safe for concurrent use.
type Client struct {
	transport *transport.Client
	settings  settings.Values
	account   *credentials.Account
}

// New returns a client that looks up its credentials when first used.
func New(carrier *transport.Client, values settings.Values) *Client {
	client := &Client{transport: carrier, settings: values}
	client.account, _ = credentials.NewAccount(client.search(), values)
	return client
}

// Account returns whose quota the client reads.
func (c *Client) Account() *credentials.Account { return c.account }

// request is a signed call.
type request struct {
	action, method, host, path string
	purpose                    transport.Purpose
	endpoint                   settings.Setting
	query                      url.Values
	body                       []byte
	keys                       credentials.Source
}

func (c *Client) send(ctx context.Context, call request) (transport.Reply, error) {
	endpoint, err := c.transport.Endpoint(transport.Default(call.host), c.settings.Choose(call.endpoint))
	if err != nil {
		return transport.Reply{}, err
	}
	endpoint = endpoint.Join(call.path)
	return c.transport.Do(ctx, transport.Call{
		Action: call.action, Purpose: call.purpose, Endpoint: endpoint,
		PerSecond: transport.UndocumentedRate, Keys: call.keys, Inspect: inspect,
		Build: func(keys credentials.Keys, now time.Time) transport.Request {
			return call.build(endpoint.URL, keys, now)
		},
	})
}

func (call request) build(endpoint *url.URL, keys credentials.Keys, now time.Time) transport.Request {
	header := http.Header{"Host": {endpoint.Host}, "X-Bce-Date": {now.UTC().Format(time.RFC3339)}}
	if keys.Token != "" {
		header.Set("X-Bce-Security-Token", keys.Token)
	}
	if len(call.body) > 0 {
		header.Set("Content-Type", "application/json;charset=utf-8")
	}
	signed := digest.Request{Method: call.method, Path: endpoint.EscapedPath(), Query: call.query, Header: header}
	authorization, signature := Sign(keys, signed)
	header.Set("Authorization", authorization)
	query := digest.EncodeQuery(call.query)
	return transport.Request{Method: call.method, RawQuery: query, Header: header, Body: call.body, Secrets: []string{signature}}
}
