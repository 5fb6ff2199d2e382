package aliyun

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

const metadataURL = "http://100.100.100.200"

// ecsCredentials asks the instance for the keys of its role.
func (c *Client) ecsCredentials(roleName string) (credentials.Source, error) {
	if strings.EqualFold(c.settings.Variable("ALIBABA_CLOUD_ECS_METADATA_DISABLED"), "true") {
		return nil, errors.New("an ECS role is named, but ALIBABA_CLOUD_ECS_METADATA_DISABLED is true")
	}
	base, err := c.transport.Endpoint("the metadata address", metadataURL)
	if err != nil {
		return nil, err
	}
	tokenRequired := strings.EqualFold(c.settings.Variable("ALIBABA_CLOUD_IMDSV1_DISABLED"), "true")

	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		token, err := c.metadataToken(ctx, base)
		if err != nil && tokenRequired {
			return credentials.Keys{}, err
		}
		request := transport.Request{Method: http.MethodGet}
		if token != "" {
			request.Header, request.Secrets = http.Header{"X-Aliyun-Ecs-Metadata-Token": {token}}, []string{token}
		}
		return readIssuedKeys(c.transport.Do(ctx, transport.Call{
			Action: "ECS role lookup", Metadata: true, Build: transport.Unsigned(request), Inspect: transport.InspectKeyService,
			Endpoint: transport.Below(base, "latest/meta-data/ram/security-credentials", roleName),
		}))
	}), nil
}

func (c *Client) metadataToken(ctx context.Context, base *url.URL) (string, error) {
	reply, err := c.transport.Do(ctx, transport.Call{
		Action: "ECS metadata token", Metadata: true, Endpoint: transport.Below(base, "latest/api", "token"),
		Build: transport.Unsigned(transport.Request{
			Method: http.MethodPut, Header: http.Header{"X-Aliyun-Ecs-Metadata-Token-Ttl-Seconds": {"300"}},
		}),
		Inspect: func(*transport.Reply) *transport.Failure { return nil },
	})
	return strings.TrimSpace(string(reply.Body)), err
}
