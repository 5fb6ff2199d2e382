package simulator

import (
	"cmp"
	"crypto/sha1" //nolint:gosec // UCloud's API defines it.
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
)

var ucloudCloud = cloud{
	protocols: []protocol{ucloud{}},
	products: map[string]product{
		"ufile":        {limits: map[string]int64{"storage": 1000, "download": 1000, "requests": 1000}},
		"ucdn_refresh": {limits: map[string]int64{"url": 700, "directory": 20, "prefetch": 500}},
	},
	variables: map[string]string{"UCLOUD_PUBLIC_KEY": KeyID, "UCLOUD_PRIVATE_KEY": KeySecret, "UCLOUD_REGION": "cn-bj2"},
	commands: map[string]command{"arrears": {[]string{"owes"}, func(a *Account, form url.Values) (string, error) {
		owes, err := strconv.ParseBool(form.Get("owes"))
		if err != nil {
			return "", errors.New("owes must be true or false")
		}
		a.SetArrears(owes)
		return "", nil
	}}},
}

const arrears = "UCloud arrears"

// SetArrears says whether the UCloud account owes money.
func (a *Account) SetArrears(owes bool) {
	a.update(func() { a.conditions[arrears] = strconv.FormatBool(owes) })
}

// ucloud sends its errors with HTTP 200.
type ucloud struct{}

func (ucloud) recognises(r *request) bool { return formAndQuery(r).Has("PublicKey") }

// ucloudRefusals has the codes that UCloud documents. Other faults get that of a
// bad parameter.
var ucloudRefusals = map[FaultKind]refusal{
	Throttle:      {200, "153", "Too many calls"},
	ServerError:   {200, "150", "Service unavailable"},
	Denied:        {200, "299", "IAM permission error"},
	NotFound:      {200, "292", "No such project"},
	UnknownKey:    {200, "172", "No such user"},
	BadSignature:  {200, "171", "Signature VerifyAC Error"},
	BadToken:      {200, "174", "Token Not Exists"},
	unknownHost:   {200, "230", "The domain is not in this project"},
	BadParameter:  {200, "230", "A parameter is missing or not valid"},
	unknownAction: {200, "161", "No such action"},
}

func (ucloud) parse(r *request) {
	r.Parameters = formAndQuery(r)
	r.Action, r.Signature = r.Parameters.Get("Action"), r.Parameters.Get("Signature")
	if r.Action == "PrefetchNewUcdnDomainCache" {
		r.perSecond, r.ratePeriod = 1, 10*time.Second
	}
}

func (ucloud) authenticate(s *Simulator, r *request) (string, FaultKind) {
	key, refused := s.findKey(r, r.Parameters.Get("PublicKey"), r.Parameters.Get("SecurityToken"))
	if refused != "" {
		return "", refused
	}
	var toSign []byte
	for _, name := range slices.Sorted(maps.Keys(r.Parameters)) {
		if name != "Signature" {
			toSign = append(append(toSign, name...), r.Parameters.Get(name)...)
		}
	}
	if fmt.Sprintf("%x", sha1.Sum(append(toSign, key.Secret...))) != r.Signature { //nolint:gosec // UCloud's API defines it.
		return "", BadSignature
	}
	return key.Owner, ""
}

func (ucloud) answer(s *Simulator, r *request) (object, FaultKind) {
	switch r.Action {
	case "GetUFileQuotaInfo":
		return r.account.ufileBalances(r)
	case "GetUcdnDomainPrefetchRefreshState":
		return r.account.ucdnState(r)
	case "RefreshNewUcdnDomainCache", "PrefetchNewUcdnDomainCache":
		return s.startAtUCDN(r)
	case "DescribeNewUcdnRefreshCacheTask":
		return ucdnTasks(r)
	case "AssumeRole":
		key, refused := s.assumeRole(r, "RoleUrn")
		return object{"Credentials": key.accessKeyFields().encode()}, refused
	default:
		return nil, unknownAction
	}
}

func (a *Account) ufileBalances(r *request) (object, FaultKind) {
	region := r.Parameters.Get("Region")
	if region == "" || !r.Parameters.Has("QuotaType.0") {
		return nil, BadParameter
	}
	// US3 answers with its own code for Beijing 2.
	row := object{"Region": text(strings.Replace(region, "cn-bj2", "cn-bj", 1)), "Owe": integer(0)}
	if a.conditions[arrears] == "true" {
		row["Owe"] = integer(1)
	}
	for _, quotaType := range numbered(r.Parameters, "QuotaType") {
		balance, known := map[string]struct{ name, field string }{
			"storage-volume": {"storage", "Storage"}, "download-traffic": {"download", "DownloadFlow"}, "request-count": {"requests", "RequestCnt"},
		}[quotaType]
		if !known {
			return nil, BadParameter
		}
		if quota := a.quota(Meter{"ufile", region, balance.name}); !quota.Absent {
			row[balance.field] = object{"Left": bare(quota.remaining())}.encode()
		}
	}
	return object{"DataSet": list([]object{row})}, ""
}

func (a *Account) ucdnState(r *request) (object, FaultKind) {
	domain := r.Parameters.Get("DomainId")
	if domain == "" {
		return nil, BadParameter
	}
	fields := object{}
	for name, pair := range map[string]struct{ limit, used string }{
		"url":       {"RefreshFileQuota", "SubmitRefreshFile"},
		"directory": {"RefreshDirQuota", "SubmitRefreshDir"},
		"prefetch":  {"PrefetchQuota", "SubmitPrefetchCount"},
	} {
		if quota := a.quota(Meter{"ucdn_refresh", domain, name}); !quota.Absent {
			fields[pair.limit], fields[pair.used] = bare(quota.Limit), bare(quota.Used)
		}
	}
	return fields, ""
}

func (ucloud) success(r *request, fields object) object {
	r.replyHeader.Set("X-Ucloud-Request-Uuid", r.id)
	fields["Action"], fields["RetCode"] = text(r.Action+"Response"), integer(0)
	return fields
}

func (ucloud) refusal(r *request, kind FaultKind, suffix string) (int, object) {
	r.replyHeader.Set("X-Ucloud-Request-Uuid", r.id)
	refused := cmp.Or(ucloudRefusals[kind], ucloudRefusals[BadParameter])
	return refused.status, object{
		"Action": text(r.Action + "Response"), "RetCode": json.RawMessage(refused.code), "Message": text(refused.message + suffix),
	}
}
