package aliyun

import (
	"context"
	"errors"
	"net/url"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// purgeTypes maps a meter to GetPurgeQuota's Type. "preload" is undocumented.
var purgeTypes = map[string]string{
	"url":           "file",
	"directory":     "directory",
	"cache_tag":     "cachetag",
	"ignore_params": "ignoreParams",
	"hostname":      "hostname",
	"all":           "purgeall",
	"prefetch":      "preload",
}

// ESAPurge reads the named meters of an ESA site, one call each, side by side.
func (c *Client) ESAPurge(ctx context.Context, siteID string, names []string) (quota.Reading, error) {
	meters := make([]quota.Meter, len(names))
	group, ctx := errgroup.WithContext(ctx)
	for i, name := range names {
		group.Go(func() (err error) {
			meters[i], err = c.purgeMeter(ctx, siteID, purgeTypes[name])
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return quota.Reading{}, err
	}

	reading := quota.Reading{
		Subject: "Alibaba Cloud ESA site " + siteID,
		Scope:   "aliyun/esa/site/" + siteID,
		Meters:  map[string]quota.Meter{},
		Hints:   map[string]string{},
	}
	for i, name := range names {
		reading.Meters[name] = meters[i]
		if meters[i] == (quota.Meter{}) {
			reading.Hints[name] = "The site's plan may not include this type, or may not be active yet."
		}
	}
	return reading, nil
}

func (c *Client) purgeMeter(ctx context.Context, siteID, purgeType string) (quota.Meter, error) {
	reply, err := c.get(ctx, esa, "GetPurgeQuota", url.Values{"SiteId": {siteID}, "Type": {purgeType}})
	if failure, ok := errors.AsType[*transport.Failure](err); ok && failure.Kind == transport.NotInPlan {
		return quota.Meter{}, nil
	}
	if err != nil {
		return quota.Meter{}, err
	}
	var body struct{ Quota, Usage, Quota30Day, Usage30Day transport.Number }
	if err := reply.Decode(&body); err != nil {
		return quota.Meter{}, err
	}
	if !body.Quota.Present && !body.Usage.Present {
		return quota.Meter{}, reply.WrongCall()
	}

	daily := quota.FromUsed(body.Quota.Figure, body.Usage.Figure)
	// A 30-day limit of 0 means that none is set.
	if body.Quota30Day.IsNull() || body.Quota30Day.IsZero() {
		return daily, nil
	}
	return quota.Tightest(daily, quota.FromUsed(body.Quota30Day.Figure, body.Usage30Day.Figure)), nil
}
