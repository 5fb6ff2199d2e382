package simulator

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// PlanID is the ESA plan that every site belongs to.
const PlanID = "sp-simulated"

// monthSuffix turns an esa_purge meter's name into that of its 30-day window.
const monthSuffix = "_30d"

// SetPlanStatus changes an ESA plan's status from "online".
func (a *Account) SetPlanStatus(planID, status string) {
	a.update(func() { a.conditions["ESA plan "+planID] = status })
}

func (a *Account) refreshQuota(product string) object {
	prefixes := map[string]string{
		"url": "Url", "directory": "Dir", "prefetch": "Preload", "prefetch_edge": "PreloadEdge",
		"regex": "Regex", "ignore_params": "IgnoreParams", "block": "Block",
	}
	fields := object{}
	for name := range a.simulator.products[product].limits {
		quota := a.quota(Meter{Product: product, Name: name})
		if quota.Absent {
			continue
		}
		remain := prefixes[name] + "Remain"
		if product == "aliyun_vod_refresh" && name == "block" {
			remain = "blockRemain"
		}
		fields[prefixes[name]+"Quota"], fields[remain] = quoted(quota.Limit), quoted(quota.remaining())
	}
	return fields
}

func isSiteID(text string) bool {
	_, err := strconv.ParseInt(text, 10, 64)
	return err == nil
}

func (a *Account) purgeQuota(r *request) (object, FaultKind) {
	site := r.Parameters.Get("SiteId")
	name, known := map[string]string{
		"file": "url", "directory": "directory", "cachetag": "cache_tag", "ignoreParams": "ignore_params",
		"hostname": "hostname", "purgeall": "all", "preload": "prefetch",
	}[r.Parameters.Get("Type")]
	if !known || !isSiteID(site) {
		return nil, BadParameter
	}
	day, month := a.quota(Meter{"esa_purge", site, name}), a.quota(Meter{"esa_purge", site, name + monthSuffix})
	if day.Absent {
		return nil, notInPlan
	}
	return object{
		"Quota": quoted(day.Limit), "Usage": quoted(day.Used), "Quota30Day": quoted(month.Limit), "Usage30Day": quoted(month.Used),
	}, ""
}

// instanceQuotas lists rows in reverse, since ESA promises no order.
func (a *Account) instanceQuotas(r *request, row func(string, Quota) (object, FaultKind)) (object, FaultKind) {
	plan, names := r.Parameters.Get("InstanceId"), r.Parameters.Get("QuotaNames")
	if plan == "" && isSiteID(r.Parameters.Get("SiteId")) {
		plan = PlanID
	}
	if r.Method != http.MethodGet || plan == "" || names == "" {
		return nil, BadParameter
	}
	var rows []object
	for _, name := range slices.Backward(strings.Split(names, ",")) {
		quota := a.quota(Meter{"esa_instance", plan, name})
		if quota.Absent || esaQuotaTypes[name] == "" {
			return nil, notInPlan
		}
		fields, refused := row(name, quota)
		if refused != "" {
			return nil, refused
		}
		fields["QuotaName"] = text(name)
		rows = append(rows, fields)
	}
	return object{"InstanceId": text(plan), "Status": text(cmp.Or(a.conditions["ESA plan "+plan], "online")), "Quotas": list(rows)}, ""
}

// valueRow makes up the forms, because ESA documents none. A limit of 0 turns a switch off, and leaves only "monitor" in a list.
func valueRow(name string, quota Quota) (object, FaultKind) {
	value := quota.Limit.String()
	switch esaQuotaTypes[name] {
	case "bool":
		value = strconv.FormatBool(quota.Limit.IsPositive())
	case "value":
		value = map[bool]string{true: "deny,monitor", false: "monitor"}[quota.Limit.IsPositive()]
	case "range":
		value = "0-" + value
	}
	return object{"QuotaValue": text(value), "QuotaValueType": text(esaQuotaTypes[name])}, ""
}

var hasUsage = regexp.MustCompile(
	`^(customHttpCert|transition_rule|waiting_room|(https|(cache|configuration|redirect|compression|origin)_rules)\|rule_quota)$`)

func usageRow(name string, quota Quota) (object, FaultKind) {
	if !hasUsage.MatchString(name) {
		return nil, notInPlan
	}
	site := object{"SiteId": integer(1234567890123456), "SiteName": text("example.com"), "SiteUsage": quoted(quota.Used)}
	return object{"QuotaValue": quoted(quota.Limit), "Usage": quoted(quota.Used), "SiteUsage": list([]object{site})}, ""
}
