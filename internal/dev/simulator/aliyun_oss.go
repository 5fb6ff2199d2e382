package simulator

import (
	"cmp"
	"encoding/base64"
	"regexp"
	"strconv"
	"strings"
)

// oss is Alibaba Cloud's object store, with XML. It takes V4 signatures, and the V1 of older tools.
type oss struct{}

const quotasOff FaultKind = "quotas_off"

var ossRefusals = map[FaultKind]refusal{
	Throttle:    {503, "MetaOperationQpsLimitExceeded", "Too many calls on this bucket."},
	Suspended:   {403, "UserDisable", "The account is disabled."},
	BadToken:    {403, "InvalidSecurityToken", "The security token is wrong or has expired."},
	notInPlan:   {404, "NoSuchBucketStorageQuotaConfiguration", "The bucket has no quota."},
	wrongRegion: {403, "AccessDenied", "The bucket must be addressed at its own endpoint."},
	quotasOff:   {403, "BucketStorageQuotaDisabled", "Bucket quotas are not enabled."},
}

var ossAuthorization = regexp.MustCompile(`^OSS4-HMAC-SHA256 Credential=([^/]+)/((\d{8})/([a-z0-9-]+)/oss/aliyun_v4_request),Signature=[0-9a-f]{64}$`)

func (oss) recognises(r *request) bool {
	return strings.HasPrefix(r.Header.Get("Authorization"), "OSS")
}

func (oss) parse(r *request) {
	parseBucketCall(r, map[string]string{"quota": "GetBucketStorageQuota", "stat": "GetBucketStat", "": "ListObjectsV2"})
	authorization := r.Header.Get("Authorization")
	r.Signature = authorization[strings.LastIndex(authorization, ":")+1:]
	if _, signature, isV4 := strings.Cut(authorization, "Signature="); isV4 {
		r.Signature = signature
	}
}

func (oss) authenticate(s *Simulator, r *request) (string, FaultKind) {
	if strings.HasPrefix(r.Header.Get("Authorization"), "OSS ") {
		return s.authenticateSHA1(r, "x-oss-", r.URL.Path)
	}
	parts, sent := ossAuthorization.FindStringSubmatch(r.Header.Get("Authorization")), r.Header.Get("X-Oss-Date")
	if parts == nil || !strings.HasPrefix(sent, parts[3]) || r.Header.Get("X-Oss-Content-Sha256") != "UNSIGNED-PAYLOAD" {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[1], r.Header.Get("X-Oss-Security-Token"))
	if refused != "" {
		return "", refused
	}
	headers := headersWith(r, func(name string) bool {
		return strings.HasPrefix(name, "x-oss-") || name == "content-type" || name == "content-md5"
	})
	path := "/" + r.Parameters.Get("Bucket") + "/" + strings.ReplaceAll(escape(r.Parameters.Get("Key")), "%2F", "/")
	// A parameter with no value is signed as its bare name.
	query := strings.TrimSuffix(strings.ReplaceAll(canonicalQuery(r.URL.Query())+"&", "=&", "&"), "&")
	canonical := r.Method + "\n" + path + "\n" + query + "\n" + headers + "\n\nUNSIGNED-PAYLOAD"
	r.Parameters.Set("Region", parts[4])
	toSign := "OSS4-HMAC-SHA256\n" + sent + "\n" + parts[2] + "\n" + sha256Hex([]byte(canonical))
	return s.verdict(r, key, chainedHash("aliyun_v4"+key.Secret, parts[3], parts[4], "oss", "aliyun_v4_request", toSign), basicTime, sent)
}

func (oss) answer(_ *Simulator, r *request) (object, FaultKind) {
	storage := Meter{"oss_bucket", r.Parameters.Get("Bucket"), "storage"}
	settings, signedFor := r.account.bucket(storage).BucketSettings, r.Parameters.Get("Region")
	switch quota := r.account.reported(storage); {
	case settings.IsMissing:
		return nil, NotFound
	case settings.Region != "" && signedFor != "" && signedFor != settings.Region:
		return nil, wrongRegion
	case r.Action == "ListObjectsV2":
		return listOSS(r, storage)
	case r.Action == "GetBucketStat":
		r.xmlRoot = "BucketStat"
		return object{"Storage": bare(quota.Used), "ObjectCount": integer(1)}, ""
	case r.Action != "GetBucketStorageQuota":
		return answerAlike(r, storage, "")
	case quota.Absent:
		return nil, quotasOff
	case quota.Limit.IsZero():
		return nil, notInPlan
	default:
		r.xmlRoot = "QuotaConfiguration"
		return object{"StorageQuota": bare(quota.Limit), "Mode": text("Strict"), "CurrentUsage": bare(quota.Used)}, ""
	}
}

// listOSS gives tokens that need escaping, and only 100 keys unless more are asked for.
func listOSS(r *request, storage Meter) (object, FaultKind) {
	most, err := strconv.Atoi(cmp.Or(r.Parameters.Get("max-keys"), "100"))
	reached, tokenErr := base64.StdEncoding.DecodeString(r.Parameters.Get("continuation-token"))
	after := cmp.Or(string(reached), r.Parameters.Get("start-after"))
	if err != nil || most < 1 || most > 1000 || tokenErr != nil || len(r.Parameters.Get("start-after")) > 1023 {
		return nil, BadParameter
	}
	// ossutil lists with the first version of the call.
	if r.Parameters.Get("list-type") != "2" {
		return listing{
			nextField: "NextMarker", after: r.Parameters.Get("marker"), most: most, encode: escape, etag: strings.ToUpper, next: func(last string) string { return last },
		}.answer(r, storage)
	}
	return listing{
		nextField: "NextContinuationToken", after: after, most: most, encode: escape, etag: strings.ToUpper,
		next: func(last string) string { return base64.StdEncoding.EncodeToString([]byte(last)) },
	}.answer(r, storage)
}

func (oss) success(r *request, fields object) object {
	r.replyHeader.Set("X-Oss-Request-Id", r.id)
	return fields
}

func (oss) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	r.replyHeader.Set("X-Oss-Request-Id", r.id)
	status, fields := objectStoreRefusal(r, ossRefusals, kind, suffix)
	if kind == wrongRegion {
		fields["Endpoint"] = text("oss-" + r.account.bucket(Meter{"oss_bucket", r.Parameters.Get("Bucket"), "storage"}).Region + ".aliyuncs.com")
	}
	return status, fields
}
