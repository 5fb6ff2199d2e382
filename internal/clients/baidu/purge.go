package baidu

import (
	"context"
	"net/http"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// The areas of Baidu AI Cloud CDN, which are separate products.
const (
	Mainland = "mainland"
	Overseas = "overseas"
)

// cacheQuota serves both areas, each of which sends its own fields.
type cacheQuota struct {
	URLQuota, URLRemain           transport.Number
	DirQuota, DirRemain           transport.Number
	URLPurgeQuota, URLPurgeRemain transport.Number
	DirPurgeQuota, DirPurgeRemain transport.Number
	PrefetchQuota, PrefetchRemain transport.Number
}

// onCache returns a GET of a path below the area's cache. The verb and the noun make the action's name.
func (c *Client) onCache(area, verb, noun, path string) request {
	call := request{
		action: verb + noun, method: http.MethodGet, host: "cdn.baidubce.com", endpoint: CDNEndpoint, path: "v2/cache/" + path, keys: c.account.Keys,
	}
	if area == Overseas {
		call.action, call.endpoint, call.path = verb+"Abroad"+noun, AbroadEndpoint, "v2/abroad/cache/"+path
	}
	return call
}

// Purge reads the account's CDN quota for an area.
func (c *Client) Purge(ctx context.Context, area string) (quota.Reading, error) {
	reply, err := c.send(ctx, c.onCache(area, "Get", "Quota", "quota"))
	if err != nil {
		return quota.Reading{}, err
	}
	var body cacheQuota
	if err := reply.Decode(&body); err != nil {
		return quota.Reading{}, err
	}

	reading := quota.Reading{
		Subject: "Baidu AI Cloud CDN (" + area + ")", Scope: "baidu/cdn/" + area,
		Refill: "Baidu's documentation says both that the quota resets every day and that it covers the last 24 hours.",
	}
	if area == Overseas {
		reading.Meters, err = reply.Meters(map[string]transport.Counts{
			"url": {body.URLPurgeQuota, body.URLPurgeRemain}, "directory": {body.DirPurgeQuota, body.DirPurgeRemain},
			"prefetch": {body.PrefetchQuota, body.PrefetchRemain},
		})
		reading.SetPerCall(map[string]int64{"url": 100, "directory": 100})
		return reading, err
	}
	reading.Meters, err = reply.Meters(map[string]transport.Counts{
		"url": {body.URLQuota, body.URLRemain}, "directory": {body.DirQuota, body.DirRemain}, "prefetch": {body.URLQuota, body.URLRemain},
	})
	reading.SetPerCall(map[string]int64{"url": 1000, "directory": 1000, "prefetch": 1000})
	reading.Pools = map[string][]quota.Pool{"prefetch": {reading.OwnPool("url")}}
	const shared = "URL purges and prefetches share one quota."
	reading.Hints = map[string]string{"url": shared, "prefetch": shared}
	return reading, err
}
