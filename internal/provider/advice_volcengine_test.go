package provider

import "testing"

func TestMessagesNameTheRightBrand(t *testing.T) {
	const cdn = "volcengine_refresh"
	bytePlus := m{"volcengine.account_type": "International"}
	code := func(code string) string { return `{"ResponseMetadata":{"Error":{"Code":"` + code + `"}}}` }
	wantAdvice(t, map[string]answered{
		"Volcengine":   {failing{probe: cdn, says: "quota of Volcengine CDN…VOLCENGINE_SESSION_TOKEN…A BytePlus account needs"}, 401, code("InvalidAccessKey")},
		"BytePlus":     {failing{probe: cdn, written: bytePlus, says: "quota of BytePlus CDN…BYTEPLUS_SESSION_TOKEN", never: "Volcengine"}, 401, code("InvalidAccessKey")},
		"its settings": {failing{probe: cdn, written: bytePlus, env: m{"BYTEPLUS_SECRET_KEY": ""}, says: "The BytePlus settings", never: "VOLCENGINE"}, 200, ""},
	})
}
