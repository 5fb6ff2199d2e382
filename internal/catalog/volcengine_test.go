package catalog_test

import (
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

func init() { setUps["volcengine_refresh"] = volcengineSetUps() }

func volcengineSetUps() map[string]setUp {
	const (
		roleBlock, oidcBlock = "volcengine.assume_role", "volcengine.assume_role_with_oidc"
		config               = ".volcengine/config.json"
		cliUsesB             = `the ve CLI would use profile "b" in ~/.volcengine/config.json`
	)
	token := m{"token": simulator.IdentityToken + "\n"}
	active := func(name string) m {
		return with(token, m{config: `{"current": "` + name + `", "profiles": {
			"a": {"mode": "AK", "access-key": "a-id", "secret-key": "a-secret"}, "b": {"access-key": "b-id", "secret-key": "b-secret"},
			"temp": {"mode": "ak", "access-key": "temp-id", "secret-key": "temp-secret", "session-token": "temp-token"},
			"role": {"mode": "ramrolearn", "access-key": "a-id", "secret-key": "a-secret", "role-name": "r", "account-id": "9"}}}`})
	}
	files := active("b")
	keysA := m{"VOLCENGINE_ACCESS_KEY": "a-id", "VOLCENGINE_SECRET_KEY": "a-secret"}
	bytePlusB := m{"BYTEPLUS_ACCESS_KEY": "b-id", "BYTEPLUS_SECRET_KEY": "b-secret"}
	international := m{"volcengine.account_type": "International"}
	role := m{"VOLCENGINE_ASSUME_ROLE_TRN": "r1"}
	oidc := m{"VOLCENGINE_ASSUME_ROLE_WITH_OIDC_TRN": "r2", "VOLCENGINE_ASSUME_ROLE_WITH_OIDC_TOKEN": simulator.IdentityToken}
	sdkOIDC := m{"VOLCENGINE_OIDC_ROLE_TRN": "r3", "VOLCENGINE_OIDC_TOKEN_FILE": "~/token"}

	return map[string]setUp{
		// One source.
		"variables":           {env: keysA, caller: "a", origin: "^VOLCENGINE_ACCESS_KEY and VOLCENGINE_SECRET_KEY$"},
		"active profile":      {files: active("temp"), caller: "temp", origin: `^profile "temp" in ~/.volcengine/config.json$`},
		"named profile":       {env: m{"VOLCENGINE_PROFILE": "a"}, files: active(""), caller: "a"},
		"CLI's variable":      {env: m{"VOLCSTACK_PROFILE": "a"}, files: active(""), caller: "a"},
		"file elsewhere":      {env: m{"VOLCENGINE_CLI_CONFIG_FILE": "~/c.json"}, files: m{"c.json": files[config]}, caller: "b"},
		"role variables":      {env: with(keysA, role), caller: "a>r1", origin: `then role "r1"$`},
		"OIDC variables":      {env: oidc, caller: "oidc>r2"},
		"the SDKs' OIDC":      {env: sdkOIDC, files: token, caller: "oidc>r3"},
		"keys beat OIDC":      {env: with(keysA, oidc), caller: "a"},
		"BytePlus":            {written: international, env: with(keysA, role, bytePlusB), files: active("temp"), caller: "b", origin: "^BYTEPLUS_ACCESS_KEY"},
		"BytePlus role":       {written: international, env: with(bytePlusB, m{"BYTEPLUS_ASSUME_ROLE_TRN": "r4"}), caller: "b>r4"},
		"BytePlus, old names": {written: international, env: keysA, caller: "a"},

		// The provider block decides.
		"profile over variables": {written: m{"volcengine.profile": "temp"}, env: keysA, files: files, caller: "temp"},
		"role block":             {written: m{roleBlock: "", roleBlock + ".assume_role_trn": "r5", roleBlock + ".policy": `{"a": 1}`}, env: with(keysA, role), files: files, caller: "a>r5"},
		"OIDC block":             {written: m{oidcBlock: "", oidcBlock + ".role_trn": "r6", oidcBlock + ".oidc_token_file": "~/token"}, env: keysA, files: files, caller: "oidc>r6"},

		// The official order decides, and another tool differs.
		"keys and an active profile": {env: keysA, files: files, caller: "a", warning: cliUsesB},
		"named and active":           {env: m{"VOLCENGINE_PROFILE": "a"}, files: files, caller: "a", warning: cliUsesB},
		"keys and a role profile":    {env: keysA, files: active("role"), caller: "a", warning: `profile "role"`},
		"profile and OIDC":           {env: with(oidc, m{"VOLCENGINE_PROFILE": "b"}), files: files, caller: "b", warning: "volcengine provider would use OIDC"},
		"active and the SDKs' OIDC":  {env: sdkOIDC, files: files, caller: "b", warning: "SDKs would use OIDC by VOLCENGINE_OIDC_ROLE_TRN"},
		"the SDKs' keys":             {env: with(keysA, m{"VOLC_ACCESSKEY": "b-id"}), caller: "a", warning: "SDKs would use VOLC_ACCESSKEY"},

		"nothing":               {refusal: "no Volcengine credentials.*VOLCENGINE_ACCESS_KEY"},
		"blank variables":       {env: m{"VOLCENGINE_ACCESS_KEY": "", "VOLCENGINE_SECRET_KEY": ""}, files: files, refusal: "VOLCENGINE_ACCESS_KEY is set but empty"},
		"blank at BytePlus":     {written: international, env: with(keysA, m{"BYTEPLUS_ACCESS_KEY": ""}), refusal: "BYTEPLUS_ACCESS_KEY is set but empty"},
		"other brand's profile": {written: international, files: files, refusal: "no BytePlus credentials"},
		"other brand's keys":    {env: bytePlusB, files: files, refusal: "BYTEPLUS_ACCESS_KEY is set.*account_type"},
		"only the SDKs'":        {env: m{"VOLC_ACCESSKEY": "a-id"}, files: files, refusal: "VOLC_ACCESSKEY"},
		"instance role":         {env: m{"VOLCENGINE_ECS_METADATA": "web"}, files: files, refusal: "VOLCENGINE_ECS_METADATA"},
		"chain is off":          {env: with(sdkOIDC, m{"VOLCENGINE_DISABLE_DEFAULT_CREDENTIALS": "true"}), refusal: "DISABLE_DEFAULT_CREDENTIALS turns"},
		"unsupported mode":      {files: active("role"), refusal: `mode "ramrolearn", which is not supported`},
		"mistyped profile":      {env: m{"VOLCENGINE_PROFILE": "prdo"}, files: files, refusal: `no profile "prdo"`},
		"one name twice":        {files: m{config: `{"current": "a", "profiles": {"a": {}, "a": {}}}`}, refusal: "the same name twice"},
		"OIDC and a role":       {env: with(oidc, role), refusal: "which account is meant is unclear"},
		"SDK's file":            {files: m{".volc/config": "{}"}, refusal: "~/.volc/config is in the format of an SDK"},
	}
}

func TestVolcengineHosts(t *testing.T) {
	international, role := m{"volcengine.account_type": "International"}, m{"VOLCENGINE_ASSUME_ROLE_TRN": "r"}
	wantHosts(t, "volcengine", map[string]hostCase{
		"domestic":      {want: "cdn.volcengineapi.com/"},
		"BytePlus":      {written: international, want: "cdn.byteplusapi.com/"},
		"role":          {env: role, want: "sts.volcengineapi.com/"},
		"BytePlus role": {written: international, env: role, want: "open.byteplusapi.com/"},
		"OIDC": {
			written: m{"volcengine.assume_role_with_oidc": "", "volcengine.assume_role_with_oidc.role_trn": "r", "volcengine.assume_role_with_oidc.oidc_token": "t"},
			want:    "sts.volcengineapi.com/",
		},
	})
}
