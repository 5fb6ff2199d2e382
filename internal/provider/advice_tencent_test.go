package provider

import "testing"

func TestTencentAdviceFitsWhatWasSent(t *testing.T) {
	code := func(code string) string { return `{"Response":{"Error":{"Code":"` + code + `"}}}` }
	role := m{"tencent.assume_role": "", "tencent.assume_role.role_arn": "r"}
	wantAdvice(t, map[string]answered{
		"no CDN":           {failing{probe: "tencent_purge", says: "`cdnquota_edgeone_purge`"}, 200, code("ResourceNotFound.CdnUserNotExists")},
		"no ID to check":   {failing{probe: "tencent_purge", says: "the account that has Tencent Cloud CDN"}, 200, code("ResourceNotFound")},
		"STS throttles":    {failing{probe: "edgeone_purge", written: role, says: "after 4 attempts: throttled"}, 200, code("InvalidParameter.OverLimit")},
		"only STS does":    {failing{probe: "edgeone_purge", says: "request rejected"}, 200, code("InvalidParameter.OverLimit")},
		"no such role":     {failing{probe: "edgeone_purge", written: role, says: "Check that the role exists", never: "zone_id"}, 200, code("ResourceNotFound.RoleNotFound")},
		"MFA":              {failing{probe: "edgeone_purge", written: role, says: "`tencent.assume_role.token_code`"}, 200, code("AuthFailure.MFAFailure")},
		"region":           {failing{probe: "edgeone_purge", written: role, env: m{"TENCENTCLOUD_REGION": "ap-x"}, says: "Check TENCENTCLOUD_REGION"}, 200, code("UnsupportedRegion")},
		"3.0 retired":      {failing{probe: "edgeone_purge", says: "Upgrade cdnquota", never: "api_version"}, 200, code("ActionOffline")},
		"2.0 retired":      {failing{probe: "tencent_purge 2.0", says: "Remove `api_version`"}, 200, `{"code":6100}`},
		"2.0 has one host": {failing{probe: "tencent_purge 2.0", says: "Check that the key is active", never: "account_type"}, 200, `{"code":4104}`},
		"domain":           {failing{probe: "edgeone_purge", env: m{"TENCENTCLOUD_DOMAIN": "example.com"}, says: "https://teo.example.com/…Host set by: TENCENTCLOUD_DOMAIN"}, 404, ""},
	})
}
