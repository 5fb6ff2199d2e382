package baidu

import (
	"context"
	"net/http"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// The official provider has no profiles, OIDC or instance roles, and the SDK reads
// no variables.
func (c *Client) search() credentials.Search {
	keys := credentials.KeySettings{ID: AccessKey, Secret: SecretKey, Token: SessionToken}
	return credentials.Search{
		Vendor: "Baidu AI Cloud", Block: "baidu", Keys: keys, RoleBlocks: []string{AssumeRoleBlock}, Named: keys.Find, Roles: c.roles,
	}
}

func (c *Client) roles(values settings.Values, caller credentials.Identity) (credentials.Identity, error) {
	if !values.Has(AssumeRoleBlock) {
		return caller, nil
	}
	if err := values.Require(RoleAccountID, RoleName); err != nil {
		return credentials.Identity{}, err
	}
	account, name := values.Get(RoleAccountID), values.Get(RoleName)
	call := request{
		action: "AssumeRole", purpose: transport.ForRole, method: http.MethodPost,
		host: "sts.bj.baidubce.com", endpoint: STSEndpoint, path: "v1/credential",
		query: url.Values{"assumeRole": {""}, "accountId": {account}, "roleName": {name}, "durationSeconds": {"7200"}},
		body:  []byte(values.Get(RoleACL)), keys: caller.Keys,
	}
	if user := values.Get(RoleUserID); user != "" {
		call.query.Set("userId", user)
	}
	return caller.Assuming(account+"/"+name, func(ctx context.Context) (credentials.Keys, error) {
		reply, err := c.send(ctx, call)
		if err != nil {
			return credentials.Keys{}, err
		}
		var body struct {
			AccessKeyID     string
			AccessKeySecret string `json:"secretAccessKey"`
			SecurityToken   string `json:"sessionToken"`
			Expiration      string
		}
		if err := reply.Decode(&body); err != nil {
			return credentials.Keys{}, err
		}
		return reply.CheckKeys(credentials.Issued(body).Keys())
	}), nil
}
