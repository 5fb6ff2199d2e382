// Package huawei reads quota and purges at Huawei Cloud: CDN and Object Storage Service (OBS).
package huawei

import (
	"cmp"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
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

// The domains of the main site and of the European one.
const (
	mainCloud     = "myhuaweicloud.com"
	europeanCloud = "myhuaweicloud.eu"
)

// region may be empty. The profile's beats a variable, as in the official provider.
func (c *Client) region() (chosen settings.Choice, err error) {
	p, err := c.profile()
	if err != nil {
		return chosen, err
	}
	chosen = c.settings.Choose(Region)
	if p.Region != "" && !c.settings.Has(Region.Path) {
		chosen = settings.Choice{Value: string(p.Region), Source: "the region of " + p.origin}
	}
	chosen.Value, err = transport.Region(chosen)
	return chosen, err
}

// host returns a name under the domain of the region's site.
func (c *Client) host(name string, region settings.Choice) (settings.Choice, error) {
	cloud := c.settings.Choose(Cloud)
	switch {
	case cloud.Value == "" && strings.HasPrefix(region.Value, "eu-west-1"):
		cloud = settings.Choice{Value: europeanCloud, Source: region.Source}
	case cloud.Value != "" && !transport.IsDNSName(cloud.Value):
		return cloud, errors.New(cloud.Source + " must be a domain name, such as " + europeanCloud)
	}
	cloud.Value = name + "." + strings.ToLower(cmp.Or(cloud.Value, mainCloud))
	return cloud, nil
}

// endpoint returns a service's address. name gives the start of its host for the
// region, which may be empty on the main site.
func (c *Client) endpoint(custom settings.Setting, name func(region string) string) (transport.Endpoint, error) {
	region, err := c.region()
	if err != nil {
		return transport.Endpoint{}, err
	}
	if region.Value == "" && strings.EqualFold(c.settings.Get(Cloud), europeanCloud) {
		region.Value = "eu-west-101"
	}
	host, err := c.host(name(region.Value), region)
	if err != nil {
		return transport.Endpoint{}, err
	}
	if region.Value != "" && strings.Contains(host.Value, "."+region.Value+".") {
		host.Source = cmp.Or(region.Source, host.Source)
	}
	return c.transport.Endpoint(host, c.settings.Choose(custom))
}

// gatewayCall is a call to any API but OBS. One without keys is sent unsigned.
type gatewayCall struct {
	action, method string
	endpoint       transport.Endpoint
	query          url.Values
	header         http.Header
	body           []byte
	keys           credentials.Source
	secrets        []string
	// domainID is the ID of the keys' account, if that is known.
	domainID string
}

func (g gatewayCall) describe() transport.Call {
	return transport.Call{
		Action: g.action, Endpoint: g.endpoint, Keys: g.keys, LocksKeys: true,
		SendsAccountID: g.domainID != "", Build: g.build, Inspect: inspect,
	}
}

func (g gatewayCall) build(keys credentials.Keys, now time.Time) transport.Request {
	request := transport.Request{
		Method: g.method, RawQuery: digest.EncodeQuery(g.query), Header: http.Header{}, Body: g.body, Secrets: slices.Clone(g.secrets),
	}
	maps.Copy(request.Header, g.header)
	if g.domainID != "" {
		request.Header.Set("X-Domain-Id", g.domainID)
	}
	if g.body != nil {
		request.Header.Set("Content-Type", "application/json;charset=UTF-8")
	}
	if g.keys == nil {
		return request
	}
	request.Header.Set("Host", g.endpoint.Host)
	request.Header.Set("X-Sdk-Date", now.UTC().Format(digest.BasicTime))
	if keys.Token != "" {
		request.Header.Set("X-Security-Token", keys.Token)
	}
	authorization, signature := Sign(keys, digest.Request{
		Method: g.method, Path: g.endpoint.EscapedPath(), Query: g.query, Header: request.Header, BodyHash: digest.SHA256Hex(g.body),
	})
	request.Header.Set("Authorization", authorization)
	request.Secrets = append(request.Secrets, signature)
	return request
}
