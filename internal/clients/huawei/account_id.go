package huawei

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// stsRegions are those in which Huawei's SDK knows STS. All are on the main site.
var stsRegions = []string{
	"cn-north-4", "cn-south-1", "cn-east-3", "cn-southwest-2", "ap-southeast-1", "ap-southeast-2", "ap-southeast-3", "ap-southeast-4",
	"sa-brazil-1", "la-south-2", "af-south-1", "tr-west-1",
}

// AccountID asks which account owns the keys. It asks STS, which needs no permission, or IAM on a site that has no STS. The
// request has no account ID, because the vendor could repeat that ID as its answer.
func (c *Client) AccountID(ctx context.Context) (string, error) {
	ask := gatewayCall{action: "GetCallerIdentity", method: http.MethodGet, keys: c.account.Keys}
	path := "v5/caller-identity"
	hostIn := func(region string) string { return "sts." + stsRegions[max(slices.Index(stsRegions, region), 0)] }
	endpoint, err := c.endpoint(STSEndpoint, hostIn)
	if err == nil && !endpoint.IsCustom && !strings.HasSuffix(endpoint.Host, "."+mainCloud) {
		ask.action, path = "KeystoneListAuthDomains", "v3/auth/domains"
		endpoint, err = c.iam()
	}
	if err != nil {
		return "", err
	}
	ask.endpoint = endpoint.Join(path)
	call := ask.describe()
	call.Purpose = transport.ForIdentity
	reply, err := c.transport.Do(ctx, call)
	if err != nil {
		return "", err
	}
	var body struct {
		AccountID transport.Text `json:"account_id"`
		Domains   []struct{ ID transport.Text }
	}
	if err := reply.Decode(&body); err != nil {
		return "", err
	}
	if body.Domains != nil && len(body.Domains) == 0 {
		return "", reply.Denied("iam:users:getUser", "IAM listed no account, which is how it answers keys that lack the permission.")
	}
	if len(body.Domains) == 1 {
		return reply.CheckAccountID(body.Domains[0].ID)
	}
	return reply.CheckAccountID(body.AccountID)
}
