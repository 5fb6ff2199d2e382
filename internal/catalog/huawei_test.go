package catalog_test

import (
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func init() { setUps["huawei_refresh"] = huaweiSetUps() }

const huaweiProfiles = `{"current": "b", "authEncrypt": "false", "profiles": [
	{"name": "a", "mode": "AKSK", "accessKeyId": "a-id", "secretAccessKey": "a-secret", "region": "eu-west-101"},
	{"name": "b", "mode": "AKSK", "accessKeyId": "b-id", "secretAccessKey": "b-secret"},
	{"name": "agent", "accessKeyId": "a-id", "secretAccessKey": "a-secret", "agencyName": "r1", "agencyDomainName": "d"},
	{"name": "sso", "mode": "SSO", "accessKeyId": "a-id", "secretAccessKey": "a-secret",
	 "ssoAuth": {"stsToken": {"accessKeyId": "temp-id", "secretAccessKey": "temp-secret", "securityToken": "temp-token"}}},
	{"name": "ecs", "mode": "ecsAgency", "accessKeyId": "a-id", "secretAccessKey": "a-secret"},
	{"name": "twin", "accessKeyId": "a-id", "secretAccessKey": "a-secret"}, {"name": "twin"}
]}`

func huaweiSetUps() map[string]setUp {
	const (
		config             = ".hcloud/config.json"
		first, second, web = "huawei.assume_role.0", "huawei.assume_role.1", "huawei.assume_role_with_oidc"
	)
	token := m{"token": simulator.IdentityToken + "\n"}
	files := with(token, m{config: huaweiProfiles})
	edited := func(from, to string) m { return m{config: strings.Replace(huaweiProfiles, from, to, 1)} }
	active := func(name string) m { return edited(`"current": "b"`, `"current": "`+name+`"`) }
	encrypted := edited(`"false"`, `"true"`)
	keysA := m{"HW_ACCESS_KEY": "a-id", "HW_SECRET_KEY": "a-secret"}
	keysB := m{"huawei.access_key": "b-id", "huawei.secret_key": "b-secret"}
	role := m{"HW_ASSUME_ROLE_AGENCY_NAME": "r2", "HW_ASSUME_ROLE_DOMAIN_ID": "9"}
	oidc := with(role, m{"HW_ASSUME_ROLE_IDP_ID": "ci", "HW_ASSUME_ROLE_ID_TOKEN_FILE": "~/token"})
	firstRole := m{first: "", first + ".agency_name": "r3", first + ".domain_name": "d"}
	webBlock := m{web: "", web + ".agency_name": "r5", web + ".domain_id": "7", web + ".idp_id": "ci", web + ".id_token": simulator.IdentityToken}

	return map[string]setUp{
		// One source.
		"variables":       {env: keysA, caller: "a", origin: "^HW_ACCESS_KEY and HW_SECRET_KEY$"},
		"older variables": {env: m{"OS_ACCESS_KEY": "temp-id", "OS_SECRET_KEY": "temp-secret", "HW_SECURITY_TOKEN": "temp-token"}, caller: "temp"},
		"active profile":  {files: files, caller: "b", origin: `^profile "b" in ~/.hcloud/config.json$`},
		"file elsewhere":  {env: m{"HW_SHARED_CONFIG_FILE": "~/c.json"}, files: m{"c.json": huaweiProfiles}, caller: "b"},
		"SSO":             {files: active("sso"), caller: "temp"},
		"profile agency":  {files: active("agent"), caller: "a>d/r1", origin: `then role "d/r1"$`},
		"agency by ID":    {env: with(keysA, role), caller: "a>9/r2"},
		"OIDC variables":  {env: with(keysA, oidc), files: token, caller: "oidc>9/r2", origin: `HW_ASSUME_ROLE_ID_TOKEN_FILE, then role "9/r2"$`},

		// The provider block decides.
		"keys over variables":           {written: keysB, env: m{"HW_PROFILE": "a", "HW_AUTH_TOKEN": "x-token", "HW_ASSUME_ROLE_IDP_ID": "ci"}, files: files, caller: "b", warning: officialUses + "HW_AUTH_TOKEN"},
		"file, named elsewhere":         {written: m{"huawei.shared_config_file": "~/c.json"}, env: m{"HW_PROFILE": "a"}, files: m{"c.json": huaweiProfiles}, caller: "a"},
		"block over other role":         {written: firstRole, env: with(keysA, role), caller: "a>d/r3", warning: officialUses + `.*"9/r3".*HW_ASSUME_ROLE_DOMAIN_ID`},
		"keys over a profile":           {written: keysB, env: m{"HW_PROFILE": "a"}, files: files, caller: "b", warning: officialUses + `profile "a".*one of these: HW_PROFILE`},
		"keys, the profile's too":       {written: keysB, env: m{"HW_PROFILE": "b"}, files: files, caller: "b"},
		"block over a profile's":        {written: firstRole, env: m{"HW_PROFILE": "agent"}, files: files, caller: "a>d/r3", warning: officialUses + `.*"d/r1"`},
		"block beside OIDC's variables": {written: firstRole, env: oidc, files: token, caller: "oidc>d/r3", warning: officialUses + `.*"9/r2"`},
		"a profile's agency, an ID":     {env: with(role, m{"HW_PROFILE": "agent"}), files: active("agent"), caller: "a>d/r1", warning: officialUses + `.*"9/r1"`},
		"a chain":                       {written: with(firstRole, m{second: "", second + ".agency_name": "r4", second + ".domain_id": "8"}), env: keysA, caller: "a>d/r3>8/r4"},
		"OIDC block":                    {written: webBlock, env: keysA, files: files, caller: "oidc>7/r5"},

		// The official order decides, and another tool differs.
		"keys and an active profile": {env: keysA, files: files, caller: "a", warning: `hcloud CLI would use profile "b"`},
		"profile beats keys":         {env: with(keysA, m{"HW_PROFILE": "sso"}), files: files, caller: "temp", warning: `hcloud CLI would use profile "b"`},
		"keys and encrypted ones":    {env: keysA, files: encrypted, caller: "a", warning: "cannot be compared"},
		"the SDKs' keys":             {env: with(keysA, m{"HUAWEICLOUD_SDK_AK": "b-id"}), caller: "a", warning: "SDKs would use HUAWEICLOUD_SDK_AK"},
		"the OBS SDKs' keys":         {env: with(keysA, m{"HUAWEICLOUD_SDK_AK": "a-id", "OBS_ACCESS_KEY_ID": "b-id"}), caller: "a", warning: "OBS SDKs would use OBS_ACCESS_KEY_ID"},
		"the actions' keys":          {env: m{"HUAWEI_CLOUD_ACCESS_KEY_ID": "a-id"}, files: files, caller: "b", warning: "actions would use HUAWEI_CLOUD_ACCESS_KEY_ID"},
		"the SDKs' file":             {env: keysA, files: m{".huaweicloud/credentials": "[global]\nak = b-id\nsk = b-secret"}, caller: "a", warning: "keys in ~/.huaweicloud/credentials"},
		"the SDKs have the same":     {env: with(keysA, m{"HUAWEICLOUD_SDK_AK": "a-id"}), caller: "a"},

		"nothing":           {refusal: "no Huawei Cloud credentials.*HW_ACCESS_KEY"},
		"blank variables":   {env: m{"HW_ACCESS_KEY": "", "HW_SECRET_KEY": ""}, files: files, refusal: "HW_ACCESS_KEY is set but empty"},
		"blank OIDC":        {env: m{"HW_ASSUME_ROLE_IDP_ID": ""}, files: files, refusal: "IDP_ID is set but empty"},
		"half a pair":       {env: m{"HW_ACCESS_KEY": "a-id"}, files: files, refusal: "is set, but `huawei.secret_key`"},
		"login token":       {env: with(keysA, m{"HW_AUTH_TOKEN": "x-token"}), refusal: "HW_AUTH_TOKEN"},
		"older agency":      {env: with(keysA, m{"OS_AGENCY_NAME": "r"}), refusal: "OS_AGENCY_NAME"},
		"password":          {env: m{"HW_USER_PASSWORD": "x-secret"}, files: files, refusal: "HW_USER_PASSWORD"},
		"only the SDKs'":    {env: m{"HUAWEICLOUD_SDK_AK": "a-id"}, files: files, refusal: "HUAWEICLOUD_SDK_AK"},
		"encrypted":         {files: encrypted, refusal: "cli-auth-encrypt=false"},
		"instance agency":   {files: active("ecs"), refusal: `mode "ecsAgency", which is not supported`},
		"mistyped profile":  {env: with(keysA, m{"HW_PROFILE": "prdo"}), files: files, refusal: `no profile "prdo"`},
		"one name twice":    {files: active("twin"), refusal: `more than one profile "twin"`},
		"agency of nobody":  {env: with(keysA, m{"HW_ASSUME_ROLE_AGENCY_NAME": "r"}), refusal: "AGENCY_NAME is set, but neither"},
		"OIDC and one role": {written: with(webBlock, firstRole), refusal: "unclear which account you mean"},
		"region is no host": {env: with(keysA, m{"HW_REGION_NAME": "x.example/#"}), refusal: "HW_REGION_NAME must be a region ID"},
	}
}

func TestHuaweiHosts(t *testing.T) {
	const cdn, obs = "/v1.0/cdn/quota ", "site.obs.cn-north-4.myhuaweicloud.com/ "
	byName := m{"HW_ASSUME_ROLE_AGENCY_NAME": "r", "HW_ASSUME_ROLE_DOMAIN_NAME": "d"}
	byID := m{"HW_ASSUME_ROLE_AGENCY_NAME": "r", "HW_ASSUME_ROLE_DOMAIN_ID": "9"}
	wantHosts(t, "huawei", map[string]hostCase{
		"no region":        {want: obs + "cdn.myhuaweicloud.com" + cdn},
		"Europe":           {env: m{"HW_REGION_NAME": "eu-west-101"}, want: obs + "cdn.myhuaweicloud.eu" + cdn},
		"profile's region": {env: m{"HW_PROFILE": "a"}, files: m{".hcloud/config.json": huaweiProfiles}, want: obs + "cdn.myhuaweicloud.eu" + cdn},
		"overrides":        {written: m{"huawei.endpoints.cdn": "a.example.com", "huawei.endpoints.obs": "b.example.com"}, want: "b.example.com/site/ a.example.com" + cdn},
		"agency by name":   {env: byName, want: "iam.myhuaweicloud.com/v3.0/OS-CREDENTIAL/securitytokens"},
		"agency by ID":     {env: with(byID, m{"HW_REGION_NAME": "ap-southeast-1"}), want: "sts.ap-southeast-1.myhuaweicloud.com/v5/agencies/assume"},
		"European cloud":   {env: with(byID, m{"HW_CLOUD": "myhuaweicloud.eu"}), want: "sts.eu-west-101.myhuaweicloud.eu/v5/agencies/assume"},
		"OIDC": {
			env: m{"HW_ASSUME_ROLE_IDP_ID": "ci", "HW_ASSUME_ROLE_ID_TOKEN": "t", "HW_REGION_NAME": "cn-east-3"}, want: "iam.cn-east-3.myhuaweicloud.com/v3.0/OS-AUTH/id-token/tokens",
		},
	})
}
