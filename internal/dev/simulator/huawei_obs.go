package simulator

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"
)

// obs is Huawei Cloud's object store, with XML.
type obs struct{}

var obsRefusals = map[FaultKind]refusal{
	Throttle:  {503, "SlowDown", "Too many calls on this bucket."},
	Suspended: {403, "InArrearOrInsufficientBalance", "The account is in arrears."},
	BadToken:  {403, "InvalidAccessKeyId", "The security token is wrong or has expired."},
}

// obsHeaderPrefixes has the start of the signed headers for each scheme. The SDK defaults to the second.
var obsHeaderPrefixes = map[string]string{"OBS": "x-obs-", "AWS": "x-amz-"}

func (obs) recognises(r *request) bool {
	scheme, _, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	return obsHeaderPrefixes[scheme] != ""
}

func (obs) parse(r *request) {
	parseBucketCall(r, map[string]string{"quota": "GetBucketQuota", "storageinfo": "GetBucketStorageInfo", "": "ListObjects"})
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), ":")
}

func (obs) authenticate(s *Simulator, r *request) (string, FaultKind) {
	scheme, _, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	return s.authenticateSHA1(r, obsHeaderPrefixes[scheme], r.URL.EscapedPath())
}

func (obs) answer(_ *Simulator, r *request) (object, FaultKind) {
	const namespace = ` xmlns="http://obs.cn-north-4.myhuaweicloud.com/doc/2015-06-30/"`
	storage := Meter{"obs_bucket", r.Parameters.Get("Bucket"), "storage"}
	most, err := strconv.Atoi(cmp.Or(r.Parameters.Get("max-keys"), "1000"))
	switch quota := r.account.reported(storage); {
	case r.account.bucket(storage).IsMissing:
		return nil, NotFound
	case err != nil || most < 1:
		return nil, BadParameter
	case r.Action == "ListObjects":
		return listing{
			namespace: namespace, nextField: "NextMarker", after: r.Parameters.Get("marker"), most: min(most, 1000),
			encode: url.QueryEscape, etag: strings.ToLower, next: func(last string) string { return last },
		}.answer(r, storage)
	case r.Action == "GetBucketStorageInfo":
		r.xmlRoot = "GetBucketStorageInfoResult" + namespace
		return object{"Size": bare(quota.Used), "ObjectNumber": integer(1)}, ""
	case r.Action != "GetBucketQuota":
		return answerAlike(r, storage, namespace)
	case quota.Absent:
		r.xmlRoot = "Quota" + namespace
		return object{"StorageQuota": text("")}, ""
	default:
		r.xmlRoot = "Quota" + namespace
		return object{"StorageQuota": bare(quota.Limit)}, ""
	}
}

func (obs) success(r *request, fields object) object {
	r.replyHeader.Set("X-Obs-Request-Id", r.id)
	return fields
}

func (obs) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	r.replyHeader.Set("X-Obs-Request-Id", r.id)
	return objectStoreRefusal(r, obsRefusals, kind, suffix)
}
