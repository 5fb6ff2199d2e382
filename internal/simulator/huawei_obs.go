package simulator

import (
	"crypto/sha1" //nolint:gosec // OBS's signature defines it.
	"encoding/base64"
	"net/http"
	"strings"
)

// obs is Huawei Cloud's object store, with XML.
type obs struct{}

var obsRefusals = map[FaultKind]refusal{
	Throttle:  {503, "SlowDown", "Too many calls on this bucket."},
	Suspended: {403, "InArrearOrInsufficientBalance", "The account is in arrears."},
	BadToken:  {403, "InvalidAccessKeyId", "The security token is wrong or has expired."},
}

// obsTokenHeaders has the header for each scheme. The SDK defaults to the second.
var obsTokenHeaders = map[string]string{"OBS": "x-obs-security-token", "AWS": "x-amz-security-token"}

func (obs) recognises(r *request) bool {
	scheme, _, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	return obsTokenHeaders[scheme] != ""
}

func (obs) parse(r *request) {
	parseBucketCall(r, map[string]string{"quota": "GetBucketQuota", "storageinfo": "GetBucketStorageInfo"})
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), ":")
}

func (obs) authenticate(s *Simulator, r *request) (string, FaultKind) {
	scheme, credential, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	id, _, _ := strings.Cut(credential, ":")
	key, refused := s.findKey(r, id, r.Header.Get(obsTokenHeaders[scheme]))
	if refused != "" {
		return "", refused
	}
	toSign := r.Method + "\n" + r.Header.Get("Content-Md5") + "\n" + r.Header.Get("Content-Type") + "\n" + r.Header.Get("Date") + "\n"
	if key.Token != "" {
		toSign += canonicalHeaders(r, obsTokenHeaders[scheme])
	}
	toSign += r.URL.Path + "?" + r.Parameters.Get("Subresource")
	want := base64.StdEncoding.EncodeToString(keyedHash(sha1.New, []byte(key.Secret), toSign))
	return s.verdict(r, key, want, http.TimeFormat, r.Header.Get("Date"))
}

func (obs) answer(s *Simulator, r *request) (object, FaultKind) {
	const namespace = ` xmlns="http://obs.cn-north-4.myhuaweicloud.com/doc/2015-06-30/"`
	switch quota := s.quota(Meter{"obs_bucket", r.Parameters.Get("Bucket"), "storage"}); {
	case r.Action == "GetBucketStorageInfo":
		r.xmlRoot = "GetBucketStorageInfoResult" + namespace
		return object{"Size": bare(quota.Used), "ObjectNumber": integer(1)}, ""
	case r.Action == "":
		return nil, unknownAction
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
