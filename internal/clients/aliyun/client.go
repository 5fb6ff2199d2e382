// Package aliyun reads quota and purges at Alibaba Cloud: CDN, DCDN, ApsaraVideo VOD, Edge
// Security Acceleration (ESA) and Object Storage Service (OSS).
package aliyun

import (
	"cmp"
	"context"
	"crypto/rand"
	"net/http"
	"net/url"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// service is one of Alibaba Cloud's APIs.
type service struct {
	code, version           string
	domestic, international string
	endpoint                settings.Setting
	perSecond               int
}

var (
	cdn  = service{"cdn", "2018-05-10", "cdn.aliyuncs.com", "cdn.ap-southeast-1.aliyuncs.com", CDNEndpoint, 20}
	dcdn = service{"dcdn", "2018-01-15", "dcdn.aliyuncs.com", "dcdn.aliyuncs.com", DCDNEndpoint, 20}
	// The VOD quota call is served from Shanghai alone, for every account.
	vod = service{"vod", "2017-03-21", "vod.cn-shanghai.aliyuncs.com", "vod.cn-shanghai.aliyuncs.com", VODEndpoint, transport.UndocumentedRate}
	esa = service{"esa", "2024-09-10", "esa.cn-hangzhou.aliyuncs.com", "esa.ap-southeast-1.aliyuncs.com", ESAEndpoint, transport.UndocumentedRate}
	sts = service{"sts", "2015-04-01", "sts.aliyuncs.com", "sts.ap-southeast-1.aliyuncs.com", STSEndpoint, transport.UndocumentedRate}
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

// host returns the service's public host for the account's site.
func (c *Client) host(api service) (settings.Choice, error) {
	international, err := c.settings.IsInternational(AccountType)
	if international && api.international != api.domestic {
		return settings.Choice{Value: api.international, Source: c.settings.Where(AccountType)}, err
	}
	return transport.Default(api.domestic), err
}

// get makes a quota call.
func (c *Client) get(ctx context.Context, api service, action string, query url.Values) (transport.Reply, error) {
	return c.send(ctx, rpc{api: api, method: http.MethodGet, action: action, query: query})
}

// send makes a call with the account's keys.
func (c *Client) send(ctx context.Context, call rpc) (transport.Reply, error) {
	host, err := c.host(call.api)
	if err != nil {
		return transport.Reply{}, err
	}
	endpoint, err := c.transport.Endpoint(host, c.settings.Choose(call.api.endpoint))
	if err != nil {
		return transport.Reply{}, err
	}
	call.keys = c.account.Keys
	return c.transport.Do(ctx, call.to(endpoint))
}

// rpc is a signed call. Its parameters are in the query, or in a form if they can be too long for that.
type rpc struct {
	api            service
	method, action string
	purpose        transport.Purpose
	query, form    url.Values
	keys           credentials.Source
	// perSecond, if set, takes the place of the service's rate.
	perSecond int
}

func (call rpc) to(endpoint transport.Endpoint) transport.Call {
	return transport.Call{
		Action:     call.action,
		Permission: call.api.code + ":" + call.action,
		Endpoint:   endpoint,
		ShareKey:   call.query.Encode(),
		Purpose:    call.purpose,
		PerSecond:  cmp.Or(call.perSecond, call.api.perSecond),
		Keys:       call.keys,
		Build: func(keys credentials.Keys, now time.Time) transport.Request {
			return call.build(endpoint.URL, keys, now)
		},
		Inspect: inspect,
	}
}

func (call rpc) build(endpoint *url.URL, keys credentials.Keys, now time.Time) transport.Request {
	body := []byte(digest.EncodeQuery(call.form))
	bodyHash := digest.SHA256Hex(body)
	header := http.Header{
		"Host":                  {endpoint.Host},
		"X-Acs-Action":          {call.action},
		"X-Acs-Version":         {call.api.version},
		"X-Acs-Date":            {now.UTC().Format(time.RFC3339)},
		"X-Acs-Signature-Nonce": {rand.Text()},
		"X-Acs-Content-Sha256":  {bodyHash},
	}
	if len(body) > 0 {
		header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	if keys.Token != "" {
		header.Set("X-Acs-Accesskey-Id", keys.ID)
		header.Set("X-Acs-Security-Token", keys.Token)
	}
	authorization, signature := Sign(keys, digest.Request{
		Method: call.method, Path: endpoint.EscapedPath(), Query: call.query, Header: header, BodyHash: bodyHash,
	})
	header.Set("Authorization", authorization)
	header.Set("Accept", "application/json")
	return transport.Request{
		Method: call.method, RawQuery: digest.EncodeQuery(call.query), Header: header, Body: body,
		Secrets: []string{signature, call.query.Get("ExternalId")},
	}
}
