package catalog_test

import (
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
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
	role := m{"VOLCENGINE_ASSUME_ROLE_TRN": "r1", "VOLCENGINE_ASSUME_ROLE_SESSION_NAME": "s"}
	bytePlusRole := m{"BYTEPLUS_ASSUME_ROLE_TRN": "r4", "BYTEPLUS_ASSUME_ROLE_SESSION_NAME": "s"}
	bytePlusFiles := with(files, m{".byteplus/config.json": active("a")[config]})
	oidc := m{"VOLCENGINE_ASSUME_ROLE_WITH_OIDC_TRN": "r2", "VOLCENGINE_ASSUME_ROLE_WITH_OIDC_TOKEN": simulator.IdentityToken}
	sdkOIDC := m{"VOLCENGINE_OIDC_ROLE_TRN": "r3", "VOLCENGINE_OIDC_TOKEN_FILE": "~/token"}

	return map[string]setUp{
		// One source.
		"variables":        {env: keysA, caller: "a", origin: "^VOLCENGINE_ACCESS_KEY and VOLCENGINE_SECRET_KEY$"},
		"active profile":   {files: active("temp"), caller: "temp", origin: `^profile "temp" in ~/.volcengine/config.json$`},
		"named profile":    {env: m{"VOLCENGINE_PROFILE": "a"}, files: active(""), caller: "a"},
		"CLI's variable":   {env: m{"VOLCSTACK_PROFILE": "a"}, files: active(""), caller: "a"},
		"file elsewhere":   {env: m{"VOLCENGINE_CLI_CONFIG_FILE": "~/c.json"}, files: m{"c.json": files[config]}, caller: "b"},
		"role variables":   {env: with(keysA, role), caller: "a>r1", origin: `then role "r1"$`},
		"OIDC variables":   {env: oidc, caller: "oidc>r2"},
		"the SDKs' OIDC":   {env: sdkOIDC, files: token, caller: "oidc>r3"},
		"keys beat OIDC":   {env: with(keysA, oidc), caller: "a"},
		"BytePlus":         {written: international, env: with(keysA, role, bytePlusB), files: active("temp"), caller: "b", origin: "^BYTEPLUS_ACCESS_KEY"},
		"BytePlus role":    {written: international, env: with(bytePlusB, bytePlusRole), caller: "b>r4"},
		"BytePlus profile": {written: international, files: bytePlusFiles, caller: "a", origin: "~/.byteplus/config.json"},
		"BytePlus, named":  {written: with(international, m{"volcengine.profile": "temp"}), files: m{".byteplus/config.json": active("")[config]}, caller: "temp"},
		"BytePlus file":    {written: international, env: m{"BYTEPLUS_PROFILE": "b", "BYTEPLUS_FILE_PATH": "~/c", "VOLCENGINE_PROFILE": "a"}, files: m{"c": files[config]}, caller: "b"},
		"BytePlus OIDC":    {written: international, env: with(sdkOIDC, m{"BYTEPLUS_OIDC_ROLE_TRN": "r7", "BYTEPLUS_OIDC_TOKEN_FILE": "~/token"}), files: token, caller: "oidc>r7"},
		"BytePlus role, stray keys": {
			written: with(international, m{"volcengine.access_key": "b-id", "volcengine.secret_key": "b-secret"}),
			env:     with(keysA, role, bytePlusRole, m{"VOLCENGINE_SESSION_TOKEN": "x-token"}), caller: "b>r4",
		},
		"Volcengine beside BytePlus": {env: with(keysA, bytePlusB, bytePlusRole, m{"BYTEPLUS_ACCESSKEY": "b-id"}), files: m{".byteplus/config.json": files[config]}, caller: "a"},

		// The provider block decides.
		"profile over variables": {written: m{"volcengine.profile": "temp"}, env: keysA, files: files, caller: "temp", warning: officialUses + "VOLCENGINE_ACCESS_KEY"},
		"role block":             {written: m{roleBlock: "", roleBlock + ".assume_role_trn": "r5", roleBlock + ".policy": `{"a": 1}`}, env: with(keysA, role), files: files, caller: "a>r5"},
		"OIDC block":             {written: m{oidcBlock: "", oidcBlock + ".role_trn": "r6", oidcBlock + ".oidc_token_file": "~/token"}, env: keysA, files: files, caller: "oidc>r6", warning: officialUses + "VOLCENGINE_ACCESS_KEY"},

		// The official order decides, and another tool differs.
		"keys and an active profile":   {env: keysA, files: files, caller: "a", warning: cliUsesB},
		"named and active":             {env: m{"VOLCENGINE_PROFILE": "a"}, files: files, caller: "a", warning: cliUsesB},
		"keys and a role profile":      {env: keysA, files: active("role"), caller: "a", warning: `profile "role"`},
		"profile and OIDC":             {env: with(oidc, m{"VOLCENGINE_PROFILE": "b"}), files: files, caller: "b", warning: "volcengine provider would use OIDC"},
		"active and the SDKs' OIDC":    {env: sdkOIDC, files: files, caller: "b", warning: "SDKs would use OIDC by VOLCENGINE_OIDC_ROLE_TRN"},
		"a role with no session":       {env: with(keysA, m{"VOLCENGINE_ASSUME_ROLE_TRN": "r1"}), caller: "a>r1", warning: "no role, since VOLCENGINE_ASSUME_ROLE_SESSION_NAME"},
		"the purging SDK's file":       {env: keysA, files: m{".volc/config": `{"ak": "b-id", "sk": "b-secret"}`}, caller: "a", warning: "one of these: VOLCENGINE_ACCESS_KEY, ~/.volc/config"},
		"that file has the same":       {env: keysA, files: m{".volc/config": `{"ak": "a-id", "sk": "a-secret"}`}, caller: "a"},
		"BytePlus keys and bp":         {written: international, env: bytePlusB, files: bytePlusFiles, caller: "b", warning: `bp CLI would use profile "a"`},
		"BytePlus's purging SDK":       {written: international, env: with(bytePlusB, m{"BYTEPLUS_ACCESSKEY": "a-id"}), caller: "b", warning: "BytePlus SDKs would use BYTEPLUS_ACCESSKEY"},
		"and its file":                 {written: international, env: bytePlusB, files: m{".byteplus/config": `{"ak":"a-id"}`}, caller: "b", warning: "keys in ~/.byteplus/config"},
		"the SDKs' older variable":     {env: m{"VOLCSTACK_PROFILE": "a"}, files: files, caller: "b", warning: `SDKs would use profile "a".*VOLCSTACK_PROFILE`},
		"a BytePlus profile, no brand": {env: m{"BYTEPLUS_PROFILE": "a"}, files: bytePlusFiles, caller: "b", warning: "BytePlus's tools would use the profile that BYTEPLUS_PROFILE names.*account_type"},
		"a BytePlus profile, a brand":  {written: m{"volcengine.account_type": "Domestic"}, env: m{"BYTEPLUS_PROFILE": "a"}, files: bytePlusFiles, caller: "b"},
		"the SDKs' keys":               {env: with(keysA, m{"VOLC_ACCESSKEY": "b-id"}), caller: "a", warning: "SDKs would use VOLC_ACCESSKEY"},

		"nothing":                  {refusal: "no Volcengine credentials.*VOLCENGINE_ACCESS_KEY"},
		"blank variables":          {env: m{"VOLCENGINE_ACCESS_KEY": "", "VOLCENGINE_SECRET_KEY": ""}, files: files, refusal: "VOLCENGINE_ACCESS_KEY is set but empty"},
		"blank at BytePlus":        {written: international, env: with(keysA, m{"BYTEPLUS_ACCESS_KEY": ""}), refusal: "BYTEPLUS_ACCESS_KEY is set but empty"},
		"other brand's profile":    {written: international, files: files, refusal: "no BytePlus credentials"},
		"other brand's keys":       {env: bytePlusB, files: files, refusal: "BYTEPLUS_ACCESS_KEY is set.*account_type"},
		"Volcengine's at BytePlus": {written: international, env: keysA, refusal: "VOLCENGINE_ACCESS_KEY is set, but it belongs to Volcengine.*BYTEPLUS_ACCESS_KEY"},
		"its file at BytePlus":     {written: with(international, m{"volcengine.profile": "a"}), files: files, refusal: "BytePlus CLI profiles.*byteplus"},
		"only the SDKs'":           {env: m{"VOLC_ACCESSKEY": "a-id"}, files: files, refusal: "VOLC_ACCESSKEY"},
		"instance role":            {env: m{"VOLCENGINE_ECS_METADATA": "web"}, files: files, refusal: "VOLCENGINE_ECS_METADATA"},
		"chain is off":             {env: with(sdkOIDC, m{"VOLCENGINE_DISABLE_DEFAULT_CREDENTIALS": "true"}), refusal: "DISABLE_DEFAULT_CREDENTIALS turns"},
		"unsupported mode":         {files: active("role"), refusal: `mode "ramrolearn", which is not supported`},
		"mistyped profile":         {env: m{"VOLCENGINE_PROFILE": "prdo"}, files: files, refusal: `no profile "prdo"`},
		"one name twice":           {files: m{config: `{"current": "a", "profiles": {"a": {}, "a": {}}}`}, refusal: "the same name twice"},
		"OIDC and a role":          {env: with(oidc, role), refusal: "unclear which account you mean"},
		"SDK's file":               {files: m{".volc/config": "{}"}, refusal: "~/.volc/config is in the format of an SDK"},
	}
}

func TestVolcengineHosts(t *testing.T) {
	international, role := m{"volcengine.account_type": "International"}, m{"VOLCENGINE_ASSUME_ROLE_TRN": "r"}
	wantHosts(t, "volcengine", map[string]hostCase{
		"domestic":      {want: "cdn.volcengineapi.com/"},
		"BytePlus":      {written: international, want: "cdn.byteplusapi.com/"},
		"role":          {env: role, want: "sts.volcengineapi.com/"},
		"BytePlus role": {written: international, env: m{"BYTEPLUS_ASSUME_ROLE_TRN": "r"}, want: "sts.ap-southeast-1.byteplusapi.com/"},
		"OIDC": {
			written: m{"volcengine.assume_role_with_oidc": "", "volcengine.assume_role_with_oidc.role_trn": "r", "volcengine.assume_role_with_oidc.oidc_token": "t"},
			want:    "sts.volcengineapi.com/",
		},
	})
}
