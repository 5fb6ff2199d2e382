package transport

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Endpoint is where a call goes, and why.
type Endpoint struct {
	*url.URL
	// SetBy names the setting behind it, unless it is the default.
	SetBy string
	// IsCustom is set if the user gave the address, which so may not be the vendor's.
	IsCustom bool
	// HasSecretPath keeps the path out of errors.
	HasSecretPath bool
	// UnusedVariable names a shared variable that is set to a host that is not the vendor's.
	UnusedVariable string
}

// Address is the endpoint as an error shows it.
func (e Endpoint) Address() string {
	if e.SetBy == "" || e.HasSecretPath {
		return e.Host
	}
	return e.Scheme + "://" + e.Host + "/" + strings.TrimPrefix(e.EscapedPath(), "/")
}

// Join returns the endpoint with an escaped path added to its own.
func (e Endpoint) Join(path string) Endpoint {
	e.URL = e.JoinPath(path)
	return e
}

// Below returns the endpoint of name in a folder. The name stays one path segment,
// whatever is in it.
func (e Endpoint) Below(folder, name string) Endpoint {
	return e.Join(folder + "/" + strings.ReplaceAll(url.PathEscape(name), "..", "%2E%2E"))
}

// OfBucket returns the endpoint of a bucket, whose name must be valid in a host name. If the host ends in one of the suffixes,
// it is the vendor's own, and the name goes in front of the host. For any other host, the name goes in the path.
func (e Endpoint) OfBucket(name string, suffixes ...string) Endpoint {
	host := strings.ToLower(e.Hostname())
	if e.IsCustom && !slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(host, suffix) }) {
		return e.Join(name + "/")
	}
	hosted := *e.URL
	hosted.Host, e.URL = name+"."+hosted.Host, &hosted
	return e
}

// Endpoint returns where to send a call: the provider's override, else the first custom address that is set, else the vendor's
// own host. The vendor's own host has a source only if a setting, such as a region, chose it.
func (c *Client) Endpoint(vendors settings.Choice, custom ...settings.Choice) (Endpoint, error) {
	endpoint, chosen := Endpoint{}, vendors
	for _, candidate := range append([]settings.Choice{c.options.Override}, custom...) {
		if candidate != c.options.Override && sharedVariable.MatchString(candidate.Source) {
			candidate.Value = vendorsHostIn(candidate.Value, vendors.Value)
			if candidate.Value == "" {
				endpoint.UnusedVariable = candidate.Source
			}
		}
		if candidate.Value != "" {
			endpoint.IsCustom, chosen = true, candidate
			break
		}
	}
	var err error
	endpoint.URL, err = ParseEndpoint(chosen.Value)
	if err != nil {
		return Endpoint{}, fmt.Errorf("%s %w", chosen.Source, err)
	}
	endpoint.SetBy = chosen.Source
	return endpoint, nil
}

var (
	// sharedVariable matches a name with no vendor in it, such as CDN_ENDPOINT. Many pipelines set that to their own site.
	sharedVariable = regexp.MustCompile(`^[A-Z]+_ENDPOINT$`)
	// customersHost matches the hosts of buckets and functions, which are under a vendor's domain but belong to a customer.
	customersHost = regexp.MustCompile(`\.(oss-|fc\.|cfc-)`)
)

// vendorsHostIn returns the bare host of an address, which is then called over HTTPS. It returns "" unless that host is
// under the same domain as the vendor's default host.
func vendorsHostIn(address, defaultHost string) string {
	parsed, err := ParseEndpoint(address)
	if err != nil {
		return ""
	}
	host, labels := strings.ToLower(parsed.Hostname()), strings.Split(defaultHost, ".")
	domain := "." + strings.Join(labels[len(labels)-2:], ".")
	if !strings.HasSuffix(host, domain) || customersHost.MatchString(host) {
		return ""
	}
	return host
}

// Default is the choice of a host that no setting picked.
func Default(hostOrURL string) settings.Choice { return settings.Choice{Value: hostOrURL} }

var dnsName = regexp.MustCompile(`^[A-Za-z0-9_]([A-Za-z0-9_.-]*[A-Za-z0-9.])?$`)

// IsDNSName reports whether text can be part of a host name without changing
// which part of a URL it is.
func IsDNSName(text string) bool { return dnsName.MatchString(text) }

var regionID = regexp.MustCompile(`^[a-z][a-z0-9]*(-[a-z0-9]+)*$`)

// Region checks a region that will be part of a host name, and lowers its case.
func Region(chosen settings.Choice) (string, error) {
	region := strings.ToLower(chosen.Value)
	if region != "" && (!regionID.MatchString(region) || len(region) > 40) {
		return "", fmt.Errorf("%s must be a region ID", chosen.Source)
	}
	return region, nil
}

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
