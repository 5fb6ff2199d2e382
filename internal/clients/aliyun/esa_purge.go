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
	windows := make([]purgeWindows, len(names))
	group, ctx := errgroup.WithContext(ctx)
	for i, name := range names {
		group.Go(func() (err error) {
			windows[i], err = c.purgeWindows(ctx, siteID, purgeTypes[name])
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
		Pools:   map[string][]quota.Pool{},
		Hints:   map[string]string{},
		Refill:  quota.DailyRefill,
	}
	for i, name := range names {
		reading.Meters[name] = windows[i].day
		if month := windows[i].month; month != nil {
			day := reading.OwnPool(name)
			reading.Meters[name] = quota.Tightest(day.Meter, *month)
			reading.Pools[name] = []quota.Pool{day, {
				Meter: *month, Counter: day.Counter, Label: "in the 30-day window",
				Refill: "The daily reset does not refill the 30-day window, and ESA does not say when that window has quota again.",
			}}
		}
		if reading.Meters[name] == (quota.Meter{}) {
			reading.Hints[name] = "The site's plan might not include this type of purge, or the plan might not be active yet."
		}
	}
	// These are the console's limits: the API documents none.
	reading.SetPerCall(map[string]int64{"url": 1000, "directory": 100, "ignore_params": 100})
	return reading, nil
}

// purgeWindows are the limits on one type of purge. month is nil if none is set.
type purgeWindows struct {
	day   quota.Meter
	month *quota.Meter
}

func (c *Client) purgeWindows(ctx context.Context, siteID, purgeType string) (purgeWindows, error) {
	reply, err := c.get(ctx, esa, "GetPurgeQuota", url.Values{"SiteId": {siteID}, "Type": {purgeType}})
	if failure, ok := errors.AsType[*transport.Failure](err); ok && failure.Kind == transport.NotInPlan {
		return purgeWindows{}, nil
	}
	if err != nil {
		return purgeWindows{}, err
	}
	var body struct{ Quota, Usage, Quota30Day, Usage30Day transport.Number }
	if err := reply.Decode(&body); err != nil {
		return purgeWindows{}, err
	}
	if !body.Quota.Present && !body.Usage.Present {
		return purgeWindows{}, reply.WrongCall()
	}

	windows := purgeWindows{day: quota.FromUsed(body.Quota.Figure, body.Usage.Figure)}
	// A 30-day limit of 0 means that none is set.
	if !body.Quota30Day.IsNull() && !body.Quota30Day.IsZero() {
		windows.month = new(quota.FromUsed(body.Quota30Day.Figure, body.Usage30Day.Figure))
	}
	return windows, nil
}
