package aliyun

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// cloudSSOCredentials trades the CLI's CloudSSO login for keys.
func (c *Client) cloudSSOCredentials(p profile) credentials.Source {
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		if p.SSOToken == "" || hasPassed(p.SSOTokenExpires) {
			return p.storedKeys()
		}
		portal, err := url.Parse(string(p.SSOURL))
		if err != nil || portal.Host == "" || p.SSOAccountID == "" || p.SSOAccessConfig == "" {
			return credentials.Keys{}, p.lacks("cloud_sso_sign_in_url, cloud_sso_account_id and cloud_sso_access_config")
		}
		body, err := json.Marshal(map[string]settings.Text{"AccountId": p.SSOAccountID, "AccessConfigurationId": p.SSOAccessConfig})
		if err != nil {
			return credentials.Keys{}, err
		}
		host := p.field("cloud_sso_sign_in_url", settings.Text(portal.Scheme+"://"+portal.Host))
		return c.exchangeLogin(ctx, login{"CloudSSO", host, "cloud-credentials", string(p.SSOToken), body})
	})
}

// oauthCredentials trades the CLI's OAuth login for keys. It never spends the
// refresh token: the new one would have to be written to the user's file.
func (c *Client) oauthCredentials(p profile) credentials.Source {
	hosts := map[string]string{"CN": "oauth.aliyun.com", "INTL": "oauth.alibabacloud.com"}
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		if p.OAuthToken == "" || hasPassed(p.OAuthTokenExpires) {
			return p.storedKeys()
		}
		host, known := hosts[strings.ToUpper(string(p.OAuthSite))]
		if !known {
			return credentials.Keys{}, p.lacks("CN or INTL as its oauth_site_type")
		}
		return c.exchangeLogin(ctx, login{"OAuth", transport.Default(host), "v1/exchange", string(p.OAuthToken), nil})
	})
}

// storedKeys returns the keys that the CLI saved when it last used the login.
func (p profile) storedKeys() (credentials.Keys, error) {
	expires := time.Unix(int64(p.KeysExpire), 0)
	keys := credentials.Keys{ID: string(p.KeyID), Secret: string(p.KeySecret), Token: string(p.Token), Expires: expires}
	if !keys.IsPair() || hasPassed(p.KeysExpire) {
		return credentials.Keys{}, fmt.Errorf("the %s login of %s has expired. Renew it with the aliyun CLI, because cdnquota never writes to the profile file",
			p.mode(), p.origin())
	}
	return keys, nil
}

func hasPassed(unixTime settings.Number) bool { return int64(unixTime) <= time.Now().Unix() }

type login struct {
	mode        string
	portal      settings.Choice
	path, token string
	body        []byte
}

func (c *Client) exchangeLogin(ctx context.Context, l login) (credentials.Keys, error) {
	portal, err := c.transport.Endpoint(l.portal)
	if err != nil {
		return credentials.Keys{}, err
	}
	return readIssuedKeys(c.transport.Do(ctx, transport.Call{
		Action: l.mode + " login", Purpose: transport.ForLogin, Endpoint: portal.Join(l.path), Inspect: inspect,
		Build: transport.Unsigned(transport.Request{
			Method: http.MethodPost, Body: l.body, Secrets: []string{l.token},
			Header: http.Header{"Authorization": {"Bearer " + l.token}, "Content-Type": {"application/json"}, "Accept": {"application/json"}},
		}),
	}))
}
