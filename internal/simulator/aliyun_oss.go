package simulator

import (
	"regexp"
	"slices"
	"strings"
)

// oss is Alibaba Cloud's object store, with V4 signatures and XML.
type oss struct{}

const quotasOff FaultKind = "quotas_off"

var ossRefusals = map[FaultKind]refusal{
	Throttle:  {503, "MetaOperationQpsLimitExceeded", "Too many calls on this bucket."},
	Suspended: {403, "UserDisable", "The account is disabled."},
	BadToken:  {403, "InvalidSecurityToken", "The security token is wrong or has expired."},
	notInPlan: {404, "NoSuchBucketStorageQuotaConfiguration", "The bucket has no quota."},
	quotasOff: {403, "BucketStorageQuotaDisabled", "Bucket quotas are not enabled."},
}

var ossAuthorization = regexp.MustCompile(`^OSS4-HMAC-SHA256 Credential=([^/]+)/((\d{8})/([a-z0-9-]+)/oss/aliyun_v4_request),Signature=[0-9a-f]{64}$`)

func (oss) recognises(r *request) bool {
	return strings.HasPrefix(r.Header.Get("Authorization"), "OSS4-")
}

func (oss) parse(r *request) {
	parseBucketCall(r, map[string]string{"quota": "GetBucketStorageQuota", "stat": "GetBucketStat"})
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), "Signature=")
}

func (oss) authenticate(s *Simulator, r *request) (string, FaultKind) {
	parts, sent := ossAuthorization.FindStringSubmatch(r.Header.Get("Authorization")), r.Header.Get("X-Oss-Date")
	if parts == nil || !strings.HasPrefix(sent, parts[3]) || r.Header.Get("X-Oss-Content-Sha256") != "UNSIGNED-PAYLOAD" {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[1], r.Header.Get("X-Oss-Security-Token"))
	if refused != "" {
		return "", refused
	}
	var signed []string
	for name := range r.Header {
		if name = strings.ToLower(name); strings.HasPrefix(name, "x-oss-") || name == "content-type" || name == "content-md5" {
			signed = append(signed, name)
		}
	}
	slices.Sort(signed)
	canonical := r.Method + "\n/" + r.Parameters.Get("Bucket") + "/\n" + r.Parameters.Get("Subresource") + "\n" +
		canonicalHeaders(r, strings.Join(signed, ";")) + "\n\nUNSIGNED-PAYLOAD"
	toSign := "OSS4-HMAC-SHA256\n" + sent + "\n" + parts[2] + "\n" + sha256Hex([]byte(canonical))
	return s.verdict(r, key, chainedHash("aliyun_v4"+key.Secret, parts[3], parts[4], "oss", "aliyun_v4_request", toSign), basicTime, sent)
}

func (oss) answer(s *Simulator, r *request) (object, FaultKind) {
	switch quota := s.quota(Meter{"oss_bucket", r.Parameters.Get("Bucket"), "storage"}); {
	case r.Action == "GetBucketStat":
		r.xmlRoot = "BucketStat"
		return object{"Storage": bare(quota.Used), "ObjectCount": integer(1)}, ""
	case r.Action == "":
		return nil, unknownAction
	case quota.Absent:
		return nil, quotasOff
	case quota.Limit.IsZero():
		return nil, notInPlan
	default:
		r.xmlRoot = "QuotaConfiguration"
		return object{"StorageQuota": bare(quota.Limit), "Mode": text("Strict"), "CurrentUsage": bare(quota.Used)}, ""
	}
}

func (oss) success(r *request, fields object) object {
	r.replyHeader.Set("X-Oss-Request-Id", r.id)
	return fields
}

func (oss) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	r.replyHeader.Set("X-Oss-Request-Id", r.id)
	return objectStoreRefusal(r, ossRefusals, kind, suffix)
}
