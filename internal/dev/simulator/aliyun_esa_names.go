package simulator

import "strings"

// esaQuotaTypes has the names on the page of ListInstanceQuotas. That page gives no name's type, so each is a guess from its description.
var esaQuotaTypes = func() map[string]string {
	types := map[string]string{}
	for quotaType, names := range esaNamesByType {
		for name := range strings.FieldsSeq(names) {
			types[name] = quotaType
		}
	}
	return types
}()

var esaNamesByType = map[string]string{
	"value": `
		waf:phase:http_anti_scan:actions waf:phase:http_bot:actions waf:phase:http_bot:http_custom_cc_dev:characteristic:fields
		waf:phase:http_bot:http_custom_cc_ip:characteristic:fields waf:phase:http_bot:match:symbols
		waf:phase:http_bot:http_custom_cc:characteristic:fields waf:phase:http_bot:match:fields waf:phase:http_whitelist:match:symbols
		waf:phase:http_whitelist:match:fields waf:phase:http_anti_scan:http_directory_traversal:characteristic:fields
		waf:phase:http_anti_scan:http_high_frequency:characteristic:fields waf:phase:http_anti_scan:match:symbols
		waf:phase:http_anti_scan:match:fields waf:phase:http_managed:actions waf:phase:http_managed:group:reference:ids
		waf:phase:http_ratelimit:actions waf:phase:http_ratelimit:ttls waf:phase:http_ratelimit:intervals
		waf:phase:http_ratelimit:http_ratelimit:characteristic:fields waf:phase:http_ratelimit:match:symbols waf:phase:http_ratelimit:match:fields
		waf:phase:http_custom:actions waf:phase:http_custom:match:symbols waf:phase:http_custom:match:fields waiting_room|queuing_method
		origin_rules|origin_scheme origin_rules|origin_sni origin_rules|origin_host`,
	"bool": `
		fourlayeracceleration rtlog_service dashboard_traffic custom_name_server waf:phase:http_bot:enable waf:phase:http_whitelist:enable
		instantlog waf:phase:http_anti_scan:enable waf:phase:http_managed:group:reference:enable waf:phase:http_managed:enable
		waf:phase:http_ratelimit:on_hit:enable ddos waf:phase:http_ratelimit:enable waf:phase:http_custom:enable waf:phase:all:page:reference:enable
		rules_support_regex waiting_room_event waiting_room_rule waiting_room|json_response waiting_room|disable_session_renewal
		origin_rules|dns_record managed_transforms|add_client_geolocation_headers tiered_cache|regional_enable real_client_ip_header`,
	"range": `
		data_timerange cache_rules|edge_cache_ttl cache_rules|browser_cache_ttl`,
	"num": `
		fourLayerRecordCount waitingroomRuleCount waitingroomEventCount waitingroom_custom_pathhost er_routers cache_rules|rule_quota
		configuration_rules|rule_quota redirect_rules|rule_quota compression_rules|rule_quota origin_rules|rule_quota
		waf:phase:http_bot:rulesets_per_instance:less_than_or_equal waf:phase:http_whitelist:rules_per_instance:less_than_or_equal rtlog_quota
		waf:phase:http_anti_scan:rulesets_per_instance:less_than_or_equal ddos_instance
		waf:phase:http_ratelimit:rules_per_instance:less_than_or_equal waf:phase:http_custom:rules_per_instance:less_than_or_equal
		ruleNestedConditionalCount transition_rule customHttpCert free_cert preload refresh_cache_tag refresh_ignore_param refresh_directory
		refresh_hostname refresh_all refresh_file wildcard recordCount siteCount https|rule_quota waiting_room`,
}

func esaPlanLimits() map[string]int64 {
	limits := map[string]int64{}
	for name := range esaQuotaTypes {
		limits[name] = 10
	}
	return limits
}
