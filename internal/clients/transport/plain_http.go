package transport

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"
)

// NewPlainHTTPHosts returns the hosts beyond loopback that have been called
// without TLS. It returns each host once.
func (c *Client) NewPlainHTTPHosts() []string {
	c.plainHTTP.mu.Lock()
	defer c.plainHTTP.mu.Unlock()

	hosts := c.plainHTTP.hosts[c.plainHTTP.reported:]
	c.plainHTTP.reported = len(c.plainHTTP.hosts)
	return hosts
}

type plainHTTP struct {
	mu       sync.Mutex
	hosts    []string
	reported int
}

func (p *plainHTTP) note(endpoint *url.URL) {
	if endpoint.Scheme != "http" || IsLoopback(endpoint.Hostname()) {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()

	if !slices.Contains(p.hosts, endpoint.Host) {
		p.hosts = append(p.hosts, endpoint.Host)
	}
}

// IsLoopback reports whether a host name or address means this machine.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}
