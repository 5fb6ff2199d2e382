package huawei

import (
	"context"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var obsErrorKinds = map[string]transport.Kind{
	"TooManyRequests":    transport.Throttled,
	"SlowDown":           transport.Throttled,
	"InternalError":      transport.Unavailable,
	"ServiceUnavailable": transport.Unavailable,

	"AccessDenied":          transport.Denied,
	"InvalidAccessKeyId":    transport.BadKeys,
	"SignatureDoesNotMatch": transport.BadKeys,
	"TooManyWrongSignature": transport.BadKeys,
	"InvalidToken":          transport.BadToken,
	"ExpiredToken":          transport.BadToken,
	"RequestTimeTooSkewed":  transport.ClockSkew,

	"InArrearOrInsufficientBalance": transport.Arrears,
	"NoSuchBucket":                  transport.NotFound,
}

// obsCall reads one figure of a bucket.
type obsCall struct{ action, permission, subresource, root, field string }

var (
	getQuota   = obsCall{"GetBucketQuota", "obs:bucket:GetBucketQuota", "quota", "Quota", "StorageQuota"}
	getStorage = obsCall{"GetBucketStorageInfo", "obs:bucket:GetBucketStorage", "storageinfo", "GetBucketStorageInfoResult", "Size"}
)

// OBSBucket reads a bucket's cap and usage. Its name and region must be fit for a
// host name.
func (c *Client) OBSBucket(ctx context.Context, name, region string) (quota.Bucket, error) {
	bucket := quota.Bucket{Subject: "Huawei Cloud OBS bucket " + name, Scope: "huawei/obs/" + name}
	host, err := c.host("obs."+region, settings.Choice{Value: region})
	if err != nil {
		return bucket, err
	}
	endpoint, err := c.transport.Endpoint(host, c.settings.Choose(OBSEndpoint))
	if err != nil {
		return bucket, err
	}
	endpoint = endpoint.OfBucket(name, "."+mainCloud, "."+europeanCloud)

	var limit quota.Figure
	group, ctx := errgroup.WithContext(ctx)
	for call, figure := range map[obsCall]*quota.Figure{getQuota: &limit, getStorage: &bucket.Used} {
		group.Go(func() error {
			reply, err := c.transport.Do(ctx, call.describe(endpoint, name, c.account.Keys))
			if err == nil {
				*figure, err = reply.Figure(call.field)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return bucket, err
	}
	if limit.IsZero() {
		bucket.NoCap = "the bucket has no quota"
	} else if limit.IsPositive() {
		bucket.Cap = limit
	}
	return bucket, nil
}

func (o obsCall) describe(endpoint transport.Endpoint, bucket string, source credentials.Source) transport.Call {
	return transport.Call{
		Action: o.action, Permission: o.permission, Endpoint: endpoint, PerSecond: transport.UndocumentedRate, Keys: source, LocksKeys: true,
		Build: func(keys credentials.Keys, now time.Time) transport.Request {
			date := now.UTC().Format(http.TimeFormat)
			authorization, signature := SignOBS(keys, bucket, o.subresource, date)
			header := http.Header{"Date": {date}, "Authorization": {authorization}}
			if keys.Token != "" {
				header.Set("X-Obs-Security-Token", keys.Token)
			}
			return transport.Request{Method: http.MethodGet, RawQuery: o.subresource, Header: header, Secrets: []string{signature}}
		},
		Inspect: func(reply *transport.Reply) *transport.Failure {
			return transport.InspectXML(reply, o.root, "X-Obs-Request-Id", obsErrorKinds)
		},
	}
}
