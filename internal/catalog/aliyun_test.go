package catalog_test

import (
	"strings"
	"syscall"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func init() { setUps["aliyun_refresh"] = aliyunSetUps() }

var aliyunProfiles = withProgram(`{"current": "b", "profiles": [
	{"name": "a", "mode": "AK", "access_key_id": " a-id", "access_key_secret": "a-secret\n", "sts_token": "left over"},
	{"name": "b", "mode": "AK", "access_key_id": "b-id", "access_key_secret": "b-secret"},
	{"name": "temp", "mode": "StsToken", "access_key_id": "temp-id", "access_key_secret": "temp-secret", "sts_token": "temp-token"},
	{"name": "role", "mode": "RamRoleArn", "access_key_id": "a-id", "access_key_secret": "a-secret", "ram_role_arn": "r1", "expired_seconds": 900.0},
	{"name": "chain", "mode": "ChainableRamRoleArn", "source_profile": "role", "ram_role_arn": "r2"},
	{"name": "self", "mode": "ChainableRamRoleArn", "source_profile": "role", "ram_role_arn": "r1"},
	{"name": "ping", "mode": "ChainableRamRoleArn", "source_profile": "pong", "ram_role_arn": "r1"},
	{"name": "pong", "mode": "ChainableRamRoleArn", "source_profile": "ping", "ram_role_arn": "r1"},
	{"name": "orphan", "mode": "ChainableRamRoleArn", "source_profile": "gone", "ram_role_arn": "r1"},
	{"name": "ecs", "mode": "EcsRamRole", "ram_role_name": "web", "access_key_id": "a-id", "access_key_secret": "a-secret"},
	{"name": "nameless", "mode": "EcsRamRole"},
	{"name": "oidc", "mode": "OIDC", "oidc_provider_arn": "p", "oidc_token_file": "~/token", "ram_role_arn": "r1", "access_key_id": "b-id", "access_key_secret": "b-secret"},
	{"name": "sso", "mode": "CloudSSO", "cloud_sso_sign_in_url": "https://sso.example.com/x/login", "cloud_sso_account_id": "1",
	 "cloud_sso_access_config": "ac", "access_token": "` + simulator.IdentityToken + `", "cloud_sso_access_token_expire": 99999999999},
	{"name": "oauth", "mode": "OAuth", "oauth_site_type": "intl",
	 "oauth_access_token": "` + simulator.IdentityToken + `", "oauth_access_token_expire": 99999999999},
	{"name": "saved", "mode": "OAuth", "oauth_access_token": "old", "oauth_access_token_expire": 1,
	 "access_key_id": "temp-id", "access_key_secret": "temp-secret", "sts_token": "temp-token", "sts_expiration": 99999999999},
	{"name": "stale", "mode": "CloudSSO", "access_key_id": "temp-id", "access_key_secret": "temp-secret", "sts_expiration": 1},
	{"name": "command", "mode": "External", "process_command": "PROGRAM 0 '{\"access_key_id\": \"b-id\", \"access_key_secret\": \"b-secret\"}'"},
	{"name": "chatty", "mode": "External", "process_command": "PROGRAM 0 b-secret"},
	{"name": "failing", "mode": "External", "process_command": "PROGRAM 3 b-secret"},
	{"name": "region", "mode": "RamRoleArn", "access_key_id": "a-id", "access_key_secret": "a-secret", "ram_role_arn": "r1", "sts_region": "x.example/#"},
	{"name": "delegating", "mode": "External",
	 "process_command": "PROGRAM 0 '{\"mode\": \"RamRoleArn\", \"ram_role_arn\": \"r5\", \"access_key_id\": \"b-id\", \"access_key_secret\": \"b-secret\"}'"},
	{"name": "uri", "mode": "CredentialsURI", "credentials_uri": "http://127.0.0.1:1/x-secret"},
	{"name": "modeless", "mode": "", "access_key_id": "a-id", "access_key_secret": "a-secret"},
	{"name": "typed", "mode": "ramrolearn", "access_key_id": "a-id", "access_key_secret": "a-secret", "ram_role_arn": "r1", "expired_seconds": "900"},
	{"name": "twin", "mode": "AK", "access_key_id": "a-id", "access_key_secret": "a-secret"},
	{"name": "twin", "mode": "AK", "access_key_id": "b-id", "access_key_secret": "b-secret"},
	{"name": "rsa", "mode": "RsaKeyPair"},
	{"name": "keyless", "mode": "AK"}
]}`)

func aliyunSetUps() map[string]setUp {
	const (
		config    = ".aliyun/config.json"
		roleBlock = "aliyun.assume_role"
		oidcBlock = "aliyun.assume_role_with_oidc"
		ini       = "[default]\r\ntype = access_key\r\naccess_key_id = a-id\r\naccess_key_secret = a-secret\r\n"
		cliUsesB  = `the aliyun CLI would use profile "b" in ~/.aliyun/config.json`
	)
	token := m{"token": simulator.IdentityToken + "\r\n"}
	files := with(token, m{config: aliyunProfiles})
	activating := func(name string) string {
		return strings.Replace(aliyunProfiles, `"current": "b"`, `"current": "`+name+`"`, 1)
	}
	active := func(name string) m { return with(token, m{config: activating(name)}) }
	both := with(files, m{"other.json": activating("a")})
	profile := func(name string) m { return m{"aliyun.profile": name} }
	keysA := m{"ALIBABA_CLOUD_ACCESS_KEY_ID": "a-id", "ALIBABA_CLOUD_ACCESS_KEY_SECRET": "a-secret"}
	keysB := m{"aliyun.access_key": "b-id", "aliyun.secret_key": "b-secret"}
	blank := m{"ALICLOUD_ACCESS_KEY": "", "ALICLOUD_SECRET_KEY": ""}
	role := m{"ALIBABA_CLOUD_ROLE_ARN": "r3"}
	oidc := with(role, m{"ALIBABA_CLOUD_OIDC_PROVIDER_ARN": "p", "ALIBABA_CLOUD_OIDC_TOKEN_FILE": "~/token"})
	chinese := `{"current": "生产", "profiles": [{"name": "生产", "mode": "AK", "access_key_id": "a-id", "access_key_secret": "a-secret"},
		{"name": "测试", "mode": "AK", "access_key_id": "b-id", "access_key_secret": "b-secret"}]}`

	return map[string]setUp{
		// One source.
		"new variables":          {env: keysA, caller: "a", origin: "^ALIBABA_CLOUD_ACCESS_KEY_ID and ALIBABA_CLOUD_ACCESS_KEY_SECRET$"},
		"old variables":          {env: m{"ALICLOUD_ACCESS_KEY": " b-id\n", "ALICLOUD_SECRET_KEY": "\u00a0\"b-secret\""}, caller: "b"},
		"third spelling":         {env: m{"ALIBABACLOUD_ACCESS_KEY_ID": "b-id", "ALIBABACLOUD_ACCESS_KEY_SECRET": "b-secret"}, caller: "b"},
		"active profile":         {files: files, caller: "b", origin: `^profile "b" in ~/.aliyun/config.json$`},
		"no current":             {files: m{config: `{"profiles": [{"name": "default", "access_key_id": "a-id", "access_key_secret": "a-secret"}]}`}, caller: "a"},
		"named profile":          {env: m{"ALICLOUD_PROFILE": "a"}, files: files, caller: "a"},
		"same keys twice":        {env: keysA, files: active("a"), caller: "a"},
		"file elsewhere":         {env: m{"ALIBABA_CLOUD_PROFILE": "a", "ALIBABA_CLOUD_CREDENTIALS_FILE": "~/other.json"}, files: m{"other.json": aliyunProfiles}, caller: "a"},
		"instance role":          {env: m{"ALIBABA_CLOUD_ECS_METADATA": "web"}, caller: "instance>web", origin: `ALIBABA_CLOUD_ECS_METADATA, "web"`},
		"OIDC variables":         {env: oidc, files: token, caller: "oidc>r3", origin: `ALIBABA_CLOUD_OIDC_TOKEN_FILE, then role "r3"`},
		"GBK":                    {files: m{config: inGBK(chinese)}, refusal: "Save it as UTF-8"},
		"GBK, named":             {written: profile("测试"), files: m{config: inGBK(chinese)}, refusal: "Save it as UTF-8"},
		"GBK in another profile": {written: profile("b"), files: m{config: inGBK(strings.Replace(chinese, "测试", "b", 1))}, caller: "b"},
		"GBK in a key":           {written: profile("b"), files: m{config: inGBK(strings.NewReplacer("测试", "b", "b-id", "密").Replace(chinese))}, refusal: "Save it as UTF-8"},
		"broken CLI files":       {env: keysA, files: m{config: "{"}, caller: "a"},

		// Each mode.
		"AK":                    {written: profile("a"), files: files, caller: "a"},
		"StsToken":              {written: profile("temp"), files: files, caller: "temp"},
		"RamRoleArn":            {written: profile("role"), files: files, caller: "a>r1", origin: `^profile "role" in .*, then role "r1"$`},
		"ChainableRamRoleArn":   {written: profile("chain"), files: files, caller: "a>r1>r2", origin: `"r1", for profile "chain", then role "r2"$`},
		"a role assumes itself": {written: profile("self"), files: files, caller: "a>r1>r1"},
		"EcsRamRole":            {files: active("ecs"), caller: "instance>web"},
		"OIDC":                  {files: active("oidc"), caller: "oidc>r1"},
		"CloudSSO":              {files: active("sso"), caller: "sso"},
		"OAuth":                 {files: active("oauth"), caller: "oauth"},
		"OAuth with saved keys": {files: active("saved"), caller: "temp"},
		"External":              {env: m{"ALIBABA_CLOUD_PROFILE": "command"}, files: files, caller: "b"},
		"External, then a role": {files: active("delegating"), caller: "b>r5", origin: `^profile "delegating" .*, then role "r5"$`},
		"no mode":               {written: profile("modeless"), files: files, caller: "a"},
		"no mode, with a role":  {env: role, files: active("modeless"), caller: "a>r3", origin: "with ALIBABA_CLOUD_ROLE_ARN"},
		"mode in lower case":    {files: active("typed"), caller: "a>r1"},

		// The provider block decides.
		"keys over variables":    {written: keysB, env: with(keysA, m{"ALICLOUD_PROFILE": "role"}), files: files, caller: "b", origin: "`aliyun.access_key`", warning: officialUses + `.*then role "r1".*ALICLOUD_PROFILE`},
		"secret in a variable":   {written: m{"aliyun.access_key": "a-id"}, env: keysA, files: files, caller: "a"},
		"token in a variable":    {written: m{"aliyun.access_key": "temp-id", "aliyun.secret_key": "temp-secret"}, env: m{"ALIBABA_CLOUD_SECURITY_TOKEN": "temp-token"}, caller: "temp"},
		"profile over variables": {written: profile("b"), env: keysA, files: active("a"), caller: "b", warning: officialUses + "ALIBABA_CLOUD_ACCESS_KEY_ID"},
		"profile, blank keys":    {written: with(profile("b"), m{"aliyun.access_key": "", "aliyun.secret_key": ""}), env: keysA, files: files, caller: "b"},
		"file":                   {written: m{"aliyun.shared_credentials_file": "~/other.json"}, files: both, caller: "a"},
		"profile role, own keys": {written: with(keysB, profile("role")), files: files, caller: "b>r1"},
		"role block":             {written: m{roleBlock: ""}, env: with(keysA, role), files: files, caller: "a>r3"},
		"block replaces role":    {written: with(profile("role"), m{roleBlock: "", roleBlock + ".role_arn": "r3"}), files: files, caller: "a>r3"},
		"OIDC block":             {written: m{oidcBlock: ""}, env: with(oidc, keysA), files: files, caller: "oidc>r3", warning: officialUses + "ALIBABA_CLOUD_ACCESS_KEY_ID"},
		"keys beside OIDC":       {written: with(keysB, m{oidcBlock: ""}), env: oidc, caller: "b"},
		"role name is text":      {written: m{"aliyun.ecs_role_name": "../a b?c#d"}, env: keysA, caller: "instance>../a b?c#d", warning: officialUses + "ALIBABA_CLOUD_ACCESS_KEY_ID"},

		// The official order decides, and another tool differs.
		"keys and an active profile":   {env: keysA, files: files, caller: "a", warning: "read with ALIBABA_CLOUD_ACCESS_KEY_ID.*" + cliUsesB + ".*one of these: ALIBABA_CLOUD_ACCESS_KEY_ID, ~/.aliyun/config.json.*`aliyun.allowed_account_ids`"},
		"keys and a named profile":     {env: with(keysA, m{"ALICLOUD_PROFILE": "b"}), files: files, caller: "a", warning: cliUsesB},
		"keys and a login":             {env: keysA, files: active("sso"), caller: "a", warning: `profile "sso"`},
		"keys and an RSA profile":      {env: keysA, files: active("rsa"), caller: "a", warning: `profile "rsa"`},
		"keys, profile ignored":        {env: with(keysA, m{"ALIBABA_CLOUD_IGNORE_PROFILE": "TRUE"}), files: files, caller: "a"},
		"two spellings of keys":        {env: with(keysA, m{"ALICLOUD_ACCESS_KEY": "b-id", "ALICLOUD_SECRET_KEY": "b-secret"}), caller: "b", warning: "CLI would use ALIBABA_CLOUD_ACCESS_KEY_ID"},
		"two spellings of profile":     {env: m{"ALICLOUD_PROFILE": "a", "ALIBABACLOUD_PROFILE": "b"}, files: files, caller: "a", warning: cliUsesB},
		"the OSS SDKs' keys":           {env: m{"OSS_ACCESS_KEY_ID": "a-id"}, files: files, caller: "b", warning: "OSS SDKs would use OSS_ACCESS_KEY_ID.*one of these: OSS_ACCESS_KEY_ID, ~/"},
		"what picks the CLI's profile": {env: with(keysA, m{"ALIBABACLOUD_PROFILE": "b"}), files: active("a"), caller: "a", warning: "one of these: ALIBABACLOUD_PROFILE, "},
		"a file that gives no keys":    {written: m{"aliyun.shared_credentials_file": "~/.aliyun/config.json"}, env: keysA, files: files, caller: "a", warning: cliUsesB},
		"role variable, no block":      {env: with(keysA, role), caller: "a", warning: `CLI would use .*then role "r3"`},
		"instance role and profile":    {env: m{"ALIBABA_CLOUD_ECS_METADATA": "web"}, files: files, caller: "instance>web", warning: cliUsesB},
		"blank keys, named profile":    {env: with(blank, m{"ALICLOUD_PROFILE": "a"}), files: files, caller: "a", warning: "ALICLOUD_ACCESS_KEY is set but empty"},
		"keys left in OIDC":            {env: m{"ALICLOUD_PROFILE": "oidc"}, files: files, caller: "oidc>r1", warning: "alicloud provider would use the keys left in"},
		"OIDC beside a URI": {
			env:    m{"ALICLOUD_PROFILE": "p", "ALIBABA_CLOUD_CREDENTIALS_URI": "http://127.0.0.1:1/x-secret"},
			files:  with(token, m{config: `{"profiles": [{"name": "p", "mode": "OIDC", "oidc_provider_arn": "p", "oidc_token_file": "~/token", "ram_role_arn": "r1"}]}`}),
			caller: "oidc>r1", warning: "alicloud provider would use ALIBABA_CLOUD_CREDENTIALS_URI",
		},
		"SDK file, static profile": {
			env:    m{"ALIBABA_CLOUD_PROFILE": "b", "ALIBABA_CLOUD_CONFIG_FILE": "~/other.json"},
			files:  with(files, m{"other.json": `{"profiles": [{"name": "b", "mode": "AK", "access_key_id": "a-id", "access_key_secret": "a-secret"}]}`}),
			caller: "b", warning: `SDKs would use profile "b" in ~/other.json`,
		},
		"SDK file, dynamic profile": {
			env:    m{"ALIBABA_CLOUD_PROFILE": "sso", "ALIBABA_CLOUD_CONFIG_FILE": "~/other.json"},
			files:  with(files, m{"other.json": `{"profiles": [{"name": "sso", "mode": "AK", "access_key_id": "a-id", "access_key_secret": "a-secret"}]}`}),
			caller: "a", warning: `CLI would use profile "sso" in ~/.aliyun`,
		},

		// The official provider finds nothing.
		"CLI's profile variable": {env: m{"ALIBABACLOUD_PROFILE": "a"}, files: files, caller: "a"},
		"CLI's key variables":    {env: m{"ALICLOUD_ACCESS_KEY_ID": "a-id", "ALICLOUD_ACCESS_KEY_SECRET": "a-secret"}, caller: "a", origin: "^ALICLOUD_ACCESS_KEY_ID"},
		"SDK file":               {env: m{"ALIBABA_CLOUD_CONFIG_FILE": "~/other.json"}, files: both, caller: "a", warning: cliUsesB},
		"OIDC and a profile":     {env: oidc, files: files, caller: "oidc>r3", warning: cliUsesB},

		"nothing":              {refusal: "`aliyun.access_key` .*ALIBABA_CLOUD_ACCESS_KEY_ID.*`aliyun.secret_key` .*ALICLOUD_SECRET_KEY"},
		"blank arguments":      {written: m{"aliyun.access_key": "", "aliyun.secret_key": ""}, env: keysA, files: files, refusal: "`aliyun.access_key` is empty"},
		"blank variables":      {env: blank, files: files, refusal: "ALICLOUD_ACCESS_KEY is set but empty"},
		"blank profile":        {env: m{"ALIBABACLOUD_PROFILE": " "}, files: files, refusal: "ALIBABACLOUD_PROFILE is set but empty"},
		"blank CLI key":        {env: m{"ALICLOUD_ACCESS_KEY_ID": ""}, files: files, refusal: "ALICLOUD_ACCESS_KEY_ID is set but empty"},
		"half a pair":          {env: m{"ALICLOUD_ACCESS_KEY": "b-id"}, files: files, refusal: "ALICLOUD_ACCESS_KEY is set, but `aliyun.secret_key`"},
		"only a token":         {env: m{"ALICLOUD_SECURITY_TOKEN": "t"}, files: files, refusal: "a security token is set"},
		"half of OIDC":         {env: m{"ALIBABA_CLOUD_OIDC_TOKEN_FILE": "~/token"}, files: files, refusal: "OIDC_TOKEN_FILE is set, but .*OIDC_PROVIDER_ARN"},
		"token for a path":     {env: with(oidc, m{"ALIBABA_CLOUD_OIDC_TOKEN_FILE": simulator.IdentityToken}), refusal: "ALIBABA_CLOUD_OIDC_TOKEN_FILE names: " + syscall.ENOENT.Error()},
		"unprefixed variables": {env: m{"ACCESS_KEY_ID": "a-id", "ACCESS_KEY_SECRET": "a-secret"}, refusal: "would use ACCESS_KEY_ID"},
		"profile ignored":      {env: m{"ALIBABACLOUD_IGNORE_PROFILE": "TRUE"}, files: files, refusal: "ALIBABACLOUD_IGNORE_PROFILE turns"},
		"profile disabled":     {env: m{"ALIBABA_CLOUD_CLI_PROFILE_DISABLED": "true"}, files: files, refusal: "CLI_PROFILE_DISABLED turns"},
		"anonymous":            {env: m{"ALIBABA_CLOUD_PROFILE_MODE": "anonymous"}, files: active("modeless"), refusal: `PROFILE_MODE has mode "Anonymous"`},
		"bearer token":         {env: m{"ALIBABA_CLOUD_BEARER_TOKEN": "x-token"}, refusal: `BEARER_TOKEN has mode "BearerToken"`},
		"commands are off":     {env: m{"ALIBABA_CLOUD_DISABLE_EXTERNAL_PROCESS": "1"}, files: active("command"), refusal: "DISABLE_EXTERNAL_PROCESS turns off"},
		"URIs are off":         {env: m{"ALIBABA_CLOUD_DISABLE_EXTERNAL_PROCESS": "True"}, files: active("uri"), refusal: "DISABLE_EXTERNAL_PROCESS turns off"},
		"metadata is off":      {env: m{"ALIBABA_CLOUD_ECS_METADATA": "web", "ALIBABA_CLOUD_ECS_METADATA_DISABLED": "true"}, refusal: "METADATA_DISABLED"},
		"one name twice":       {files: active("twin"), refusal: `more than one profile "twin"`},
		"undecodable":          {files: m{config: "{\"current\": \"\xff\"}"}, refusal: "Save it as UTF-8"},
		"INI file named":       {env: m{"ALIBABA_CLOUD_CREDENTIALS_FILE": "~/ini"}, files: with(files, m{"ini": ini}), refusal: "is an INI file.*ALIBABA_CLOUD_CREDENTIALS_FILE"},
		"INI file, profile":    {env: m{"ALIBABA_CLOUD_CREDENTIALS_FILE": "~/ini", "ALIBABA_CLOUD_PROFILE": "default"}, files: m{"ini": ini}, refusal: "INI file.*Unset ALIBABA_CLOUD_CREDENTIALS_FILE"},
		"SDK's own file":       {files: m{".alibabacloud/credentials": ini}, refusal: "~/.alibabacloud/credentials is in the format of an SDK"},
		"the first CLI's file": {files: m{".aliyuncli/credentials": ini}, refusal: "~/.aliyuncli/credentials is in the format"},
		"line break in key":    {written: with(keysB, m{"aliyun.security_token": "x\r\nHost: y"}), refusal: "line break"},
		"mistyped profile":     {written: profile("prdo"), env: keysA, files: files, refusal: `no profile "prdo" in ~/.aliyun/config.json`},
		"mistyped for the CLI": {env: m{"ALIBABACLOUD_PROFILE": "prdo"}, files: files, refusal: `no profile "prdo"`},
		"no file":              {written: profile("a"), refusal: `config\.json`},
		"mistyped file":        {written: m{"aliyun.shared_credentials_file": "~/typo"}, files: files, refusal: "typo"},
		"broken file":          {files: m{config: "{\n\"k\": a-secret}"}, refusal: `config.json is not valid JSON \(line 2\)$`},
		"cycle":                {files: active("ping"), refusal: "source_profile forms a cycle"},
		"missing source":       {files: active("orphan"), refusal: `no profile "gone"`},
		"unnamed role":         {files: active("nameless"), refusal: "needs ram_role_name"},
		"expired login":        {files: active("stale"), refusal: "CloudSSO login .* has expired"},
		"command prints":       {files: active("chatty"), refusal: "process_command .* is not valid JSON"},
		"command fails":        {files: active("failing"), refusal: "exit status 3"},
		"region is no host":    {files: active("region"), refusal: "sts_region"},
		"unsupported mode":     {files: active("rsa"), refusal: `mode "RsaKeyPair", which is not supported`},
		"profile lacks key":    {files: active("keyless"), refusal: "needs access_key_id"},
		"block lacks role":     {written: m{roleBlock: ""}, env: keysA, refusal: "`aliyun.assume_role.role_arn`.* is not set"},
	}
}

func TestAlibabaHosts(t *testing.T) {
	const (
		unmoved  = "dcdn.aliyuncs.com/ vod.cn-shanghai.aliyuncs.com/ "
		everyone = unmoved + "site.oss-cn-hangzhou.aliyuncs.com/ "
		domestic = unmoved + "cdn.aliyuncs.com/ esa.cn-hangzhou.aliyuncs.com/ "
	)
	role := m{"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "r"}
	profile := func(fields string) m {
		return m{".aliyun/config.json": `{"profiles": [{"name": "p", "mode": "RamRoleArn", "access_key_id": "a", "access_key_secret": "b", "ram_role_arn": "r", ` + fields + `}]}`}
	}
	region := m{"ALIBABA_CLOUD_STS_REGION": "CN-Beijing"}
	wantHosts(t, "aliyun", map[string]hostCase{
		"domestic":      {want: everyone + "cdn.aliyuncs.com/ esa.cn-hangzhou.aliyuncs.com/"},
		"international": {env: m{"ALIBABA_CLOUD_ACCOUNT_TYPE": "intl"}, want: everyone + "cdn.ap-southeast-1.aliyuncs.com/ esa.ap-southeast-1.aliyuncs.com/"},
		"overrides": {
			written: m{"aliyun.endpoints.cdn": "a.example.com"}, env: m{"ALIBABA_CLOUD_ENDPOINT_ESA": "c.example.com", "ESA_ENDPOINT": "unused.example.com"},
			want: everyone + "a.example.com/ c.example.com/",
		},
		"OSS inside the cloud": {written: m{"aliyun.endpoints.oss": "oss-cn-hangzhou-internal.aliyuncs.com"}, want: domestic + "site.oss-cn-hangzhou-internal.aliyuncs.com/"},
		"OSS elsewhere":        {written: m{"aliyun.endpoints.oss": "gateway.example.com/oss"}, want: domestic + "gateway.example.com/oss/site/"},
		"role":                 {written: role, want: "sts.aliyuncs.com/"},
		"international role":   {written: with(role, m{"aliyun.account_type": "International"}), want: "sts.ap-southeast-1.aliyuncs.com/"},
		"STS region":           {written: role, env: region, want: "sts.cn-beijing.aliyuncs.com/"},
		"STS in a VPC":         {written: role, env: with(region, m{"ALIBABA_CLOUD_VPC_ENDPOINT_ENABLED": "TRUE"}), want: "sts-vpc.cn-beijing.aliyuncs.com/"},
		"STS endpoint":         {written: role, env: with(region, m{"ALIBABA_CLOUD_STS_ENDPOINT": "d.example.com"}), want: "d.example.com/"},
		"profile's region":     {written: m{"aliyun.profile": "p"}, env: region, files: profile(`"sts_region": "cn-qingdao", "enable_vpc": true`), want: "sts-vpc.cn-qingdao.aliyuncs.com/"},
		"profile's endpoint":   {written: m{"aliyun.profile": "p"}, env: m{"ALIBABA_CLOUD_STS_ENDPOINT": "d.example.com"}, files: profile(`"sts_endpoint": "e.example.com"`), want: "e.example.com/"},
	})
}
