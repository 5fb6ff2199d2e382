package provider

import (
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

func TestHuaweiAdviceFitsWhatWasSent(t *testing.T) {
	const cdn, obs = "huawei_refresh", "obs_bucket"
	role := m{"HW_ASSUME_ROLE_AGENCY_NAME": "r", "HW_ASSUME_ROLE_DOMAIN_ID": "9"}
	oidc := m{"HW_ASSUME_ROLE_IDP_ID": "ci", "HW_ASSUME_ROLE_ID_TOKEN": "t"}
	wantAdvice(t, map[string]answered{
		"wrong key":         {failing{probe: cdn, says: "eu-west-101…does not send the key again", never: "attempts"}, 401, `{"error_code":"APIGW.0301"}`},
		"no guessed name":   {failing{probe: cdn, says: "Grant the right to read this quota", never: "cdn:"}, 200, `{"error":{"error_code":"CDN.0004"}}`},
		"agency denied":     {failing{probe: cdn, env: role, says: "trust policy"}, 403, `{"error_code":"STS5.1001"}`},
		"OIDC refused":      {failing{probe: cdn, env: oidc, says: "the OIDC token has not expired", never: "lock"}, 401, `{"error":{"code":401}}`},
		"bucket denied":     {failing{probe: obs, says: "Grant obs:bucket:GetBucket…Also check `region`"}, 403, `<Error><Code>AccessDenied</Code></Error>`},
		"wrong region":      {failing{probe: obs, says: "in another region"}, 301, `<Error><Code>PermanentRedirect</Code></Error>`},
		"no account ID":     {failing{probe: cdn, says: "Set `huawei.domain_id`"}, 200, `{"error":{"error_code":"CDN.0020"}}`},
		"that is set":       {failing{probe: cdn, env: m{"HW_DOMAIN_ID": "9"}, says: "access to CDN across the account", never: "domain_id"}, 200, `{"error":{"error_code":"CDN.0020"}}`},
		"not activated":     {failing{probe: cdn, says: "Activate Huawei Cloud CDN"}, 200, `{"error":{"error_code":"CDN.0114"}}`},
		"region of STS":     {failing{probe: cdn, env: clienttest.Merged(role, m{"HW_REGION_NAME": "cn-north-9"}), says: "comes from HW_REGION_NAME"}, 502, ""},
		"by way of a proxy": {failing{probe: obs, env: m{"HTTPS_PROXY": "http://127.0.0.1:1"}, says: "in another region. Check `region`"}, 301, ""},
		"path style":        {failing{probe: obs, written: m{"huawei.endpoints.obs": "a.example.com"}, says: "must move it into the host name"}, 403, `<Error><Code>VirtualHostDomainRequired</Code></Error>`},
		"no bucket":         {failing{probe: obs, says: "Check `bucket` and `region`…`allow_missing = true`"}, 404, `<Error><Code>NoSuchBucket</Code></Error>`},
	})
}
