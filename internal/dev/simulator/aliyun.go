package simulator

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"
)

var aliyunCloud = cloud{
	protocols: []protocol{aliyun{}, oss{}},
	products: map[string]product{
		"aliyun_refresh": {scopes: accountWide, limits: map[string]int64{
			"url": 10000, "directory": 100, "prefetch": 1000, "prefetch_edge": 20, "regex": 20, "ignore_params": 100, "block": 300,
		}},
		"aliyun_dcdn_refresh": {scopes: accountWide, limits: map[string]int64{
			"url": 10000, "directory": 100, "prefetch": 1000, "regex": 20, "ignore_params": 100, "block": 300,
		}},
		"aliyun_vod_refresh": {scopes: accountWide, limits: map[string]int64{"url": 2000, "directory": 100, "prefetch": 500, "block": 500}},
		"oss_bucket":         bucketProduct,
		"esa_instance":       {limits: esaPlanLimits()},
		"esa_purge": {window: monthSuffix, limits: map[string]int64{
			"url": 10000, "directory": 100, "cache_tag": 100, "ignore_params": 100, "hostname": 100, "all": 50, "prefetch": 1000,
		}},
	},
	variables: map[string]string{"ALICLOUD_ACCESS_KEY": KeyID, "ALICLOUD_SECRET_KEY": KeySecret},
	routes:    routeAliyunKeys,
	commands: map[string]command{"plan": {[]string{"scope", "status"}, func(a *Account, form url.Values) (string, error) {
		a.SetPlanStatus(cmp.Or(form.Get("scope"), PlanID), form.Get("status"))
		return "", nil
	}}},
}

// aliyun is the RPC style, with V3 signatures.
type aliyun struct{}

func (aliyun) recognises(r *request) bool {
	return r.Header.Get("X-Acs-Action") != "" || r.URL.Query().Get("Version") == "2015-04-01"
}

var aliyunRefusals = map[FaultKind]refusal{
	Throttle:      {400, "Throttling.User", "Too many calls from this user."},
	ServerError:   {500, "InternalError", "The request failed inside the service."},
	Denied:        {403, "Forbidden.RAM", "The RAM user may not make this call."},
	NotActivated:  {403, "OperationDenied", "The account has not opened this service."},
	Suspended:     {403, "OperationDenied.Suspended", "The service is suspended."},
	NotFound:      {404, "SiteNotFound", "The website is not in this account."},
	UnknownKey:    {404, "InvalidAccessKeyId.NotFound", "There is no such access key."},
	BadSignature:  {400, "SignatureDoesNotMatch", "The signature does not match."},
	BadToken:      {400, "InvalidSecurityToken.Expired", "The security token is wrong or has expired."},
	Expired:       {400, "InvalidTimeStamp.Expired", "The time stamp is too old or too new."},
	unknownHost:   {404, "InvalidDomain.NotFound", "The domain is not in this account."},
	BadParameter:  {400, "InvalidParameter", "A parameter is missing or not valid."},
	OverQuota:     {400, "QuotaExceeded.Refresh", "The day's quota is spent."},
	MinuteLimit:   {400, "QuotaPerMinuteExceeded.Refresh", "This minute's quota is spent."},
	Busy:          {403, "ServiceBusy", "The service is busy."},
	QueueFull:     {400, "TooMany.Refresh", "The queue of this domain is full."},
	overBatch:     {400, "InvalidObjectPath.Size.Malformed", "One call takes fewer URLs."},
	replayed:      {400, "SignatureNonceUsed", "The nonce has been used before."},
	notInPlan:     {400, "QuotaNotExist", "The plan has no such quota."},
	unknownAction: {404, "InvalidAction.NotFound", "There is no such call in this version."},
}

var acs3Authorization = regexp.MustCompile(`^ACS3-HMAC-SHA256 Credential=([^,]+),SignedHeaders=([^,]+),Signature=([0-9a-f]{64})$`)

func (aliyun) parse(r *request) {
	r.Parameters = formAndQuery(r)
	r.Action = cmp.Or(r.Header.Get("X-Acs-Action"), r.Parameters.Get("Action"))
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), "Signature=")
	if strings.HasSuffix(r.Action, "RefreshTaskById") {
		r.perSecond = 30
	}
}

func (aliyun) authenticate(s *Simulator, r *request) (string, FaultKind) {
	if r.Action == "AssumeRoleWithOIDC" {
		return authenticateIdentityToken(r.Parameters.Get("OIDCToken"))
	}
	parts := acs3Authorization.FindStringSubmatch(r.Header.Get("Authorization"))
	if parts == nil || !signsAllItMust(r, strings.Split(parts[2], ";")) {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[1], r.Header.Get("X-Acs-Security-Token"))
	if refused != "" {
		return "", refused
	}

	bodyHash := sha256Hex(r.body)
	want := chainedHash(key.Secret, "ACS3-HMAC-SHA256\n"+sha256Hex(canonicalRequest(r, r.URL.EscapedPath(), parts[2])))
	sent, err := time.Parse("2006-01-02T15:04:05Z", r.Header.Get("X-Acs-Date"))
	nonce := r.Header.Get("X-Acs-Signature-Nonce")
	switch {
	case want != r.Signature || r.Header.Get("X-Acs-Content-Sha256") != bodyHash:
		return "", BadSignature
	case err != nil || s.now().Sub(sent).Abs() > 15*time.Minute:
		return "", Expired
	case nonce == "" || s.nonces[nonce]:
		return "", replayed
	}
	s.nonces[nonce] = true
	return key.Owner, ""
}

func signsAllItMust(r *request, signed []string) bool {
	for name := range r.Header {
		name = strings.ToLower(name)
		if (strings.HasPrefix(name, "x-acs-") || name == "content-type") && !slices.Contains(signed, name) {
			return false
		}
	}
	return slices.Contains(signed, "host") && slices.IsSorted(signed)
}

func (aliyun) answer(s *Simulator, r *request) (object, FaultKind) {
	switch cmp.Or(r.Header.Get("X-Acs-Version"), r.Parameters.Get("Version")) + " " + r.Action {
	case "2018-05-10 DescribeRefreshQuota":
		return r.account.refreshQuota("aliyun_refresh"), ""
	case "2018-01-15 DescribeDcdnRefreshQuota":
		return r.account.refreshQuota("aliyun_dcdn_refresh"), ""
	case "2017-03-21 DescribeVodRefreshQuota":
		return r.account.refreshQuota("aliyun_vod_refresh"), ""
	case "2018-05-10 RefreshObjectCaches":
		return s.refreshAtAliyun(r, "aliyun_refresh")
	case "2018-01-15 RefreshDcdnObjectCaches":
		return s.refreshAtAliyun(r, "aliyun_dcdn_refresh")
	case "2017-03-21 RefreshVodObjectCaches":
		return s.refreshAtAliyun(r, "aliyun_vod_refresh")
	case "2018-05-10 PushObjectCache":
		return s.startAtAliyun(r, Meter{Product: "aliyun_refresh", Name: "prefetch"}, "PushTaskId")
	case "2018-01-15 PreloadDcdnObjectCaches":
		return s.startAtAliyun(r, Meter{Product: "aliyun_dcdn_refresh", Name: "prefetch"}, "PreloadTaskId")
	case "2017-03-21 PreloadVodObjectCaches":
		return s.startAtAliyun(r, Meter{Product: "aliyun_vod_refresh", Name: "prefetch"}, "PreloadTaskId")
	case "2018-05-10 DescribeRefreshTaskById":
		return aliyunTasksByID(r, "aliyun_refresh")
	case "2018-01-15 DescribeDcdnRefreshTaskById":
		return aliyunTasksByID(r, "aliyun_dcdn_refresh")
	case "2017-03-21 DescribeVodRefreshTasks":
		return vodTasks(r)
	case "2024-09-10 PurgeCaches", "2024-09-10 PreloadCaches":
		return s.startAtESA(r)
	case "2024-09-10 DescribePurgeTasks":
		return esaTasks(r)
	case "2024-09-10 GetPurgeQuota":
		return r.account.purgeQuota(r)
	case "2024-09-10 ListInstanceQuotas":
		return r.account.instanceQuotas(r, valueRow)
	case "2024-09-10 ListInstanceQuotasWithUsage":
		if strings.Count(r.Parameters.Get("QuotaNames"), ",") >= 10 {
			return nil, BadParameter
		}
		return r.account.instanceQuotas(r, usageRow)
	case "2015-04-01 GetCallerIdentity":
		return object{
			"IdentityType": text("RAMUser"), "AccountId": text(r.AccountID), "UserId": text("7"), "PrincipalId": text("7"),
			"Arn": text("acs:ram::" + r.AccountID + ":user/simulated"),
		}, ""
	case "2015-04-01 AssumeRole", "2015-04-01 AssumeRoleWithOIDC":
		key, refused := s.assumeRole(r, "RoleArn")
		return object{"Credentials": key.accessKeyFields().encode()}, refused
	default:
		return nil, unknownAction
	}
}

func (aliyun) success(r *request, fields object) object {
	fields["RequestId"] = text(r.id)
	return fields
}

func (aliyun) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	refused := aliyunRefusals[kind]
	return refused.status, object{
		"RequestId": text(r.id), "HostId": text(r.Host), "Code": text(refused.code), "Message": text(refused.message + suffix),
	}
}
