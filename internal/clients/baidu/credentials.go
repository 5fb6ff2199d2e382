package baidu

import (
	"context"
	"net/http"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// The official provider has no profiles, OIDC or instance roles, and the SDK reads
// no variables. The CLI has variables and profiles of its own.
func (c *Client) search() credentials.Search[credentials.NoProfile] {
	keys := credentials.KeySettings{ID: AccessKey, Secret: SecretKey, Token: SessionToken}
	return credentials.Search[credentials.NoProfile]{
		Vendor: "Baidu AI Cloud", Keys: keys, Proof: AllowedAccounts, RoleBlocks: []string{AssumeRoleBlock},
		Named: credentials.WithoutProfile(keys.Find), Roles: c.roles, Rivals: rivals,
	}
}

// rivals ignores errors, because a tool that cannot read its settings purges nothing. The CLI uses its variable only if the
// current profile has no key.
func rivals(environment settings.Values) []credentials.Rival {
	const tool, path = "the bce CLI", "~/.bce/config.json"
	var file struct {
		Current  settings.Text
		Profiles []struct {
			Name  settings.Text
			KeyID settings.Text `json:"access_key_id"`
		}
	}
	_ = environment.ReadJSON(path, &file)
	for _, p := range file.Profiles {
		if p.Name == file.Current && p.KeyID != "" {
			return []credentials.Rival{{Tool: tool, Actor: credentials.Holder(credentials.InFile(p.Name, path), string(p.KeyID)).In(path)}}
		}
	}
	return credentials.ForeignRivals(environment, tool, "BCE_ACCESS_KEY_ID")
}

// AccountID asks whose the keys are.
func (c *Client) AccountID(ctx context.Context) (string, error) {
	return transport.ReadAccountID(c.send(ctx, request{
		action: "QuerySummaryOfMainAccount", purpose: transport.ForIdentity, method: http.MethodGet,
		host: "iam.bj.baidubce.com", endpoint: IAMEndpoint, path: "v1/account/summary", keys: c.account.Keys,
	}))
}

func (c *Client) roles(values settings.Values, caller credentials.Identity, _ credentials.NoProfile) (credentials.Identity, error) {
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
	role := credentials.Role{Name: account + "/" + name, Account: account}
	return caller.Assuming(role, func(ctx context.Context) (credentials.Keys, error) {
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
