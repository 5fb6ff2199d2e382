package simulator

import (
	"encoding/json"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var tencentCloud = cloud{
	protocols: []protocol{tencent{}, tencentLegacy{}},
	products: map[string]product{
		"tencent_purge": {
			limits: map[string]int64{"url": 10000, "directory": 100, "prefetch": 1000},
			scopes: []string{"mainland", "overseas", "global"},
			counters: func(m Meter) []Meter {
				if m.Scope == "global" {
					return []Meter{{m.Product, "mainland", m.Name}, {m.Product, "overseas", m.Name}}
				}
				return []Meter{m}
			},
		},
		"edgeone_purge": {limits: map[string]int64{"url": 10000, "directory": 1000, "hostname": 1000, "cache_tag": 1000, "all": 100, "prefetch": 10000}},
	},
	variables: map[string]string{"TENCENTCLOUD_SECRET_ID": KeyID, "TENCENTCLOUD_SECRET_KEY": KeySecret},
	routes:    routeTencentKeys,
}

func routeTencentKeys(s *Simulator, mux *http.ServeMux) {
	mux.HandleFunc("GET /latest/meta-data/cam/security-credentials/{role}", func(w http.ResponseWriter, r *http.Request) {
		key := s.handOut("instance>" + r.PathValue("role"))
		fields := key.tmpSecretFields()
		fields["Code"], fields["ExpiredTime"] = text("Success"), integer(key.Expires.Unix())
		_, _ = w.Write(fields.encode())
	})
}

// tmpSecretFields is Tencent Cloud's form.
func (k Key) tmpSecretFields() object {
	return object{"TmpSecretId": text(k.ID), "TmpSecretKey": text(k.Secret), "Token": text(k.Token)}
}

// tencent is API 3.0, which sends its errors with HTTP 200.
type tencent struct{}

func (tencent) recognises(r *request) bool { return r.Header.Get("X-Tc-Action") != "" }

var tencentRefusals = map[FaultKind]refusal{
	Throttle:      {200, "RequestLimitExceeded.UinLimitExceeded", "Too many calls from this account."},
	ServerError:   {200, "InternalError.CdnSystemError", "The request failed inside the service."},
	Denied:        {200, "AuthFailure.UnauthorizedOperation", "The caller may not make this call."},
	NotActivated:  {200, "ResourceNotFound.CdnUserNotExists", "The account has not opened this service."},
	Suspended:     {200, "UnauthorizedOperation.CdnUserIsSuspended", "The service is suspended."},
	NotFound:      {200, "ResourceNotFound", "The zone is not in this account."},
	UnknownKey:    {200, "AuthFailure.SecretIdNotFound", "There is no such SecretId."},
	BadSignature:  {200, "AuthFailure.SignatureFailure", "The signature does not match."},
	BadToken:      {200, "AuthFailure.TokenFailure", "The token is wrong or has expired."},
	Expired:       {200, "AuthFailure.SignatureExpire", "The time stamp is too old or too new."},
	unknownHost:   {200, "ResourceNotFound.CdnHostNotExists", "The domain is not in this account."},
	BadParameter:  {200, "InvalidParameter", "A parameter is missing or not valid."},
	OverQuota:     {200, "LimitExceeded.CdnPurgeUrlExceedDayLimit", "The day's quota is spent."},
	overBatch:     {200, "LimitExceeded.CdnPurgeUrlExceedBatchLimit", "One call takes fewer URLs."},
	unknownAction: {200, "InvalidAction", "There is no such call in this version."},
}

var edgeOneCodes = map[FaultKind]string{OverQuota: "LimitExceeded.DailyQuota", overBatch: "LimitExceeded.BatchQuota"}

var tc3Authorization = regexp.MustCompile(
	`^TC3-HMAC-SHA256 Credential=([^/]+)/([\d-]+)/(\w+)/tc3_request, SignedHeaders=(content-type;host[^,]*), Signature=[0-9a-f]{64}$`)

// tencentServices gives the service of each version, to check a signature's scope.
var tencentServices = map[string]string{"2018-06-06": "cdn", "2022-09-01": "teo", "2018-08-13": "sts"}

func (tencent) parse(r *request) {
	r.Action, r.Parameters = r.Header.Get("X-Tc-Action"), jsonParameters(r.body)
	_, r.Signature, _ = strings.Cut(r.Header.Get("Authorization"), "Signature=")
}

func (tencent) authenticate(s *Simulator, r *request) (string, FaultKind) {
	authorization := r.Header.Get("Authorization")
	if r.Action == "AssumeRoleWithWebIdentity" && authorization == "SKIP" {
		return authenticateIdentityToken(r.Parameters.Get("WebIdentityToken"))
	}
	parts := tc3Authorization.FindStringSubmatch(authorization)
	timestamp := r.Header.Get("X-Tc-Timestamp")
	seconds, err := strconv.ParseInt(timestamp, 10, 64)
	if parts == nil || err != nil {
		return "", BadSignature
	}
	key, refused := s.findKey(r, parts[1], r.Header.Get("X-Tc-Token"))
	if refused != "" {
		return "", refused
	}

	sent := time.Unix(seconds, 0)
	date, service := sent.UTC().Format("2006-01-02"), tencentServices[r.Header.Get("X-Tc-Version")]
	canonical := r.Method + "\n/\n" + r.URL.RawQuery + "\n" + canonicalHeaders(r, parts[4]) + "\n" + parts[4] + "\n" + sha256Hex(r.body)
	toSign := "TC3-HMAC-SHA256\n" + timestamp + "\n" + date + "/" + service + "/tc3_request\n" + sha256Hex([]byte(canonical))
	switch {
	case parts[2] != date || parts[3] != service || chainedHash("TC3"+key.Secret, date, service, "tc3_request", toSign) != r.Signature:
		return "", BadSignature
	case s.now().Sub(sent).Abs() > 5*time.Minute:
		return "", Expired
	}
	return key.Owner, ""
}

func (tencent) answer(s *Simulator, r *request) (object, FaultKind) {
	switch r.Header.Get("X-Tc-Version") + " " + r.Action {
	case "2018-06-06 DescribePurgeQuota":
		return object{"UrlPurge": r.account.areaRows("url"), "PathPurge": r.account.areaRows("directory")}, ""
	case "2018-06-06 DescribePushQuota":
		return object{"UrlPush": r.account.areaRows("prefetch")}, ""
	case "2018-06-06 PurgeUrlsCache":
		return s.startAtTencent(r, "url", "Urls")
	case "2018-06-06 PurgePathCache":
		return s.startAtTencent(r, "directory", "Paths")
	case "2018-06-06 PushUrlsCache":
		return s.startAtTencent(r, "prefetch", "Urls")
	case "2018-06-06 DescribePurgeTasks":
		return tencentPurgeLog(r)
	case "2022-09-01 CreatePurgeTask", "2022-09-01 CreatePrefetchTask":
		return s.startAtEdgeOne(r)
	case "2022-09-01 DescribePurgeTasks":
		return edgeOnePurgeLog(r)
	case "2018-08-13 GetCallerIdentity":
		if r.Header.Get("X-Tc-Region") == "" {
			return nil, BadParameter
		}
		return object{
			"Type": text("CAMUser"), "AccountId": text(r.AccountID), "UserId": text("7"), "PrincipalId": text("7"), "Arn": text("qcs::cam:" + r.AccountID + ":uin/7"),
		}, ""
	case "2022-09-01 DescribeContentQuota":
		zone := r.Parameters.Get("ZoneId")
		if zone == "" {
			return nil, BadParameter
		}
		return object{
			"PurgeQuota": r.account.zoneRows(zone, map[string]string{
				"url": "purge_url", "directory": "purge_prefix", "hostname": "purge_host", "cache_tag": "purge_cache_tag", "all": "purge_all",
			}),
			"PrefetchQuota": r.account.zoneRows(zone, map[string]string{"prefetch": "prefetch_url"}),
		}, ""
	case "2018-08-13 AssumeRole", "2018-08-13 AssumeRoleWithWebIdentity":
		if r.Header.Get("X-Tc-Region") == "" {
			return nil, BadParameter
		}
		key, refused := s.assumeRole(r, "RoleArn")
		return object{"Credentials": key.tmpSecretFields().encode(), "ExpiredTime": integer(key.Expires.Unix())}, refused
	default:
		return nil, unknownAction
	}
}

// tencentBatch is the documented most per call.
var tencentBatch = map[string]int64{"url": 1000, "directory": 500, "prefetch": 500}

func (a *Account) areaRows(name string) json.RawMessage {
	rows := []object{}
	for _, area := range []string{"overseas", "mainland"} {
		if quota := a.quota(Meter{"tencent_purge", area, name}); !quota.Absent {
			rows = append(rows, object{
				"Area": text(area), "Batch": integer(tencentBatch[name]), "Total": bare(quota.Limit), "Available": bare(quota.remaining()),
			})
		}
	}
	return list(rows)
}

// zoneRows is null if it has no rows, as EdgeOne's lists may be.
func (a *Account) zoneRows(zone string, types map[string]string) json.RawMessage {
	var rows []object
	for name, quotaType := range types {
		if quota := a.quota(Meter{"edgeone_purge", zone, name}); !quota.Absent {
			rows = append(rows, object{
				"Type": text(quotaType), "Batch": integer(1000), "Daily": bare(quota.Limit), "DailyAvailable": bare(quota.remaining()),
			})
		}
	}
	return list(rows)
}

func (tencent) success(r *request, fields object) object {
	fields["RequestId"] = text(r.id)
	return object{"Response": fields.encode()}
}

func (t tencent) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	refused := tencentRefusals[kind]
	if code := edgeOneCodes[kind]; code != "" && tencentServices[r.Header.Get("X-Tc-Version")] == "teo" {
		refused.code = code
	}
	failure := object{"Code": text(refused.code), "Message": text(refused.message + suffix)}
	return refused.status, t.success(r, object{"Error": failure.encode()})
}
