package catalog_test

import "testing"

var baiduRole = m{"baidu.assume_role": "", "baidu.assume_role.account_id": "9", "baidu.assume_role.role_name": "r 1", "baidu.assume_role.acl": `{"a":1}`}

func init() { setUps["baidu_purge"] = baiduSetUps() }

func baiduSetUps() map[string]setUp {
	keysA := m{"BAIDUCLOUD_ACCESS_KEY": "a-id", "BAIDUCLOUD_SECRET_KEY": "a-secret"}
	cliFile := m{".bce/config.json": `{"current": "p", "profiles": [{"name": "q", "access_key_id": "a-id"}, {"name": "p", "access_key_id": "b-id"}]}`}
	return map[string]setUp{
		"variables":            {env: keysA, caller: "a", origin: "^BAIDUCLOUD_ACCESS_KEY and BAIDUCLOUD_SECRET_KEY$"},
		"keys over variables":  {written: m{"baidu.access_key": "temp-id", "baidu.secret_key": "temp-secret", "baidu.session_token": "temp-token"}, env: keysA, caller: "temp"},
		"role":                 {written: baiduRole, env: keysA, caller: "a>9/r 1", origin: `then role "9/r 1"$`},
		"the CLI's profile":    {env: with(keysA, m{"BCE_ACCESS_KEY_ID": "a-id"}), files: cliFile, caller: "a", warning: `bce CLI would use profile "p".*~/.bce/config.json`},
		"the CLI's variable":   {env: with(keysA, m{"BCE_ACCESS_KEY_ID": "b-id"}), caller: "a", warning: "bce CLI would use BCE_ACCESS_KEY_ID"},
		"the CLI has the same": {env: with(keysA, m{"BCE_ACCESS_KEY_ID": "a-id"}), caller: "a"},

		"only the CLI's variable": {env: m{"BCE_ACCESS_KEY_ID": "b-id"}, refusal: "no Baidu AI Cloud credentials.*BCE_ACCESS_KEY_ID"},
		"only the CLI's profile":  {files: cliFile, refusal: "no Baidu AI Cloud credentials.*~/.bce/config.json"},
		"nothing":                 {refusal: "no Baidu AI Cloud credentials.*BAIDUCLOUD_ACCESS_KEY"},
		"blank variables":         {env: m{"BAIDUCLOUD_ACCESS_KEY": ""}, refusal: "BAIDUCLOUD_ACCESS_KEY is set but empty"},
		"half a pair":             {env: m{"BAIDUCLOUD_ACCESS_KEY": "a-id"}, refusal: "is set, but `baidu.secret_key`"},
		"block lacks role":        {written: m{"baidu.assume_role": "", "baidu.assume_role.account_id": "9"}, env: keysA, refusal: "role_name` is not set"},
	}
}

func TestBaiduHosts(t *testing.T) {
	wantHosts(t, "baidu", map[string]hostCase{
		"default":                {written: m{"baidu.region": "gz"}, want: "cdn.baidubce.com/v2/cache/quota cdn.baidubce.com/v2/abroad/cache/quota"},
		"overrides":              {written: m{"baidu.endpoints.cdn": "a.example.com"}, env: m{"ABROADCDN_ENDPOINT": "http://b.baidubce.com:80/x"}, want: "a.example.com/v2/cache/quota b.baidubce.com/v2/abroad/cache/quota"},
		"a site of the pipeline": {env: m{"CDN_ENDPOINT": "static.example.com", "ABROADCDN_ENDPOINT": "cdn.aliyuncs.com"}, want: "cdn.baidubce.com/v2/cache/quota cdn.baidubce.com/v2/abroad/cache/quota"},
		"role":                   {written: baiduRole, want: "sts.bj.baidubce.com/v1/credential"},
	})
}
