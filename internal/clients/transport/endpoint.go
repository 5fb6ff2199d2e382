package transport

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"
)

var dnsName = regexp.MustCompile(`^[A-Za-z0-9_]([A-Za-z0-9_.-]*[A-Za-z0-9.])?$`)

// IsDNSName reports whether text can be part of a host name without changing
// which part of a URL it is.
func IsDNSName(text string) bool { return dnsName.MatchString(text) }

// ParseEndpoint reads a URL, or a bare host name, which means HTTPS. Its errors
// do not quote the text, which could hold a password.
func ParseEndpoint(text string) (*url.URL, error) {
	if !strings.Contains(text, "://") {
		text = "https://" + text
	}
	endpoint, err := url.Parse(text)
	if err != nil || endpoint.Scheme != "https" && endpoint.Scheme != "http" {
		return nil, errors.New("must be a host name or an http or https URL")
	}
	if _, err := netip.ParseAddr(endpoint.Hostname()); err != nil && !IsDNSName(endpoint.Hostname()) {
		return nil, errors.New("must have a valid host name")
	}
	if endpoint.User != nil || endpoint.RawQuery != "" || endpoint.Fragment != "" {
		return nil, errors.New("must not have a user name, password, query or fragment")
	}
	if endpoint.Path == "" {
		endpoint.Path = "/"
	}
	return endpoint, nil
}

// Endpoint returns where to send calls meant for a host or URL. An error starts
// with the name of the setting that gave it.
func (c *Client) Endpoint(setting, hostOrURL string) (*url.URL, error) {
	if c.options.Override != nil {
		return c.options.Override, nil
	}
	endpoint, err := ParseEndpoint(hostOrURL)
	if err != nil {
		return nil, fmt.Errorf("%s %w", setting, err)
	}
	return endpoint, nil
}

// Below returns the URL of name in a folder under base. The name stays one path
// segment, whatever is in it.
func Below(base *url.URL, folder, name string) *url.URL {
	return base.JoinPath(folder, strings.ReplaceAll(url.PathEscape(name), "..", "%2E%2E"))
}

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
