package aliyun

import (
	"context"
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/digest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/objectstore"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

const unsignedPayload = "UNSIGNED-PAYLOAD"

var ossErrorKinds = map[string]transport.Kind{
	"MetaOperationQpsLimitExceeded": transport.Throttled,
	"TotalQpsLimitExceeded":         transport.Throttled,
	"InternalError":                 transport.Unavailable,

	"AccessDenied":                        transport.Denied,
	"InvalidAccessKeyId":                  transport.BadKeys,
	"SignatureDoesNotMatch":               transport.BadKeys,
	"InvalidSecurityToken":                transport.BadToken,
	"SecurityTokenExpired":                transport.BadToken,
	"AccessKeyIdAndSecurityTokenNotMatch": transport.BadToken,
	"RequestTimeTooSkewed":                transport.ClockSkew,

	"UserDisable":   transport.Arrears,
	"InDebt":        transport.Arrears,
	"BucketDisable": transport.Arrears,
	"NoSuchBucket":  transport.NotFound,
}

// noCapReasons are the only two answers by which OSS says that there is no cap.
var noCapReasons = map[string]struct {
	status int
	reason string
}{
	"BucketStorageQuotaDisabled":            {http.StatusForbidden, "bucket quotas are not switched on for this account"},
	"NoSuchBucketStorageQuotaConfiguration": {http.StatusNotFound, "the bucket has no quota"},
}

var ossDialect = objectstore.Dialect{
	ListAction: "ListObjectsV2", ListPermission: "oss:ListObjects", VersioningPermission: "oss:GetBucketVersioning", UploadsPermission: "oss:ListMultipartUploads",
	ListQuery: url.Values{"list-type": {"2"}}, AfterParameter: "start-after", NextParameter: "continuation-token",
}

// OSSStore returns the way to a bucket. Its name and region must be fit for a host name.
func (c *Client) OSSStore(name, region string) (objectstore.Bucket, error) {
	endpoint, err := c.transport.Endpoint(transport.Default("oss-"+region+".aliyuncs.com"), c.settings.Choose(OSSEndpoint))
	describe := func(action, permission string, query url.Values, root string) transport.Call {
		encoded := objectstore.EncodeQuery(query)
		return transport.Call{
			Action: action, Permission: permission, Endpoint: endpoint.OfBucket(name, ".aliyuncs.com"), ShareKey: encoded + " in " + region,
			PerSecond: transport.UndocumentedRate, Keys: c.account.Keys,
			Build: func(keys credentials.Keys, now time.Time) transport.Request {
				return buildOSS(keys, now, name, region, encoded)
			},
			Inspect: func(reply *transport.Reply) *transport.Failure { return inspectOSS(reply, root) },
		}
	}
	return objectstore.Bucket{Dialect: ossDialect, Transport: c.transport, Describe: describe}, err
}

// OSSBucket reads a bucket's cap and usage. It names the bucket even if it fails.
func (c *Client) OSSBucket(ctx context.Context, name, region string) (quota.Bucket, error) {
	bucket := quota.Bucket{Subject: "Alibaba Cloud OSS bucket " + name, Scope: "aliyun/oss/" + name}
	store, err := c.OSSStore(name, region)
	if err != nil {
		return bucket, err
	}
	get := func(action, subresource, root string) (transport.Reply, error) {
		return c.transport.Do(ctx, store.Describe(action, "oss:"+action, url.Values{subresource: {""}}, root))
	}

	reply, err := get("GetBucketStorageQuota", "quota", "QuotaConfiguration")
	failure, isCall := errors.AsType[*transport.Failure](err)
	if isCall && failure.Status != 0 && noCapReasons[failure.Code].status == failure.Status {
		bucket.NoCap = noCapReasons[failure.Code].reason
		reply, err = get("GetBucketStat", "stat", "BucketStat")
		if err == nil {
			bucket.Used, err = reply.Figure("Storage")
		}
		return bucket, err
	}
	if err != nil {
		return bucket, err
	}
	var body struct {
		StorageQuota, CurrentUsage transport.Number
		Mode                       transport.Text
	}
	if err := reply.DecodeXML(&body); err != nil {
		return bucket, err
	}
	if !body.StorageQuota.Present {
		return bucket, reply.WrongCall()
	}
	bucket.Used = body.CurrentUsage.Figure
	// What a quota of 0 or less would mean is not documented.
	if body.StorageQuota.IsPositive() {
		bucket.Cap = body.StorageQuota.Figure
	}
	if strings.EqualFold(string(body.Mode), "Warning") {
		bucket.Caveat = "The bucket's quota is in Warning mode. OSS accepts writes above such a quota, but this check treats it as a limit."
	}
	return bucket, nil
}

func buildOSS(keys credentials.Keys, now time.Time, bucket, region, query string) transport.Request {
	header := http.Header{"X-Oss-Date": {now.UTC().Format(digest.BasicTime)}, "X-Oss-Content-Sha256": {unsignedPayload}}
	if keys.Token != "" {
		header.Set("X-Oss-Security-Token", keys.Token)
	}
	authorization, signature := SignOSS(keys, bucket, region, query, header)
	header.Set("Authorization", authorization)
	return transport.Request{Method: http.MethodGet, RawQuery: query, Header: header, Secrets: []string{signature}}
}

func inspectOSS(reply *transport.Reply, root string) *transport.Failure {
	if inHeader, err := base64.StdEncoding.DecodeString(reply.Header.Get("X-Oss-Err")); err == nil && len(reply.Body) == 0 {
		reply.Body = inHeader
	}
	return transport.InspectXML(reply, root, "X-Oss-Request-Id", ossErrorKinds)
}
