package provider

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/probe"
)

type m = clienttest.Map

// failing is a read that must fail.
type failing struct {
	probe               string
	written, env, files m
	// says has phrases in order, parted by "…". never must not be said.
	says, never string
}

func (c failing) check(t *testing.T, name string, p *cdnquotaProvider, env m) {
	t.Helper()
	values := clienttest.Machine{Written: c.written, Env: clienttest.Merged(env, c.env), Files: c.files}.Values(t)
	run, err := p.newSession(values, nil, "")
	if err != nil {
		t.Fatal(err)
	}
	read := probe.Named(c.probe)
	_, diags := run.read(t.Context(), read.Product(), read.Arguments())
	if diags.ErrorsCount() != 1 {
		t.Errorf("%s: got %v, want one error", name, diags)
		return
	}
	said := diags.Errors()[0].Summary() + "\n" + diags.Errors()[0].Detail()
	if !says(strings.Split(c.says, "…")...).MatchString(said) || c.never != "" && strings.Contains(said, c.never) {
		t.Errorf("%s: got\n%s\nwant %q and not %q", name, said, c.says, c.never)
	}
}

func TestFailuresSayWhatToDoNext(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		failing
		fault simulator.FaultKind
		shift time.Duration
	}{
		"denied": {fault: simulator.Denied, failing: failing{probe: "aliyun_refresh", says: "Cannot read the quota of Alibaba Cloud CDN…" +
			"DescribeRefreshQuota at http://127.0.0.1…HTTP status: 403…Code: Forbidden.RAM…Message: The RAM user may not…Request ID: SIM-00000001…" +
			"Host set by: CDNQUOTA_ENDPOINT…Credentials: ALICLOUD_ACCESS_KEY and ALICLOUD_SECRET_KEY…Grant cdn:DescribeRefreshQuota"}},
		"denied at UCloud": {fault: simulator.Denied, failing: failing{probe: "ufile", says: "Code: 299…Request ID: SIM-…Grant ufile:GetUFileQuotaInfo"}},
		"not activated":    {fault: simulator.NotActivated, failing: failing{probe: "aliyun_vod_refresh", says: "Activate Alibaba Cloud VOD"}},
		"arrears":          {fault: simulator.Suspended, failing: failing{probe: "tencent_purge", says: "in arrears"}},
		"throttled":        {fault: simulator.Throttle, failing: failing{probe: "edgeone_purge", says: "after 4 attempts…max_retries"}},
		"slow clock":       {shift: 20 * time.Minute, failing: failing{probe: "aliyun_refresh", says: "InvalidTimeStamp.Expired…about 20 min behind"}},
		"fast clock":       {shift: -6 * time.Minute, failing: failing{probe: "edgeone_purge", says: "SignatureExpire…about 6 min ahead of"}},
	} {
		w := newWorld(t)
		w.Inject(simulator.Fault{Kind: c.fault})
		w.ShiftClock(c.shift)
		c.check(t, name, w.provider(), w.env)
	}
}

// answered is a failing read at a host that always gives the same reply.
type answered struct {
	failing
	status int
	body   string
}

// wantAdvice uses a function for the network: no host is contacted.
func wantAdvice(t *testing.T, cases map[string]answered) {
	t.Helper()
	for name, c := range cases {
		p := &cdnquotaProvider{backoff: time.Millisecond, wrapNetwork: clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(c.status)
			_, _ = io.WriteString(w, c.body)
		})}
		c.check(t, name, p, simulator.KeyVariables())
	}
}

func TestAlibabaAdviceFitsWhatWasSent(t *testing.T) {
	const cdn = "aliyun_refresh"
	code := func(code string) string { return `{"Code":"` + code + `"}` }
	role := m{"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "r"}
	oidc := m{"aliyun.assume_role_with_oidc": ""}
	oidcVariables := m{"ALIBABA_CLOUD_OIDC_PROVIDER_ARN": "p", "ALIBABA_CLOUD_ROLE_ARN": "r", "ALIBABA_CLOUD_OIDC_TOKEN": "t"}
	login := m{".aliyun/config.json": `{"profiles": [{"name": "p", "mode": "OAuth", "oauth_site_type": "CN", "oauth_access_token": "t", "oauth_access_token_expire": 99999999999}]}`}
	site := m{"CDN_ENDPOINT": "https://static.example.com/assets"}
	wantAdvice(t, map[string]answered{
		"a site's page":    {failing{probe: cdn, env: site, says: "at https://static.example.com/assets failed…comes from CDN_ENDPOINT", never: "is failing"}, 200, "<html>"},
		"a site's 404":     {failing{probe: cdn, env: site, says: "comes from CDN_ENDPOINT"}, 404, "none"},
		"a site's code":    {failing{probe: cdn, env: site, says: "comes from CDN_ENDPOINT"}, 403, "<Error><Code>AccessDenied</Code></Error>"},
		"not a URL":        {failing{probe: cdn, env: m{"CDN_ENDPOINT": "a b"}, says: "CDN_ENDPOINT must", never: "aliyun.endpoints"}, 200, ""},
		"wrong site":       {failing{probe: "esa_purge", says: "Check `site_id`…" + `needs ` + "`" + `account_type = "International"`}, 404, code("SiteNotFound")},
		"site was picked":  {failing{probe: "esa_purge", env: m{"ALIBABA_CLOUD_ACCOUNT_TYPE": "International"}, says: "picked by ALIBABA_CLOUD_ACCOUNT_TYPE", never: "needs `account_type"}, 404, code("SiteNotFound")},
		"one host for all": {failing{probe: "aliyun_vod_refresh", says: "Check that the key is active", never: "account_type"}, 404, code("InvalidAccessKeyId.NotFound")},
		"no token sent":    {failing{probe: cdn, says: "No token was sent…`aliyun.security_token`", never: "unset"}, 400, code("MissingSecurityToken")},
		"token expired":    {failing{probe: cdn, env: m{"ALICLOUD_SECURITY_TOKEN": "old-token"}, says: "ALICLOUD_SECURITY_TOKEN…The token has expired"}, 400, code("InvalidSecurityToken.Expired")},
		"network policy":   {failing{probe: cdn, says: "IP restrictions"}, 400, code("InvalidAccessKeyId.AccessPolicyDenied")},
		"no such role":     {failing{probe: cdn, written: role, says: `then role "r"…Check that the role exists`}, 404, code("EntityNotExist.Role")},
		"role denied":      {failing{probe: cdn, written: role, says: "Grant sts:AssumeRole…trust policy"}, 403, code("NoPermission")},
		"OIDC refused":     {failing{probe: cdn, written: oidc, env: oidcVariables, says: "the OIDC token is fresh", never: "permanent"}, 400, code("AuthenticationFail.OIDCToken.Expired")},
		"login refused":    {failing{probe: cdn, written: m{"aliyun.profile": "p"}, files: login, says: "Sign in again"}, 401, "no"},
		"URI refused":      {failing{probe: cdn, written: m{"aliyun.credentials_uri": "https://keys.example.com/hunter2"}, says: "Check the URL in `aliyun.credentials_uri`", never: "hunter2"}, 403, "no"},
		"other plan":       {failing{probe: "esa_instance by ID", says: "another plan"}, 200, `{"InstanceId":"sp-2","Status":"online"}`},
		"quota name":       {failing{probe: "esa_instance", says: "`quota_names`"}, 400, code("QuotaNotExist")},
		"ALL_PROXY":        {failing{probe: cdn, env: m{"all_proxy": "socks5://127.0.0.1:1"}, says: "all_proxy is set, but is not used…Set HTTPS_PROXY"}, 502, ""},
		"proxy login":      {failing{probe: cdn, env: m{"HTTPS_PROXY": "http://me:hunter2@127.0.0.1:1"}, says: "password in HTTPS_PROXY", never: "attempts"}, 407, ""},
	})
}

func TestTencentAdviceFitsWhatWasSent(t *testing.T) {
	code := func(code string) string { return `{"Response":{"Error":{"Code":"` + code + `"}}}` }
	role := m{"tencent.assume_role": "", "tencent.assume_role.role_arn": "r"}
	wantAdvice(t, map[string]answered{
		"no CDN":           {failing{probe: "tencent_purge", says: "`cdnquota_edgeone_purge`"}, 200, code("ResourceNotFound.CdnUserNotExists")},
		"no ID to check":   {failing{probe: "tencent_purge", says: "the account that has Tencent Cloud CDN"}, 200, code("ResourceNotFound")},
		"STS throttles":    {failing{probe: "edgeone_purge", written: role, says: "after 4 attempts: throttled"}, 200, code("InvalidParameter.OverLimit")},
		"only STS does":    {failing{probe: "edgeone_purge", says: "request rejected"}, 200, code("InvalidParameter.OverLimit")},
		"no such role":     {failing{probe: "edgeone_purge", written: role, says: "Check that the role exists", never: "zone_id"}, 200, code("ResourceNotFound.RoleNotFound")},
		"MFA":              {failing{probe: "edgeone_purge", written: role, says: "`token_code`"}, 200, code("AuthFailure.MFAFailure")},
		"3.0 retired":      {failing{probe: "edgeone_purge", says: "Upgrade the provider", never: "api_version"}, 200, code("ActionOffline")},
		"2.0 retired":      {failing{probe: "tencent_purge 2.0", says: "Remove `api_version`"}, 200, `{"code":6100}`},
		"2.0 has one host": {failing{probe: "tencent_purge 2.0", says: "Check that the key is active", never: "account_type"}, 200, `{"code":4104}`},
		"domain":           {failing{probe: "edgeone_purge", env: m{"TENCENTCLOUD_DOMAIN": "example.com"}, says: "https://teo.example.com/…Host set by: TENCENTCLOUD_DOMAIN"}, 404, ""},
	})
}

func TestUCloudAdviceFitsWhatWasSent(t *testing.T) {
	const ucdn = "ucdn_refresh"
	code := func(code string) string { return `{"RetCode":` + code + `}` }
	profile := func(baseURL string) m {
		return m{
			".ucloud/credential.json": `[{"profile": "p", "public_key": "a", "private_key": "b"}]`,
			".ucloud/config.json":     `[{"profile": "p", "base_url": "` + baseURL + `"}]`,
		}
	}
	named := m{"ucloud.profile": "p"}
	wantAdvice(t, map[string]answered{
		"wrong site":     {failing{probe: ucdn, says: "needs `base_url = \"https://api.ucloud-global.com"}, 200, code("172")},
		"already global": {failing{probe: ucdn, written: named, files: profile("https://api.ucloud-global.com/"), says: "for global accounts only", never: "needs `base_url"}, 200, code("172")},
		"profile's URL":  {failing{probe: ucdn, written: named, files: profile("ftp://x"), says: `the base_url of profile "p" in ~/.ucloud/config.json must`, never: "ucloud.base_url"}, 200, ""},
		"unknown call":   {failing{probe: ucdn, says: "does not know the call", never: "api_version"}, 200, code("161")},
		"no token sent":  {failing{probe: ucdn, says: "`channel_key`"}, 200, code("174")},
		"project":        {failing{probe: ucdn, says: "`project_id`", never: "domain_id"}, 200, code("292")},
		"region":         {failing{probe: "ufile", says: "may not use this region", never: "Grant"}, 200, code("293")},
		"security lock":  {failing{probe: ucdn, says: "security lock", never: "Grant"}, 200, code("295")},
		"another region": {failing{probe: "ufile", says: "none for the one asked for"}, 200, `{"RetCode":0,"DataSet":[{"Region":"cn-bj","Storage":{"Left":5}}]}`},
	})
}
