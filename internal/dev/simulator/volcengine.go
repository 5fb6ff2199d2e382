package simulator

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var volcengineCloud = cloud{
	protocols: []protocol{volcengine{}},
	products: map[string]product{"volcengine_refresh": {scopes: accountWide, limits: map[string]int64{
		"url": 10000, "directory": 50, "regex": 20, "prefetch": 1000, "block": 3000, "unblock": 3000,
	}}},
	variables: map[string]string{"VOLCENGINE_ACCESS_KEY": KeyID, "VOLCENGINE_SECRET_KEY": KeySecret, "BYTEPLUS_ACCESS_KEY": KeyID, "BYTEPLUS_SECRET_KEY": KeySecret},
}

type volcengine struct{}

// volcengineRefusals has the gateway's errors, and CDN's own, which come with HTTP 200.
var volcengineRefusals = map[FaultKind]refusal{
	Throttle:      {429, "FlowLimitExceeded", "Too many calls."},
	ServerError:   {200, "InternalError", "The request failed inside the service."},
	Denied:        {200, "AccessDenied.IAMUnauthorized", "The caller may not make this call."},
	UnknownKey:    {401, "InvalidAccessKey", "There is no such access key."},
	BadSignature:  {401, "SignatureDoesNotMatch", "The signature does not match."},
	BadToken:      {401, "InvalidSecretToken", "The token is wrong or has expired."},
	Expired:       {400, "InvalidTimestamp", "The time stamp is too old or too new."},
	unknownHost:   {200, "NotFound.Domain", "The domain is not in this account."},
	needsTicket:   {403, "AccessDenied.WhitelistUnauthorized", "The account may not use this parameter."},
	BadParameter:  {200, "InvalidParameter", "A parameter is missing or not valid."},
	unknownAction: {404, "InvalidActionOrVersion", "There is no such call in this version."},
}

var (
	volcengineAuthorization = regexp.MustCompile(
		`^HMAC-SHA256 Credential=([^/]+)/((\d{8})/([a-z0-9-]+)/(\w+)/request), SignedHeaders=([^,]+), Signature=[0-9a-f]{64}$`)
	// volcengineServices gives the service of each version, to check a signature's scope.
	volcengineServices = map[string]string{"2021-03-01": "cdn", "2018-01-01": "sts"}
)

// EdgeOne has an action of the same name, so this goes by the version.
func (volcengine) recognises(r *request) bool {
	return volcengineServices[r.URL.Query().Get("Version")] != ""
}

func (volcengine) parse(r *request) {
	r.Parameters = formAndQuery(r)
	r.Action = r.Parameters.Get("Action")
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), "Signature=")
}

func (volcengine) authenticate(s *Simulator, r *request) (string, FaultKind) {
	if r.Action == "AssumeRoleWithOIDC" {
		return authenticateIdentityToken(r.Parameters.Get("OIDCToken"))
	}
	parts, sent := volcengineAuthorization.FindStringSubmatch(r.Header.Get("Authorization")), r.Header.Get("X-Date")
	if parts == nil || !strings.HasPrefix(sent, parts[3]) || !slices.Contains(strings.Split(parts[6], ";"), "host") ||
		!strings.EqualFold(parts[5], volcengineServices[r.Parameters.Get("Version")]) {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[1], r.Header.Get("X-Security-Token"))
	if refused != "" {
		return "", refused
	}
	toSign := "HMAC-SHA256\n" + sent + "\n" + parts[2] + "\n" + sha256Hex(canonicalRequest(r, r.URL.EscapedPath(), parts[6]))
	return s.verdict(r, key, chainedHash(key.Secret, parts[3], parts[4], parts[5], "request", toSign), basicTime, sent)
}

func (volcengine) answer(s *Simulator, r *request) (object, FaultKind) {
	switch r.Parameters.Get("Version") + " " + r.Action {
	case "2021-03-01 DescribeContentQuota":
		prefixes := map[string]string{
			"url": "Refresh", "directory": "RefreshDir", "regex": "RefreshRegex", "prefetch": "Preload", "block": "Block", "unblock": "Unblock",
		}
		fields := r.account.pairs("volcengine_refresh", "", prefixes)
		for _, prefix := range prefixes {
			if fields[prefix+"Quota"] != nil {
				fields[strings.Replace(prefix+"Limit", "RefreshLimit", "RefreshQuotaLimit", 1)] = integer(100)
			}
		}
		return fields, ""
	case "2021-03-01 SubmitRefreshTask", "2021-03-01 SubmitPreloadTask":
		return s.startAtVolcengine(r)
	case "2021-03-01 DescribeContentTasks":
		return volcengineTasks(r)
	case "2018-01-01 GetCallerIdentity":
		id := text(r.AccountID)
		if number, err := strconv.ParseInt(r.AccountID, 10, 64); err == nil {
			id = integer(number)
		}
		return object{"AccountId": id, "Trn": text("trn:iam::" + r.AccountID + ":user/simulated"), "IdentityType": text("User"), "IdentityId": text("7")}, ""
	case "2018-01-01 AssumeRole", "2018-01-01 AssumeRoleWithOIDC":
		key, refused := s.assumeRole(r, "RoleTrn")
		expiry := map[string]string{"AssumeRole": "ExpiredTime", "AssumeRoleWithOIDC": "Expiration"}[r.Action]
		return object{"Credentials": key.fields("AccessKeyId", "SecretAccessKey", "SessionToken", expiry).encode()}, refused
	default:
		return nil, unknownAction
	}
}

func (volcengine) success(r *request, fields object) object {
	return object{"ResponseMetadata": object{"RequestId": text(r.id), "Action": text(r.Action)}.encode(), "Result": fields.encode()}
}

func (volcengine) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	refused := cmp.Or(volcengineRefusals[kind], volcengineRefusals[BadParameter])
	problem := object{"Code": text(refused.code), "Message": text(refused.message + suffix)}
	return refused.status, object{"ResponseMetadata": object{"RequestId": text(r.id), "Error": problem.encode()}.encode()}
}
