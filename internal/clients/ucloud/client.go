// Package ucloud reads quota and purges at UCloud: UFile (US3) and UCDN.
package ucloud

import (
	"maps"
	"net/url"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// The hosts for accounts on the Chinese site, and on the global one.
const (
	DefaultHost = "api.ucloud.cn"
	GlobalHost  = "api.ucloud-global.com"
)

// Client reads one account's quota. It is safe for concurrent use.
type Client struct {
	transport *transport.Client
	settings  settings.Values
	account   *credentials.Account
	// profile returns the one that gave the account. It is empty if none did.
	profile func() (profile, error)
}

// New returns a client that looks up its credentials when first used.
func New(carrier *transport.Client, values settings.Values) *Client {
	client := &Client{transport: carrier, settings: values}
	client.account, client.profile = credentials.NewAccount(client.search(), values)
	return client
}

// Account returns whose quota the client reads.
func (c *Client) Account() *credentials.Account { return c.account }

// call leaves out parameters that are empty. It always posts, because the
// signature has no time in it and a logged URL could be replayed for ever.
func (p place) call(product, action string, parameters map[string]string, source credentials.Source) transport.Call {
	unsigned := url.Values{"Action": {action}}
	for name, value := range parameters {
		if value != "" {
			unsigned.Set(name, value)
		}
	}
	return transport.Call{
		Action:     action,
		Permission: product + ":" + action,
		Endpoint:   p.endpoint,
		ShareKey:   unsigned.Encode(),
		PerSecond:  transport.UndocumentedRate,
		Keys:       source,
		Build: func(keys credentials.Keys, _ time.Time) transport.Request {
			form := maps.Clone(unsigned)
			form.Set("PublicKey", keys.ID)
			if keys.Token != "" {
				form.Set("SecurityToken", keys.Token)
			}
			signature := Sign(keys.Secret, form)
			form.Set("Signature", signature)
			request := transport.PostForm(url.Values{"Action": {action}}, form, signature, p.channelKey)
			if p.channelKey != "" {
				request.Header.Set("Channel-Key", p.channelKey)
			}
			return request
		},
		Inspect: inspect,
	}
}
