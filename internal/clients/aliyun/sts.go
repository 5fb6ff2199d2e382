package aliyun

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// role is a RAM role to assume. Only the ARN is required.
type role struct {
	arn, session, policy, externalID string
	seconds                          int
	// host is a profile's own STS host.
	host string
}

func (r role) parameters() url.Values {
	parameters := url.Values{
		"RoleArn":         {r.arn},
		"RoleSessionName": {cmp.Or(r.session, "terraform")},
		"DurationSeconds": {strconv.Itoa(cmp.Or(r.seconds, 3600))},
	}
	if r.policy != "" {
		parameters.Set("Policy", r.policy)
	}
	return parameters
}

func (r role) service() service {
	api := sts
	if r.host != "" {
		api.domestic, api.international = r.host, r.host
	}
	return api
}

func (c *Client) assumeRole(source credentials.Source, assumed role) credentials.Source {
	query := assumed.parameters()
	if assumed.externalID != "" {
		query.Set("ExternalId", assumed.externalID)
	}
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		return readIssuedKeys(c.send(ctx, rpc{api: assumed.service(), method: http.MethodPost, action: "AssumeRole", query: query, keys: source}))
	})
}

// oidcIdentity has a token or a file that holds one. The token wins.
type oidcIdentity struct{ providerARN, token, tokenFile string }

func (c *Client) assumeRoleWithOIDC(identity oidcIdentity, assumed role) credentials.Source {
	const action = "AssumeRoleWithOIDC"
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		endpoint, err := c.endpoint(assumed.service())
		if err != nil {
			return credentials.Keys{}, err
		}
		token, err := c.oidcToken(identity)
		if err != nil {
			return credentials.Keys{}, err
		}
		form := assumed.parameters()
		form.Set("OIDCProviderArn", identity.providerARN)
		form.Set("OIDCToken", token)

		return readIssuedKeys(c.transport.Do(ctx, transport.Call{
			Action: action, Endpoint: endpoint, Inspect: inspect,
			Build: func(_ credentials.Keys, now time.Time) transport.Request {
				query := url.Values{"Action": {action}, "Version": {sts.version}, "Format": {"JSON"}, "Timestamp": {now.UTC().Format(time.RFC3339)}}
				return transport.PostForm(query, form, token)
			},
		}))
	})
}

// oidcToken reads the file at each renewal, since runners rotate it.
func (c *Client) oidcToken(identity oidcIdentity) (string, error) {
	if identity.token != "" {
		return identity.token, nil
	}
	content, err := c.settings.ReadText(identity.tokenFile)
	if err != nil {
		return "", fmt.Errorf("cannot load the OIDC token: %w", err)
	}
	token := settings.Trim(string(content))
	if token == "" {
		return "", fmt.Errorf("the OIDC token file %s is empty", identity.tokenFile)
	}
	return token, nil
}

// readIssuedKeys reads the answer of anything that hands out temporary keys.
// The same fields come at the top, or under either of two names.
func readIssuedKeys(reply transport.Reply, err error) (credentials.Keys, error) {
	if err != nil {
		return credentials.Keys{}, err
	}
	var body struct {
		credentials.Issued
		Credentials, CloudCredential credentials.Issued
	}
	if err := reply.Decode(&body); err != nil {
		return credentials.Keys{}, err
	}
	return reply.CheckKeys(cmp.Or(body.Credentials, body.CloudCredential, body.Issued).Keys())
}
