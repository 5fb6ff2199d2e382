package simulator

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
)

var baiduCloud = cloud{
	protocols: []protocol{baidu{}},
	products: map[string]product{"baidu_purge": {
		limits: map[string]int64{"url": 2000, "directory": 200, "prefetch": 200},
		scopes: []string{"mainland", "overseas"},
		counters: func(m Meter) []Meter {
			if m.Scope == "mainland" && m.Name == "prefetch" {
				m.Name = "url"
			}
			return []Meter{m}
		},
	}},
	variables: map[string]string{"BAIDUCLOUD_ACCESS_KEY": KeyID, "BAIDUCLOUD_SECRET_KEY": KeySecret},
}

type baidu struct{}

// baiduRefusals has the codes that Baidu documents, or that its users report.
var baiduRefusals = map[FaultKind]refusal{
	Throttle:     {429, "TooManyRequests", "Too many calls."},
	ServerError:  {500, "InternalError", "The request failed inside the service."},
	Denied:       {403, "Forbidden", "The caller may not make this call."},
	NotActivated: {403, "OptInRequired", "The account has not opened this service."},
	UnknownKey:   {403, "IamSignatureInvalid", "Could not find credential."},
	BadSignature: {400, "SignatureDoesNotMatch", "The signature does not match."},
	BadToken:     {403, "IamSignatureInvalid", "The session token is wrong or has expired."},
	Expired:      {400, "RequestExpired", "The time stamp is too old or too new."},
	unknownHost:  {400, "InvalidHTTPRequest", "The domain is not in this account."},
	BadParameter: {400, "InvalidHTTPRequest", "A parameter is missing or not valid."},
}

var bceAuthorization = regexp.MustCompile(`^(bce-auth-v1/([^/]+)/([^/]+)/\d+)/([^/]+)/[0-9a-f]{64}$`)

func (baidu) recognises(r *request) bool {
	return strings.HasPrefix(r.Header.Get("Authorization"), "bce-auth-")
}

func (baidu) parse(r *request) {
	authorization := r.Header.Get("Authorization")
	r.Parameters, r.Signature = r.URL.Query(), authorization[strings.LastIndex(authorization, "/")+1:]
	r.Action = map[string]string{
		"GET /v2/cache/quota": "GetQuota", "GET /v2/abroad/cache/quota": "GetAbroadQuota", "POST /v1/credential": "AssumeRole",
		"GET /v1/account/summary": "QuerySummaryOfMainAccount",
		"POST /v2/cache/purge":    "Purge", "POST /v2/cache/prefetch": "Prefetch", "GET /v2/cache/purge": "GetPurgedStatus",
		"POST /v2/abroad/cache/purge": "AbroadPurge", "POST /v2/abroad/cache/prefetch": "AbroadPrefetch", "GET /v2/abroad/cache/purge": "GetAbroadPurgedStatus",
	}[r.Method+" "+r.URL.Path]
}

func (baidu) authenticate(s *Simulator, r *request) (string, FaultKind) {
	parts := bceAuthorization.FindStringSubmatch(r.Header.Get("Authorization"))
	if parts == nil || !slices.Contains(strings.Split(parts[4], ";"), "host") {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[2], r.Header.Get("X-Bce-Security-Token"))
	if refused != "" {
		return "", refused
	}
	var lines []string
	for name := range strings.SplitSeq(parts[4], ";") {
		lines = append(lines, name+":"+escape(headerValue(r, name)))
	}
	pairs := strings.Split(canonicalQuery(r.Parameters), "&")
	slices.Sort(lines)
	slices.Sort(pairs)
	canonical := r.Method + "\n" + r.URL.EscapedPath() + "\n" + strings.Join(pairs, "&") + "\n" + strings.Join(lines, "\n")
	return s.verdict(r, key, chainedHash(chainedHash(key.Secret, parts[1]), canonical), "2006-01-02T15:04:05Z", parts[3])
}

func (baidu) answer(s *Simulator, r *request) (object, FaultKind) {
	switch account, role := r.Parameters.Get("accountId"), r.Parameters.Get("roleName"); {
	case r.Action == "GetQuota":
		return r.account.pairs("baidu_purge", "mainland", map[string]string{"url": "url", "directory": "dir"}), ""
	case r.Action == "GetAbroadQuota":
		return r.account.pairs("baidu_purge", "overseas", map[string]string{"url": "urlPurge", "directory": "dirPurge", "prefetch": "prefetch"}), ""
	case r.IsWrite:
		return s.startAtBaidu(r)
	case strings.HasSuffix(r.Action, "PurgedStatus"):
		return baiduTasks(r)
	case r.Action == "QuerySummaryOfMainAccount":
		return object{"accountId": text(r.AccountID), "limitInfo": object{}.encode(), "countInfo": object{}.encode()}, ""
	case r.Action == "AssumeRole" && r.Parameters.Has("assumeRole") && account != "" && role != "":
		return s.issueRole(r, account+"/"+role, 2*time.Hour).fields("accessKeyId", "secretAccessKey", "sessionToken", "expiration"), ""
	default:
		return nil, BadParameter
	}
}

func (baidu) success(r *request, fields object) object {
	r.replyHeader.Set("X-Bce-Request-Id", r.id)
	return fields
}

func (b baidu) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	refused := cmp.Or(baiduRefusals[kind], baiduRefusals[BadParameter])
	return refused.status, b.success(r, object{"requestId": text(r.id), "code": text(refused.code), "message": text(refused.message + suffix)})
}
