package ucloud

import (
	"cmp"
	"context"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// UCDNRefresh reads the daily quota of a UCDN domain. An empty projectID is the
// account's.
func (c *Client) UCDNRefresh(ctx context.Context, domainID, projectID string) (quota.Reading, error) {
	at, err := c.place()
	if err != nil {
		return quota.Reading{}, err
	}
	reply, err := c.transport.Do(ctx, at.call("ucdn", "GetUcdnDomainPrefetchRefreshState", map[string]string{
		"DomainId": domainID, "ProjectId": cmp.Or(projectID, at.projectID),
	}, c.account.Keys))
	if err != nil {
		return quota.Reading{}, err
	}
	var body refreshState
	if err := reply.Decode(&body); err != nil {
		return quota.Reading{}, err
	}
	if body == (refreshState{}) {
		return quota.Reading{}, reply.WrongCall()
	}
	reading := quota.Reading{
		Subject: "UCloud UCDN domain " + domainID,
		Scope:   "ucloud/ucdn/" + strings.ToLower(domainID),
		Refill:  quota.DailyRefill,
		Meters: map[string]quota.Meter{
			"url":       quota.FromUsed(body.RefreshFileQuota.Figure, body.SubmitRefreshFile.Figure),
			"directory": quota.FromUsed(body.RefreshDirQuota.Figure, body.SubmitRefreshDir.Figure),
			"prefetch":  quota.FromUsed(body.PrefetchQuota.Figure, body.SubmitPrefetchCount.Figure),
		},
	}
	reading.SetPerCall(map[string]int64{"url": 100, "directory": 100, "prefetch": 1000})
	return reading, nil
}

type refreshState struct {
	RefreshFileQuota, SubmitRefreshFile transport.Number
	RefreshDirQuota, SubmitRefreshDir   transport.Number
	PrefetchQuota, SubmitPrefetchCount  transport.Number
}
