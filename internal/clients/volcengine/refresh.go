package volcengine

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// perSecond is the documented rate of each call to the CDN.
const perSecond = 20

// contentQuota has, for each meter, the day's limit, what remains and the most per call.
type contentQuota struct {
	RefreshQuota, RefreshRemain, RefreshQuotaLimit           transport.Number
	RefreshDirQuota, RefreshDirRemain, RefreshDirLimit       transport.Number
	RefreshRegexQuota, RefreshRegexRemain, RefreshRegexLimit transport.Number
	PreloadQuota, PreloadRemain, PreloadLimit                transport.Number
	BlockQuota, BlockRemain, BlockLimit                      transport.Number
	UnblockQuota, UnblockRemain, UnblockLimit                transport.Number
}

func (c *Client) callCDN(ctx context.Context, action string, purpose transport.Purpose, body []byte) (transport.Reply, error) {
	at, err := c.place(cdn, c.brand.cdn)
	if err != nil {
		return transport.Reply{}, err
	}
	return c.transport.Do(ctx, transport.Call{
		Action: action, Permission: "cdn:" + action, Purpose: purpose, Endpoint: at.url, PerSecond: perSecond, Keys: c.account.Keys,
		Build: at.signed(at.query(action), body), Inspect: inspect,
	})
}

// Refresh reads the account's daily CDN quota.
func (c *Client) Refresh(ctx context.Context) (quota.Reading, error) {
	reply, err := c.callCDN(ctx, "DescribeContentQuota", transport.ForQuota, []byte("{}"))
	if err != nil {
		return quota.Reading{}, err
	}
	var body contentQuota
	if err := reply.Decode(&body); err != nil {
		return quota.Reading{}, err
	}

	reading := quota.Reading{Subject: c.brand.name + " CDN", Scope: "volcengine/cdn", Refill: quota.DailyRefill}
	reading.Meters, err = reply.Meters(map[string]transport.Counts{
		"url":       {body.RefreshQuota, body.RefreshRemain, body.RefreshQuotaLimit},
		"directory": {body.RefreshDirQuota, body.RefreshDirRemain, body.RefreshDirLimit},
		"regex":     {body.RefreshRegexQuota, body.RefreshRegexRemain, body.RefreshRegexLimit},
		"prefetch":  {body.PreloadQuota, body.PreloadRemain, body.PreloadLimit},
		"block":     {body.BlockQuota, body.BlockRemain, body.BlockLimit},
		"unblock":   {body.UnblockQuota, body.UnblockRemain, body.UnblockLimit},
	})
	if !reading.Meters["regex"].Limit.IsPositive() {
		reading.Hints = map[string]string{"regex": "To purge by regular expression, first ask the vendor's support to enable it."}
	}
	return reading, err
}
