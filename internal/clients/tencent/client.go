// Package tencent reads quota and purges at Tencent Cloud CDN and EdgeOne.
package tencent

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// perSecond is the documented rate of each call.
const perSecond = 20

// service is one of Tencent Cloud's 3.0 APIs.
type service struct {
	code, version string
	endpoint      settings.Setting
}

var (
	cdn = service{"cdn", "2018-06-06", CDNEndpoint}
	teo = service{"teo", "2022-09-01", TEOEndpoint}
	sts = service{"sts", "2018-08-13", STSEndpoint}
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

func (c *Client) endpoint(api service) (transport.Endpoint, error) {
	host, err := c.domain()
	if err != nil {
		return transport.Endpoint{}, err
	}
	host.Value = api.code + "." + host.Value
	return c.transport.Endpoint(host, c.settings.Choose(api.endpoint))
}

// domain falls back on the variable by which the official provider reaches
// international hosts.
func (c *Client) domain() (settings.Choice, error) {
	international, err := c.settings.IsInternational(AccountType)
	domain := c.settings.Choose(settings.Variables("TENCENTCLOUD_DOMAIN"))
	switch {
	case err != nil:
		return settings.Choice{}, err
	case international:
		return settings.Choice{Value: "intl.tencentcloudapi.com", Source: c.settings.Where(AccountType)}, nil
	case domain.Value == "" || c.settings.Get(AccountType) != "":
		return transport.Default("tencentcloudapi.com"), nil
	case !transport.IsDNSName(domain.Value):
		return settings.Choice{}, errors.New(domain.Source + " must be a domain name, such as intl.tencentcloudapi.com")
	default:
		return domain, nil
	}
}

// request is an API 3.0 call. One without keys is sent unsigned.
type request struct {
	api     service
	action  string
	purpose transport.Purpose
	body    json.RawMessage
	region  string
	keys    credentials.Source
	secrets []string
}

func (c *Client) send(ctx context.Context, call request) (transport.Reply, error) {
	endpoint, err := c.endpoint(call.api)
	if err != nil {
		return transport.Reply{}, err
	}
	described := transport.Call{
		Action:    call.action,
		Endpoint:  endpoint,
		Purpose:   call.purpose,
		PerSecond: perSecond,
		Keys:      call.keys,
		Build: func(keys credentials.Keys, now time.Time) transport.Request {
			return call.build(endpoint.Host, keys, now)
		},
		Inspect: inspect,
	}
	if call.keys != nil {
		described.Permission = call.api.code + ":" + call.action
	}
	if call.purpose != transport.ForPurge {
		described.ShareKey = string(call.body)
	}
	if call.api.code == sts.code {
		described.Inspect = inspectSTS
	}
	return c.transport.Do(ctx, described)
}

func (call request) build(host string, keys credentials.Keys, now time.Time) transport.Request {
	const contentType = "application/json"
	authorization, signature := "SKIP", ""
	if call.keys != nil {
		authorization, signature = Sign(keys, Signable{
			Method: http.MethodPost, Host: host, ContentType: contentType, Service: call.api.code, Time: now, Body: call.body,
		})
	}
	header := http.Header{}
	for name, value := range map[string]string{
		"Authorization":  authorization,
		"Content-Type":   contentType,
		"X-TC-Action":    call.action,
		"X-TC-Version":   call.api.version,
		"X-TC-Timestamp": strconv.FormatInt(now.Unix(), 10),
		"X-TC-Language":  "en-US",
		"X-TC-Region":    call.region,
		"X-TC-Token":     keys.Token,
	} {
		if value != "" {
			header.Set(name, value)
		}
	}
	secrets := append([]string{signature}, call.secrets...)
	return transport.Request{Method: http.MethodPost, Header: header, Body: call.body, Secrets: secrets}
}
