// Package ucloud reads quota from UCloud: UFile (US3) and UCDN.
package ucloud

import (
	"context"
	"maps"
	"net/url"
	"sync"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Client reads one account's quota. It is safe for concurrent use.
type Client struct {
	transport *transport.Client
	settings  settings.Values
	account   func() (account, error)
}

// account is who calls, where, and the defaults of each call.
type account struct {
	keys              credentials.Source
	endpoint          *url.URL
	region, projectID string
}

// New returns a client that looks up its credentials when first used.
func New(carrier *transport.Client, values settings.Values) *Client {
	client := &Client{transport: carrier, settings: values}
	client.account = sync.OnceValues(client.findAccount)
	return client
}

// send leaves out parameters that are empty. It always posts, because the
// signature has no time in it and a logged URL could be replayed for ever.
func (c *Client) send(ctx context.Context, caller account, product, action string, parameters map[string]string) (transport.Reply, error) {
	unsigned := url.Values{"Action": {action}}
	for name, value := range parameters {
		if value != "" {
			unsigned.Set(name, value)
		}
	}
	return c.transport.Do(ctx, transport.Call{
		Action:     action,
		Permission: product + ":" + action,
		Endpoint:   caller.endpoint,
		ShareKey:   unsigned.Encode(),
		PerSecond:  transport.UndocumentedRate,
		Keys:       caller.keys,
		Build: func(keys credentials.Keys, _ time.Time) transport.Request {
			form := maps.Clone(unsigned)
			form.Set("PublicKey", keys.ID)
			if keys.Token != "" {
				form.Set("SecurityToken", keys.Token)
			}
			signature := Sign(keys.Secret, form)
			form.Set("Signature", signature)
			return transport.PostForm(url.Values{"Action": {action}}, form, signature)
		},
		Inspect: inspect,
	})
}
