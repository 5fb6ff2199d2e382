package provider

import "testing"

func TestAlibabaAdviceFitsWhatWasSent(t *testing.T) {
	const cdn, oss = "aliyun_refresh", "oss_bucket"
	bucketCode := func(code string) string { return "<Error><Code>" + code + "</Code></Error>" }
	ownDomain := m{"aliyun.endpoints.oss": "static.example.com"}
	code := func(code string) string { return `{"Code":"` + code + `"}` }
	role := m{"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "r"}
	oidc := m{"aliyun.assume_role_with_oidc": ""}
	oidcVariables := m{"ALIBABA_CLOUD_OIDC_PROVIDER_ARN": "p", "ALIBABA_CLOUD_ROLE_ARN": "r", "ALIBABA_CLOUD_OIDC_TOKEN": "t"}
	login := m{".aliyun/config.json": `{"profiles": [{"name": "p", "mode": "OAuth", "oauth_site_type": "CN", "oauth_access_token": "t", "oauth_access_token_expire": 99999999999}]}`}
	site := m{"ALIBABA_CLOUD_ENDPOINT_CDN": "https://static.example.com/assets"}
	wantAdvice(t, map[string]answered{
		"a site's page":     {failing{probe: cdn, env: site, says: "at https://static.example.com/assets failed…comes from ALIBABA_CLOUD_ENDPOINT_CDN", never: "is failing"}, 200, "<html>"},
		"a site's 404":      {failing{probe: cdn, env: site, says: "comes from ALIBABA_CLOUD_ENDPOINT_CDN"}, 404, "none"},
		"a site's code":     {failing{probe: cdn, env: site, says: "comes from ALIBABA_CLOUD_ENDPOINT_CDN"}, 403, "<Error><Code>AccessDenied</Code></Error>"},
		"a shared variable": {failing{probe: cdn, env: m{"CDN_ENDPOINT": "https://static.example.com"}, says: "at cdn.aliyuncs.com failed…CDN_ENDPOINT is set, but"}, 404, "none"},
		"not a URL":         {failing{probe: cdn, env: m{"ALIBABA_CLOUD_ENDPOINT_CDN": "a b"}, says: "ALIBABA_CLOUD_ENDPOINT_CDN must", never: "aliyun.endpoints"}, 200, ""},
		"wrong site":        {failing{probe: "esa_purge", says: "Check `site_id`…" + `needs ` + "`" + `aliyun.account_type = "International"`}, 404, code("SiteNotFound")},
		"site was picked":   {failing{probe: "esa_purge", env: m{"ALIBABA_CLOUD_ACCOUNT_TYPE": "International"}, says: "picked by ALIBABA_CLOUD_ACCOUNT_TYPE", never: "needs `aliyun.account_type"}, 404, code("SiteNotFound")},
		"one host for all":  {failing{probe: "aliyun_vod_refresh", says: "Check that the key is active", never: "account_type"}, 404, code("InvalidAccessKeyId.NotFound")},
		"no token sent":     {failing{probe: cdn, says: "No token was sent…`aliyun.security_token`", never: "unset"}, 400, code("MissingSecurityToken")},
		"token expired":     {failing{probe: cdn, env: m{"ALICLOUD_SECURITY_TOKEN": "old-token"}, says: "The token has expired…ALICLOUD_SECURITY_TOKEN"}, 400, code("InvalidSecurityToken.Expired")},
		"network policy":    {failing{probe: cdn, says: "IP restrictions"}, 400, code("InvalidAccessKeyId.AccessPolicyDenied")},
		"no such role":      {failing{probe: cdn, written: role, says: `Check that the role exists…then role "r"`}, 404, code("EntityNotExist.Role")},
		"role denied":       {failing{probe: cdn, written: role, says: "Grant sts:AssumeRole…trust policy"}, 403, code("NoPermission")},
		"OIDC refused":      {failing{probe: cdn, written: oidc, env: oidcVariables, says: "the OIDC token has not expired", never: "permanent"}, 400, code("AuthenticationFail.OIDCToken.Expired")},
		"login refused":     {failing{probe: cdn, written: m{"aliyun.profile": "p"}, files: login, says: "Sign in again"}, 401, "no"},
		"URI refused":       {failing{probe: cdn, written: m{"aliyun.credentials_uri": "https://keys.example.com/hunter2"}, says: "Check the URL in `aliyun.credentials_uri`", never: "hunter2"}, 403, "no"},
		"other plan":        {failing{probe: "esa_instance by ID", says: "a different plan"}, 200, `{"InstanceId":"sp-2","Status":"online"}`},
		"wrong region": {failing{probe: oss, says: "wrong region…at site.oss-cn-beijing.aliyuncs.com…`region = \"cn-beijing\"`", never: "Grant"}, 403,
			"<Error><Code>AccessDenied</Code><Endpoint>site.oss-cn-beijing.aliyuncs.com</Endpoint></Error>"},
		"wrong signing region": {failing{probe: oss, says: "Check `region`"}, 400, "<Error><Code>InvalidArgument</Code><Message>Invalid signing region</Message></Error>"},
		"bucket denied":        {failing{probe: oss, says: "Grant oss:GetBucketStorageQuota", never: "region"}, 403, bucketCode("AccessDenied")},
		"public host":          {failing{probe: oss, says: "Set `aliyun.endpoints.oss`…cannot use a custom domain that is bound to the bucket"}, 400, bucketCode("PublicEndpointForbidden")},
		"that is set":          {failing{probe: oss, written: ownDomain, says: "internal host", never: "Set `"}, 400, bucketCode("PublicEndpointForbidden")},
		"own domain":           {failing{probe: oss, written: ownDomain, says: "cannot use a custom domain that is bound to the bucket"}, 404, bucketCode("NoSuchKey")},
		"no proof":             {failing{probe: cdn, env: m{"CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS": "1"}, says: "did not confirm…GetCallerIdentity…holds no account ID"}, 200, `{"UrlRemain":1}`},
		"HTTP and ALL_PROXY":   {failing{probe: cdn, env: m{"ALL_PROXY": "x", "HTTPS_PROXY": "x", "ALIBABA_CLOUD_ENDPOINT_CDN": "http://a.example.com"}, says: "Set HTTP_PROXY"}, 502, ""},
		"quota name":           {failing{probe: "esa_instance", says: "`quota_names`"}, 400, code("QuotaNotExist")},
		"ALL_PROXY":            {failing{probe: cdn, env: m{"all_proxy": "socks5://127.0.0.1:1"}, says: "all_proxy is set, but cdnquota does not use it…Set HTTPS_PROXY"}, 502, ""},
		"proxy login":          {failing{probe: cdn, env: m{"HTTPS_PROXY": "http://me:hunter2@127.0.0.1:1"}, says: "password in HTTPS_PROXY", never: "attempts"}, 407, ""},
	})
}
