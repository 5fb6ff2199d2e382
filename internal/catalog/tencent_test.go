package catalog_test

import (
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func init() { setUps["edgeone_purge"] = tencentSetUps() }

func tencentSetUps() map[string]setUp {
	const (
		roleBlock = "tencent.assume_role"
		webBlock  = "tencent.assume_role_with_web_identity"
		leftOver  = `{"type": "cvm-role", "secretId": "a-id", "secretKey": "a-secret"}`
		cliUsesB  = `tccli would use profile "default" in ~/.tccli/default.credential`
	)
	named := m{
		".tccli/prod.credential":   `{"secretId": "a-id", "secretKey": "a-secret"}`,
		".tccli/role.credential":   `{"secretId": "a-id", "secretKey": "a-secret", "role-arn": "r1", "role-session-name": "s"}`,
		".tccli/login.credential":  `{"type": "oauth", "secretId": "temp-id", "secretKey": "temp-secret", "token": "temp-token", "expiresAt": "99999999999.5", "oauth": {}}`,
		".tccli/stale.credential":  `{"type": "sso", "secretId": "temp-id", "secretKey": "temp-secret", "token": "temp-token", "expiresAt": 1}`,
		".tccli/cvm.credential":    `{"type": "cvm-role"}`,
		".tccli/left.credential":   leftOver,
		".tccli/broken.credential": `{"secretKey": "a-secret"`,
		".tccli/twice.credential":  `{"secretId": "a-id", "secretKey": "a-secret", "secretId": "b-id"}`,
		"token.json":               `{"web_identity_token": "` + simulator.IdentityToken + `"}`,
		"token.txt":                simulator.IdentityToken + "\n",
		"role.json":                `{"role_arn": "r4"}`,
	}
	files := with(named, m{".tccli/default.credential": `{"secretId": "b-id ", "secretKey": "b-secret"}`})
	profile := func(name string) m { return m{"tencent.profile": name} }
	keysA := m{"TENCENTCLOUD_SECRET_ID": "a-id", "TENCENTCLOUD_SECRET_KEY": "a-secret"}
	keysB := m{"tencent.secret_id": "b-id", "tencent.secret_key": "b-secret"}
	role := m{"TENCENTCLOUD_ASSUME_ROLE_ARN": "r2", "TENCENTCLOUD_ASSUME_ROLE_SESSION_NAME": "s"}
	web := with(role, m{"TENCENTCLOUD_ASSUME_ROLE_WEB_IDENTITY_TOKEN": simulator.IdentityToken})
	cliRole := m{"TENCENTCLOUD_ROLE_ARN": "r5", "TENCENTCLOUD_ROLE_SESSION_NAME": "s"}
	pod := m{"TKE_ROLE_ARN": "r6", "TKE_REGION": "x", "TKE_PROVIDER_ID": "p", "TKE_WEB_IDENTITY_TOKEN_FILE": "~/token.txt"}
	blockRole := m{roleBlock: "", roleBlock + ".role_arn": "r3"}

	return map[string]setUp{
		// One source.
		"variables":        {env: keysA, files: files, caller: "a", origin: "^TENCENTCLOUD_SECRET_ID and TENCENTCLOUD_SECRET_KEY$"},
		"tccli's token":    {env: m{"TENCENTCLOUD_SECRET_ID": "temp-id", "TENCENTCLOUD_SECRET_KEY": "temp-secret", "TENCENTCLOUD_TOKEN": "temp-token"}, caller: "temp", origin: "TENCENTCLOUD_TOKEN"},
		"its token alone":  {env: m{"TENCENTCLOUD_TOKEN": "temp-token"}, files: files, caller: "b"},
		"default profile":  {files: files, caller: "b", origin: `^profile "default" in ~/.tccli/default.credential$`},
		"named profile":    {env: m{"TENCENTCLOUD_PROFILE": "login"}, files: named, caller: "temp"},
		"named for both":   {env: m{"TENCENTCLOUD_PROFILE": "role", "TCCLI_PROFILE": "role"}, files: files, caller: "a>r1", origin: `then role "r1"$`},
		"folder elsewhere": {env: m{"TENCENTCLOUD_SHARED_CREDENTIALS_DIR": "~/d"}, files: m{"d/default.credential": named[".tccli/prod.credential"]}, caller: "a"},
		"instance role":    {env: m{"TENCENTCLOUD_CAM_ROLE_NAME": "web"}, files: m{".tccli/default.credential": leftOver}, caller: "instance>web"},
		"web identity":     {env: web, caller: "oidc>r2", origin: `WEB_IDENTITY_TOKEN, then role "r2"`},

		// The provider block decides.
		"keys over variables":     {written: keysB, env: with(keysA, m{"TENCENTCLOUD_TOKEN": "x", "TENCENTCLOUD_CAM_ROLE_NAME": "web"}), caller: "b", warning: officialUses + "the instance role of TENCENTCLOUD_CAM_ROLE_NAME"},
		"keys over web variables": {written: keysB, env: web, caller: "b>r2"},
		"profile over variables":  {written: profile("role"), env: keysA, files: files, caller: "a>r1", warning: officialUses + "TENCENTCLOUD_SECRET_ID"},
		"folder":                  {written: m{"tencent.shared_credentials_dir": "~/d"}, files: with(files, m{"d/default.credential": named[".tccli/prod.credential"]}), caller: "a"},
		"block of the same role":  {written: m{roleBlock: ""}, env: with(keysA, role), caller: "a>r2"},
		"roles chain":             {written: with(blockRole, profile("role")), env: role, files: files, caller: "a>r1>r2>r3"},
		"instance role, then one": {written: with(blockRole, m{"tencent.cam_role_name": "a/b c"}), caller: "instance>a/b c>r3"},
		"web identity files": {
			written: m{webBlock: "", webBlock + ".web_identity_token_file": "~/token.json"},
			env:     with(keysA, m{"TENCENTCLOUD_ASSUME_ROLE_ARNN_FILE": "~/role.json"}), files: files, caller: "oidc>r4",
		},
		"bare token file": {written: m{webBlock: "", webBlock + ".web_identity_token_file": "~/token.txt"}, env: role, files: files, caller: "oidc>r2"},

		// The official order decides, and another tool differs.
		"default and tccli's own": {env: m{"TCCLI_PROFILE": "prod"}, files: files, caller: "b", warning: `read with profile "default".*tccli would use profile "prod"`},
		"named and default":       {env: m{"TENCENTCLOUD_PROFILE": "prod"}, files: files, caller: "a", warning: cliUsesB},
		"role without a block":    {env: with(keysA, role), caller: "a>r2", warning: "tccli would use TENCENTCLOUD_SECRET_ID"},
		"tccli's role variables":  {env: with(keysA, cliRole), caller: "a", warning: `tccli would use .*then role "r5"`},
		"keys and a profile role": {env: with(keysA, m{"TCCLI_PROFILE": "role"}), files: files, caller: "a", warning: `then role "r1"`},
		"instance role beats key": {env: with(keysA, m{"TENCENTCLOUD_CAM_ROLE_NAME": "web"}), caller: "instance>web", warning: "tccli would use TENCENTCLOUD_SECRET_ID"},
		"keys left in cvm-role":   {files: m{".tccli/default.credential": leftOver}, caller: "a", warning: "tccli would use the instance role"},
		"keys in a pod":           {env: with(keysA, pod), caller: "a", warning: `TKE pod's token, then role "r6"`},
		"default and SDK file":    {env: m{"TENCENTCLOUD_CREDENTIALS_FILE": "~/ini"}, files: files, caller: "b", warning: "SDKs would use TENCENTCLOUD_CREDENTIALS_FILE"},

		// The official provider finds nothing.
		"tccli's own profile": {env: m{"TCCLI_PROFILE": "role"}, files: named, caller: "a>r1"},
		"with tccli's role":   {env: with(cliRole, m{"TCCLI_PROFILE": "role"}), files: named, caller: "a>r5"},

		"nothing":           {refusal: "`tencent.secret_id` .or TENCENTCLOUD_SECRET_ID. and `tencent.secret_key` .or TENCENTCLOUD_SECRET_KEY"},
		"blank arguments":   {written: m{"tencent.secret_id": "", "tencent.secret_key": ""}, files: files, refusal: "`tencent.secret_id` is empty"},
		"blank variables":   {env: m{"TENCENTCLOUD_SECRET_ID": "", "TENCENTCLOUD_SECRET_KEY": ""}, files: files, refusal: "TENCENTCLOUD_SECRET_ID is set but empty"},
		"blank profile":     {env: m{"TENCENTCLOUD_PROFILE": ""}, files: files, refusal: "TENCENTCLOUD_PROFILE is set but empty"},
		"blank for tccli":   {env: m{"TCCLI_PROFILE": ""}, files: files, refusal: "TCCLI_PROFILE is set but empty"},
		"blank web token":   {env: with(role, m{"TENCENTCLOUD_ASSUME_ROLE_WEB_IDENTITY_TOKEN": ""}), files: files, refusal: "WEB_IDENTITY_TOKEN is set but empty"},
		"half a pair":       {env: m{"TENCENTCLOUD_SECRET_KEY": "a-secret"}, files: files, refusal: "is set, but `tencent.secret_id`"},
		"mistyped profile":  {written: profile("prdo"), env: keysA, files: files, refusal: `profile "prdo".*prdo\.credential`},
		"profile as path":   {written: profile("../.tccli/role"), files: files, refusal: "must not be a path"},
		"broken profile":    {written: profile("broken"), files: files, refusal: "broken.credential is not valid JSON"},
		"one field twice":   {written: profile("twice"), files: files, refusal: "the same name twice"},
		"expired login":     {written: profile("stale"), files: files, refusal: "has expired"},
		"unnamed role":      {env: m{"TENCENTCLOUD_PROFILE": "cvm"}, files: files, refusal: "cvm-role.*TENCENTCLOUD_CAM_ROLE_NAME"},
		"tccli's cvm-role":  {env: m{"TCCLI_PROFILE": "left"}, files: named, refusal: "has type cvm-role"},
		"written cvm-role":  {written: profile("left"), files: named, refusal: "has type cvm-role"},
		"half a role":       {env: with(keysA, m{"TENCENTCLOUD_ASSUME_ROLE_ARN": "r2"}), refusal: "SESSION_NAME is not"},
		"bad duration":      {env: with(keysA, role, m{"TENCENTCLOUD_ASSUME_ROLE_SESSION_DURATION": "2h"}), refusal: "SESSION_DURATION.* whole number"},
		"SAML":              {env: with(keysA, m{"TENCENTCLOUD_ASSUME_ROLE_SAML_ASSERTION": "x-secret"}), refusal: "SAML sign-in is not supported"},
		"MFA":               {env: with(keysA, m{"TENCENTCLOUD_MFA_CERTIFICATION_TOKEN_CODE": "1"}), refusal: "MFA certification is not supported"},
		"pod OIDC":          {env: with(pod, m{"TCCLI_PROFILE": "prod"}), files: named, refusal: "enable_pod_oidc"},
		"bad domain":        {env: with(keysA, m{"TENCENTCLOUD_DOMAIN": "x@example.com/"}), refusal: "must be a domain name"},
		"SDK's file":        {files: m{".tencentcloud/credentials": "[default]"}, refusal: "~/.tencentcloud/credentials is in the format of an SDK"},
		"SDK's file, named": {env: m{"TENCENTCLOUD_CREDENTIALS_FILE": "~/ini"}, refusal: "TENCENTCLOUD_CREDENTIALS_FILE names the SDKs' INI file"},
		"SDK's folder":      {written: m{"tencent.shared_credentials_dir": "~/.tencentcloud"}, files: m{".tencentcloud/credentials": "[default]"}, refusal: "SDKs' INI file"},
	}
}

func TestTencentHosts(t *testing.T) {
	const legacy = "cdn.api.qcloud.com/v2/index.php "
	role := m{"tencent.assume_role": "", "tencent.assume_role.role_arn": "r"}
	wantHosts(t, "tencent", map[string]hostCase{
		"domestic":      {want: legacy + "cdn.tencentcloudapi.com/ teo.tencentcloudapi.com/"},
		"international": {written: m{"tencent.account_type": "INTERNATIONAL"}, want: legacy + "cdn.intl.tencentcloudapi.com/ teo.intl.tencentcloudapi.com/"},
		"overrides": {
			written: m{"tencent.endpoints.teo": "https://b.example.com:8443"}, env: m{"TENCENTCLOUD_DOMAIN": "intl.tencentcloudapi.com"},
			want: legacy + "cdn.intl.tencentcloudapi.com/ b.example.com:8443/",
		},
		"role":               {written: role, want: "sts.tencentcloudapi.com/"},
		"international role": {written: with(role, m{"tencent.account_type": "International"}), want: "sts.intl.tencentcloudapi.com/"},
	})
}
