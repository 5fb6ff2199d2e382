package simulator

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var huaweiCloud = cloud{
	protocols: []protocol{huawei{}, obs{}},
	products: map[string]product{
		"huawei_refresh": {scopes: accountWide, limits: map[string]int64{"url": 2000, "directory": 100, "prefetch": 1000}},
		"obs_bucket":     bucketProduct,
	},
	variables: map[string]string{"HW_ACCESS_KEY": KeyID, "HW_SECRET_KEY": KeySecret},
}

// huawei is the API gateway, and CDN, IAM and STS behind it.
type huawei struct{}

// huaweiRefusals has the codes that Huawei documents. CDN's come with HTTP 200.
var huaweiRefusals = map[FaultKind]refusal{
	Throttle:      {429, "APIGW.0308", "The throttling threshold has been reached."},
	ServerError:   {500, "APIGW.0201", "The request failed inside the service."},
	Denied:        {200, "CDN.0004", "The caller may not make this call."},
	UnknownKey:    {401, "APIGW.0301", "Incorrect IAM authentication information: Get secretKey failed."},
	BadSignature:  {401, "APIGW.0301", "Incorrect IAM authentication information: verify aksk signature fail."},
	BadToken:      {401, "APIGW.0301", "Incorrect IAM authentication information: the token is wrong or has expired."},
	Expired:       {401, "APIGW.0301", "Incorrect IAM authentication information: signature expired."},
	unknownHost:   {200, "CDN.0105", "The domain is not in this account."},
	BadParameter:  {200, "CDN.0001", "A parameter is missing or not valid."},
	OverQuota:     {200, "CDN.0110", "The day's quota is spent."},
	noSuchTask:    {200, "CDN.0108", "The task is not this account's."},
	unknownAction: {404, "APIGW.0101", "The API does not exist."},
}

var (
	sdkAuthorization = regexp.MustCompile(`^SDK-HMAC-SHA256 Access=([^,]+), SignedHeaders=([^,]+), Signature=[0-9a-f]{64}$`)
	taskInPath       = regexp.MustCompile(`historytasks/([^/]+)`)
	agencyURN        = regexp.MustCompile(`^iam::([^:]+):agency:(.+)$`)

	huaweiActions = map[string]string{
		"GET /v1.0/cdn/quota":                                    "ShowQuota",
		"POST /v1.0/cdn/content/refresh-tasks":                   "CreateRefreshTasks",
		"POST /v1.0/cdn/content/preheating-tasks":                "CreatePreheatingTasks",
		"GET /v1.0/cdn/historytasks/ID/detail":                   "ShowHistoryTaskDetails",
		"GET /v5/caller-identity":                                "GetCallerIdentity",
		"GET /v3/auth/domains":                                   "KeystoneListAuthDomains",
		"GET /v3/projects":                                       "KeystoneListProjects",
		"POST /v5/agencies/assume":                               "AssumeAgency",
		"POST /v3.0/OS-AUTH/id-token/tokens":                     "CreateTokenWithIdToken",
		`POST /v3.0/OS-CREDENTIAL/securitytokens["token"]`:       "CreateTemporaryAccessKeyByToken",
		`POST /v3.0/OS-CREDENTIAL/securitytokens["assume_role"]`: "CreateTemporaryAccessKeyByAgency",
	}
)

func (huawei) recognises(r *request) bool {
	return strings.HasPrefix(r.Header.Get("Authorization"), "SDK-") || strings.HasPrefix(r.URL.Path, "/v3.0/OS-")
}

func (huawei) parse(r *request) {
	r.Parameters = jsonParameters(r.body)
	r.Action = huaweiActions[r.Method+" "+taskInPath.ReplaceAllString(r.URL.Path, "historytasks/ID")+r.Parameters.Get("auth.identity.methods")]
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), "Signature=")
	if r.Action == "ShowQuota" {
		r.perSecond = 5
	}
}

func (huawei) authenticate(s *Simulator, r *request) (string, FaultKind) {
	switch r.Action {
	case "CreateTokenWithIdToken":
		return authenticateIdentityToken(r.Parameters.Get("auth.id_token.id"))
	case "CreateTemporaryAccessKeyByToken":
		key, refused := s.findKey(r, r.Parameters.Get("auth.identity.token.id"), "")
		return key.Owner, refused
	}
	parts, sent := sdkAuthorization.FindStringSubmatch(r.Header.Get("Authorization")), r.Header.Get("X-Sdk-Date")
	if parts == nil || !slices.Contains(strings.Split(parts[2], ";"), "x-sdk-date") {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[1], r.Header.Get("X-Security-Token"))
	if refused != "" {
		return "", refused
	}
	toSign := "SDK-HMAC-SHA256\n" + sent + "\n" + sha256Hex(canonicalRequest(r, r.URL.EscapedPath()+"/", parts[2]))
	return s.verdict(r, key, chainedHash(key.Secret, toSign), basicTime, sent)
}

func (huawei) answer(s *Simulator, r *request) (object, FaultKind) {
	r.ForKeys = strings.HasPrefix(r.URL.Path, "/v3.0/OS-")
	switch agency := "auth.identity.assume_role."; r.Action {
	case "ShowQuota":
		return object{"quotas": list(r.account.huaweiRows(r.AccountID))}, ""
	case "CreateRefreshTasks", "CreatePreheatingTasks":
		return s.startAtHuawei(r)
	case "ShowHistoryTaskDetails":
		return huaweiTaskDetail(r, taskInPath.FindStringSubmatch(r.URL.Path)[1])
	case "GetCallerIdentity":
		return object{"account_id": text(r.AccountID), "principal_urn": text("iam::" + r.AccountID + ":user:simulated"), "principal_id": text("7")}, ""
	case "KeystoneListAuthDomains":
		return object{"domains": list([]object{{"id": text(r.AccountID), "name": text("simulated")}})}, ""
	case "KeystoneListProjects":
		return object{"projects": list([]object{{"id": text("7"), "name": text(r.URL.Query().Get("name")), "domain_id": text(r.AccountID)}})}, ""
	case "AssumeAgency":
		urn := agencyURN.FindStringSubmatch(r.Parameters.Get("agency_urn"))
		seconds, err := strconv.Atoi(cmp.Or(r.Parameters.Get("duration_seconds"), "3600"))
		if urn == nil || err != nil || r.Parameters.Get("agency_session_name") == "" {
			return nil, BadParameter
		}
		key := s.issueRole(r, urn[1]+"/"+urn[2], time.Duration(seconds)*time.Second)
		return object{"credentials": key.fields("access_key_id", "secret_access_key", "security_token", "expiration").encode()}, ""
	case "CreateTokenWithIdToken":
		if r.Header.Get("X-Idp-Id") == "" {
			return nil, BadParameter
		}
		// IAM's token is kept as a key that is its own secret.
		id := rand.Text() + rand.Text()
		token := Key{ID: id, Secret: id, Owner: r.Caller}
		s.keys[token.ID], r.replyStatus = token, http.StatusCreated
		r.replyHeader.Set("X-Subject-Token", token.ID)
		return object{"token": object{}.encode()}, ""
	case "CreateTemporaryAccessKeyByToken":
		return iamCredential(r, s.issueKey(r.Caller, r.AccountID, 15*time.Minute)), ""
	case "CreateTemporaryAccessKeyByAgency":
		name, domain := r.Parameters.Get(agency+"agency_name"), r.Parameters.Get(agency+"domain_name")
		if name == "" || domain == "" {
			return nil, BadParameter
		}
		return iamCredential(r, s.issueRole(r, domain+"/"+name, time.Hour)), ""
	default:
		return nil, unknownAction
	}
}

func iamCredential(r *request, key Key) object {
	r.replyStatus = http.StatusCreated
	return object{"credential": key.fields("access", "secret", "securitytoken", "expires_at").encode()}
}

func (a *Account) huaweiRows(accountID string) []object {
	rows := []object{{"type": text("domain"), "quota_limit": integer(100), "used": integer(4)}}
	for name, rowType := range map[string]string{"url": "file_refresh", "directory": "dir_refresh", "prefetch": "preheat"} {
		if quota := a.quota(Meter{Product: "huawei_refresh", Name: name}); !quota.Absent {
			rows = append(rows, object{"type": text(rowType), "quota_limit": bare(quota.Limit), "used": bare(quota.Used), "user_domain_id": text(accountID)})
		}
	}
	return rows
}

func (huawei) success(r *request, fields object) object {
	r.replyHeader.Set("X-Request-Id", r.id)
	return fields
}

func (h huawei) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	refused := cmp.Or(huaweiRefusals[kind], huaweiRefusals[BadParameter])
	fields := object{"error_code": text(refused.code), "error_msg": text(refused.message + suffix)}
	if refused.status == http.StatusOK {
		return refused.status, h.success(r, object{"error": fields.encode()})
	}
	fields["request_id"] = text(r.id)
	return refused.status, h.success(r, fields)
}
