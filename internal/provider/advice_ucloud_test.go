package provider

import (
	"path/filepath"
	"testing"
)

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
		"wrong site":     {failing{probe: ucdn, says: "needs `ucloud.base_url = \"https://api.ucloud-global.com"}, 200, code("172")},
		"already global": {failing{probe: ucdn, written: named, files: profile("https://api.ucloud-global.com/"), says: "for global accounts only", never: "needs `ucloud.base_url"}, 200, code("172")},
		"profile's URL":  {failing{probe: ucdn, written: named, files: profile("ftp://x"), says: `the base_url of profile "p" in ` + filepath.FromSlash("~/.ucloud/config.json") + " must", never: "ucloud.base_url"}, 200, ""},
		"unknown call":   {failing{probe: ucdn, says: "does not know the call", never: "api_version"}, 200, code("161")},
		"no token sent":  {failing{probe: ucdn, says: "channel_key"}, 200, code("174")},
		"project":        {failing{probe: ucdn, says: "`project_id`", never: "domain_id"}, 200, code("292")},
		"region":         {failing{probe: "ufile", says: "not allowed to use this region", never: "Grant"}, 200, code("293")},
		"security lock":  {failing{probe: ucdn, says: "security lock", never: "Grant"}, 200, code("295")},
		"another region": {failing{probe: "ufile", says: "none for the one asked for"}, 200, `{"RetCode":0,"DataSet":[{"Region":"cn-bj","Storage":{"Left":5}}]}`},
	})
}
