package huawei

import (
	"context"
	"net/http"
	"net/url"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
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

// The permissions for a listing. Huawei's page asks for the second once a bucket has been versioned.
const (
	ListPermission         = "obs:bucket:ListBucket"
	ListVersionsPermission = "obs:bucket:ListBucketVersions"
)

var obsDialect = objectstore.Dialect{
	ListAction: "ListObjects", ListPermission: ListPermission, VersioningPermission: "obs:bucket:GetBucketVersioning",
	UploadsPermission: "obs:bucket:ListBucketMultipartUploads", AfterParameter: "marker", NextParameter: "marker",
}

// OBSStore returns the way to a bucket. Its name and region must be fit for a host name.
func (c *Client) OBSStore(name, region string) (objectstore.Bucket, error) {
	host, err := c.host("obs."+region, settings.Choice{Value: region})
	if err != nil {
		return objectstore.Bucket{}, err
	}
	endpoint, err := c.transport.Endpoint(host, c.settings.Choose(OBSEndpoint))
	describe := func(action, permission string, query url.Values, root string) transport.Call {
		return transport.Call{
			Action: action, Permission: permission, Endpoint: endpoint.OfBucket(name, "."+mainCloud, "."+europeanCloud),
			ShareKey:  objectstore.EncodeQuery(query),
			PerSecond: transport.UndocumentedRate, Keys: c.account.Keys, LocksKeys: true,
			Build: func(keys credentials.Keys, now time.Time) transport.Request { return buildOBS(keys, now, name, query) },
			Inspect: func(reply *transport.Reply) *transport.Failure {
				return transport.InspectXML(reply, root, "X-Obs-Request-Id", obsErrorKinds)
			},
		}
	}
	return objectstore.Bucket{Dialect: obsDialect, Transport: c.transport, Describe: describe}, err
}

// OBSBucket reads a bucket's cap and usage. It names the bucket even if it fails.
func (c *Client) OBSBucket(ctx context.Context, name, region string) (quota.Bucket, error) {
	bucket := quota.Bucket{Subject: "Huawei Cloud OBS bucket " + name, Scope: "huawei/obs/" + name}
	store, err := c.OBSStore(name, region)
	if err != nil {
		return bucket, err
	}
	var limit quota.Figure
	group, ctx := errgroup.WithContext(ctx)
	for call, figure := range map[obsCall]*quota.Figure{getQuota: &limit, getStorage: &bucket.Used} {
		group.Go(func() error {
			reply, err := c.transport.Do(ctx, store.Describe(call.action, call.permission, url.Values{call.subresource: {""}}, call.root))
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

// buildOBS signs only the subresource, which is the one parameter that has no value.
func buildOBS(keys credentials.Keys, now time.Time, bucket string, query url.Values) transport.Request {
	var subresource string
	for name := range query {
		if query.Get(name) == "" {
			subresource = name
		}
	}
	date := now.UTC().Format(http.TimeFormat)
	authorization, signature := SignOBS(keys, bucket, subresource, date)
	header := http.Header{"Date": {date}, "Authorization": {authorization}}
	if keys.Token != "" {
		header.Set("X-Obs-Security-Token", keys.Token)
	}
	return transport.Request{Method: http.MethodGet, RawQuery: objectstore.EncodeQuery(query), Header: header, Secrets: []string{signature}}
}
