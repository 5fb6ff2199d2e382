package catalog_test

import "testing"

func init() { setUps["ucdn_refresh"] = ucloudSetUps() }

func ucloudSetUps() map[string]setUp {
	const (
		config, credential = ".ucloud/config.json", ".ucloud/credential.json"
		roleBlock          = "ucloud.assume_role"
		cliUsesB           = `the ucloud CLI would use profile "b" in ~/.ucloud/credential.json`
	)
	stored := m{credential: `[{"profile": "a", "public_key": "a-id", "private_key": "a-secret"},
		{"profile": "b", "public_key": "b-id", "private_key": " b-secret"}, {"profile": "login", "auth_mode": "oauth"}, {"profile": "keyless"},
		{"profile": "left", "auth_mode": "oauth", "public_key": "a-id", "private_key": "a-secret"},
		{"profile": "twin", "public_key": "a-id", "private_key": "a-secret"}, {"profile": "twin", "public_key": "b-id", "private_key": "b-secret"}]`}
	beside := func(content string) m { return with(stored, m{config: content}) }
	active := func(name string) m { return beside(`[{"profile": "a"}, {"profile": "` + name + `", "active": true}]`) }
	files := active("b")
	profile := func(name string) m { return m{"ucloud.profile": name} }
	keysA := m{"UCLOUD_PUBLIC_KEY": "a-id", "UCLOUD_PRIVATE_KEY": "a-secret"}
	temporary := m{"ucloud.public_key": "temp-id", "ucloud.private_key": "temp-secret", "ucloud.security_token": "temp-token"}

	return map[string]setUp{
		// One source.
		"variables":        {env: keysA, caller: "a", origin: "^UCLOUD_PUBLIC_KEY and UCLOUD_PRIVATE_KEY$"},
		"active profile":   {files: files, caller: "b", origin: `^profile "b" in ~/.ucloud/credential.json$`},
		"active, quoted":   {files: beside(`[{"profile": "b", "active": "true"}]`), caller: "b"},
		"named and active": {env: m{"UCLOUD_PROFILE": "b"}, files: files, caller: "b"},
		"file elsewhere":   {env: m{"UCLOUD_PROFILE": "b", "UCLOUD_SHARED_CREDENTIAL_FILE": "~/c.json"}, files: m{"c.json": stored[credential]}, caller: "b"},
		"empty config":     {env: m{"UCLOUD_PROFILE": "a"}, files: beside(""), caller: "a"},
		"unrelated config": {env: m{"UCLOUD_PROFILE": "a"}, files: beside(`{"name": "app", "profile": {}}`), caller: "a"},
		"unrelated list":   {env: m{"UCLOUD_PROFILE": "a"}, files: beside(`[1, 2]`), caller: "a"},
		"GBK": {files: m{
			config:     inGBK(`[{"profile": "生产", "active": true}, {"profile": "测试"}]`),
			credential: inGBK(`[{"profile": "生产", "public_key": "a-id", "private_key": "a-secret"}, {"profile": "测试", "public_key": "b-id", "private_key": "b-secret"}]`),
		}, refusal: "Save it as UTF-8"},

		// The provider block decides.
		"keys over variables": {written: temporary, env: with(keysA, m{"UCLOUD_PROFILE": "a"}), files: files, caller: "temp", warning: officialUses + `profile "a".*one of these: UCLOUD_PROFILE`},
		"profile beside keys": {written: with(temporary, profile("a")), files: files, caller: "a"},
		"role":                {written: m{roleBlock: "", roleBlock + ".role_urn": "r1"}, env: keysA, files: files, caller: "a>r1", origin: `then role "r1"$`},

		// The official order decides, and the CLI differs.
		"keys and an active profile": {env: keysA, files: files, caller: "a", warning: "read with UCLOUD_PUBLIC_KEY.*" + cliUsesB},
		"profile beats keys":         {env: m{"UCLOUD_PUBLIC_KEY": "b-id", "UCLOUD_PRIVATE_KEY": "b-secret", "UCLOUD_PROFILE": "a"}, files: files, caller: "a", warning: cliUsesB},
		"keys left in a named login": {env: m{"UCLOUD_PROFILE": "left"}, files: active("left"), caller: "a", warning: `the login of profile "left"`},
		"keys in Cloud Shell":        {env: with(keysA, m{"CLOUD_SHELL": "true"}), caller: "a", warning: "Cloud Shell login"},
		"config elsewhere": {
			env: m{"UCLOUD_SHARED_CONFIG_FILE": "~/c.json"}, files: with(files, m{"c.json": `[{"profile": "a", "active": true}]`}), caller: "a", warning: cliUsesB,
		},

		"nothing":            {refusal: "`ucloud.public_key` .or UCLOUD_PUBLIC_KEY. and `ucloud.private_key` .or UCLOUD_PRIVATE_KEY"},
		"blank profile":      {written: profile(" "), files: files, refusal: "`ucloud.profile` is empty"},
		"blank variables":    {env: m{"UCLOUD_PUBLIC_KEY": "", "UCLOUD_PRIVATE_KEY": ""}, files: files, refusal: "UCLOUD_PUBLIC_KEY is set but empty"},
		"half a pair":        {env: m{"UCLOUD_PUBLIC_KEY": "a-id"}, files: files, refusal: "is set, but `ucloud.private_key`"},
		"mistyped profile":   {written: profile("prdo"), env: keysA, files: files, refusal: `no profile "prdo" in ~/.ucloud/credential.json`},
		"OAuth":              {env: m{"UCLOUD_PROFILE": "login"}, files: files, refusal: "OAuth login, which is not supported"},
		"keys left in OAuth": {files: active("left"), refusal: "OAuth login, which is not supported"},
		"no keys in it":      {written: profile("keyless"), files: files, refusal: "needs public_key and private_key"},
		"one name twice":     {files: active("twin"), refusal: `more than one profile "twin"`},
		"two are active":     {files: beside(`[{"profile": "a", "active": true}, {"profile": "b", "active": true}]`), refusal: "more than one profile .* is active"},
		"Cloud Shell":        {env: m{"CLOUD_SHELL": "true"}, files: files, refusal: "Cloud Shell cookie .* not supported"},
		"first CLI's file":   {files: m{config: `{"public_key": "a-id", "private_key": "a-secret"}`}, refusal: "the first CLI's format"},
		"config cut short":   {written: profile("a"), files: beside(`[{"profile": "a", "project_id": "org`), refusal: "config.json is not valid JSON"},
		"wrong shape":        {written: profile("a"), files: m{credential: `{"private_key": "a-secret"}`}, refusal: "credential.json has a value of the wrong type"},
		"block lacks role":   {written: m{roleBlock: ""}, env: keysA, refusal: "role_urn` is not set"},
	}
}

func TestUCloudHosts(t *testing.T) {
	wantHosts(t, "ucloud", map[string]hostCase{
		"domestic": {want: "api.ucloud.cn/"},
		"global":   {written: m{"ucloud.base_url": "https://api.ucloud-global.com"}, want: "api.ucloud-global.com/"},
		"role":     {written: m{"ucloud.assume_role": "", "ucloud.assume_role.role_urn": "r"}, want: "api.ucloud.cn/"},
	})
}
