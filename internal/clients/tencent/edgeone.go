package tencent

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// EdgeOnePurge reads the daily quota of an EdgeOne zone.
func (c *Client) EdgeOnePurge(ctx context.Context, zoneID string) (quota.Reading, error) {
	parameters, err := json.Marshal(map[string]string{"ZoneId": zoneID})
	if err != nil {
		return quota.Reading{}, err
	}
	reply, err := c.send(ctx, request{api: teo, action: "DescribeContentQuota", body: parameters, keys: c.account.Keys})
	if err != nil {
		return quota.Reading{}, err
	}
	var body struct{ PurgeQuota, PrefetchQuota rows }
	if err := reply.Decode(&body); err != nil {
		return quota.Reading{}, err
	}
	if !body.PurgeQuota.present && !body.PrefetchQuota.present {
		return quota.Reading{}, reply.WrongCall()
	}
	return quota.Reading{
		Subject: "Tencent EdgeOne zone " + zoneID,
		Scope:   "tencent/teo/" + strings.ToLower(zoneID),
		Refill:  quota.DailyRefill,
		Meters: map[string]quota.Meter{
			"url":       body.PurgeQuota.ofType("purge_url"),
			"directory": body.PurgeQuota.ofType("purge_prefix"),
			"hostname":  body.PurgeQuota.ofType("purge_host"),
			"cache_tag": body.PurgeQuota.ofType("purge_cache_tag"),
			"all":       body.PurgeQuota.ofType("purge_all"),
			"prefetch":  body.PrefetchQuota.ofType("prefetch_url"),
		},
	}, nil
}
