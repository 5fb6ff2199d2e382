package huawei

import (
	"context"
	"net/http"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// quotaPerSecond is ShowQuota's documented rate.
const quotaPerSecond = 5

// quotaTypes maps a meter to the type of its row.
var quotaTypes = map[string]transport.Text{"url": "file_refresh", "directory": "dir_refresh", "prefetch": "preheat"}

// CDNRefresh reads the account's daily CDN quota.
func (c *Client) CDNRefresh(ctx context.Context) (quota.Reading, error) {
	reply, err := c.callCDN(ctx, cdnCall{action: "ShowQuota", path: "quota", perSecond: quotaPerSecond})
	if err != nil {
		return quota.Reading{}, err
	}
	var body struct {
		Quotas []struct {
			Type  transport.Text
			Limit transport.Number `json:"quota_limit"`
			Used  transport.Number
		}
	}
	if err := reply.Decode(&body); err != nil {
		return quota.Reading{}, err
	}
	if body.Quotas == nil {
		return quota.Reading{}, reply.WrongCall()
	}

	reading := quota.Reading{
		Subject: "Huawei Cloud CDN", Scope: "huawei/cdn", Refill: quota.DailyRefill, Meters: map[string]quota.Meter{}, Hints: map[string]string{},
	}
	for name, quotaType := range quotaTypes {
		var meters []quota.Meter
		for _, row := range body.Quotas {
			if row.Type == quotaType {
				meters = append(meters, quota.FromUsed(row.Limit.Figure, row.Used.Figure))
			}
		}
		reading.Meters[name] = quota.Tightest(meters...)
		if reading.Meters[name].Limit.IsZero() {
			reading.Hints[name] = "Huawei Cloud sets the limit to 0 while one of the account's domains is banned."
		}
	}
	reading.SetPerCall(map[string]int64{"url": 1000, "directory": 100, "prefetch": 1000})
	return reading, nil
}

// cdnCall is a POST if it has a body.
type cdnCall struct {
	action, path string
	purpose      transport.Purpose
	perSecond    int
	query        url.Values
	body         []byte
}

func (c *Client) callCDN(ctx context.Context, call cdnCall) (transport.Reply, error) {
	domainID, err := c.domainID()
	if err != nil {
		return transport.Reply{}, err
	}
	endpoint, err := c.endpoint(CDNEndpoint, func(string) string { return "cdn" })
	if err != nil {
		return transport.Reply{}, err
	}
	gateway := gatewayCall{
		action: call.action, method: http.MethodGet, endpoint: endpoint.Join("v1.0/cdn/" + call.path),
		query: call.query, body: call.body, keys: c.account.Keys, domainID: domainID,
	}
	if call.body != nil {
		gateway.method = http.MethodPost
	}
	described := gateway.describe()
	described.Purpose, described.PerSecond = call.purpose, call.perSecond
	return c.transport.Do(ctx, described)
}
