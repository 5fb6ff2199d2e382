package aliyun

import (
	"context"
	"encoding/base64"
	"fmt"
	"net/http"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// uriCredentials asks a service of the user's own. The URI is often its own
// password, so errors name only where it was set.
func (c *Client) uriCredentials(setting, uri string) (credentials.Source, error) {
	endpoint, err := url.Parse(uri)
	if err != nil || endpoint.Host == "" || endpoint.Scheme != "http" && endpoint.Scheme != "https" {
		return nil, fmt.Errorf("%s must be an http or https URL", setting)
	}
	request := transport.Request{
		Method: http.MethodGet, RawQuery: endpoint.RawQuery, Header: http.Header{}, Secrets: []string{endpoint.RawQuery},
	}
	if user := endpoint.User; user != nil {
		password, _ := user.Password()
		basic := base64.StdEncoding.EncodeToString([]byte(user.Username() + ":" + password))
		request.Header.Set("Authorization", "Basic "+basic)
		request.Secrets = append(request.Secrets, password, basic)
	}
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		return readIssuedKeys(c.transport.Do(ctx, transport.Call{
			Action: "credentials_uri lookup", Endpoint: endpoint, Build: transport.Unsigned(request), Inspect: transport.InspectKeyService,
		}))
	}), nil
}
