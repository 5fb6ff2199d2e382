package tencent

import (
	"context"
	"net/http"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

const metadataURL = "http://metadata.tencentyun.com"

// instanceCredentials asks the instance for the keys of its role.
func (c *Client) instanceCredentials(roleName string) (credentials.Source, error) {
	base, err := c.transport.Endpoint("the metadata address", metadataURL)
	if err != nil {
		return nil, err
	}
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		return readIssuedKeys(c.transport.Do(ctx, transport.Call{
			Action: "CAM role lookup", Metadata: true, Inspect: transport.InspectKeyService,
			Endpoint: transport.Below(base, "latest/meta-data/cam/security-credentials", roleName),
			Build:    transport.Unsigned(transport.Request{Method: http.MethodGet}),
		}))
	}), nil
}
