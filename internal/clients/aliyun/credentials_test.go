package aliyun

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/clienttest"
)

type (
	m       = clienttest.Map
	machine = clienttest.Machine
)

const profiles = `{"current": "b", "profiles": [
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
	{"name": "oidc", "mode": "OIDC", "oidc_provider_arn": "p", "oidc_token_file": "~/token", "ram_role_arn": "r1"},
	{"name": "sso", "mode": "CloudSSO", "cloud_sso_sign_in_url": "https://sso.example.com/x/login", "cloud_sso_account_id": "1",
	 "cloud_sso_access_config": "ac", "access_token": "` + simulator.IdentityToken + `", "cloud_sso_access_token_expire": 99999999999},
	{"name": "oauth", "mode": "OAuth", "oauth_site_type": "intl",
	 "oauth_access_token": "` + simulator.IdentityToken + `", "oauth_access_token_expire": 99999999999},
	{"name": "saved", "mode": "OAuth", "oauth_access_token": "old", "oauth_access_token_expire": 1,
	 "access_key_id": "temp-id", "access_key_secret": "temp-secret", "sts_token": "temp-token", "sts_expiration": 99999999999},
	{"name": "stale", "mode": "CloudSSO", "access_key_id": "temp-id", "access_key_secret": "temp-secret", "sts_expiration": 1},
	{"name": "command", "mode": "External", "process_command": "echo '{\"access_key_id\": \"b-id\", \"access_key_secret\": \"b-secret\"}'"},
	{"name": "chatty", "mode": "External", "process_command": "echo b-secret"},
	{"name": "failing", "mode": "External", "process_command": "sh -c 'echo b-secret >&2; exit 3'"},
	{"name": "region", "mode": "RamRoleArn", "access_key_id": "a-id", "access_key_secret": "a-secret", "ram_role_arn": "r1", "sts_region": "x.example/#"},
	{"name": "rsa", "mode": "RsaKeyPair"},
	{"name": "keyless", "mode": "AK"}
]}`

var (
	files = m{".aliyun/config.json": profiles, "token": simulator.IdentityToken + "\r\n"}
	keysA = m{"ALIBABA_CLOUD_ACCESS_KEY_ID": "a-id", "ALIBABA_CLOUD_ACCESS_KEY_SECRET": "a-secret"}
	keysB = m{"aliyun.access_key": "b-id", "aliyun.secret_key": "b-secret"}
)

func withProfile(name string) machine {
	return machine{Written: m{"aliyun.profile": name}, Files: files}
}

func TestCredentials(t *testing.T) {
	roleVariables := clienttest.Merged(keysA, m{"ALIBABA_CLOUD_ROLE_ARN": "r3"})
	oidcVariables := m{"ALIBABA_CLOUD_ROLE_ARN": "r3", "ALIBABA_CLOUD_OIDC_PROVIDER_ARN": "p", "ALIBABA_CLOUD_OIDC_TOKEN_FILE": "~/token"}

	for name, c := range map[string]clienttest.CredentialCase{
		"new variables":   {Machine: machine{Env: keysA, Files: files}, Caller: "a"},
		"third spelling":  {Machine: machine{Env: m{"ALIBABACLOUD_ACCESS_KEY_ID": "b-id", "ALIBABACLOUD_ACCESS_KEY_SECRET": "b-secret"}}, Caller: "b"},
		"old beats new":   {Machine: machine{Env: clienttest.Merged(keysA, m{"ALICLOUD_ACCESS_KEY": " b-id\n", "ALICLOUD_SECRET_KEY": "\u00a0b-secret"})}, Caller: "b"},
		"arguments first": {Machine: machine{Written: keysB, Env: keysA}, Caller: "b"},
		"token": {Machine: machine{
			Written: m{"aliyun.access_key": "temp-id", "aliyun.secret_key": "temp-secret"}, Env: m{"ALIBABA_CLOUD_SECURITY_TOKEN": "temp-token"},
		}, Caller: "temp"},
		"variables beat a profile": {Machine: machine{Written: m{"aliyun.profile": "b"}, Env: keysA, Files: files}, Caller: "a"},
		"empty arguments hide variables": {Machine: machine{
			Written: m{"aliyun.access_key": "", "aliyun.secret_key": "", "aliyun.profile": "b"}, Env: keysA, Files: files,
		}, Caller: "b"},
		"active profile": {Machine: machine{Files: files}, Caller: "b"},
		"file elsewhere": {Machine: machine{
			Env: m{"ALIBABA_CLOUD_PROFILE": "a", "ALIBABA_CLOUD_CREDENTIALS_FILE": "~/other.json"}, Files: m{"other.json": profiles},
		}, Caller: "a"},

		"StsToken":                {Machine: withProfile("temp"), Caller: "temp"},
		"RamRoleArn":              {Machine: withProfile("role"), Caller: "a>r1"},
		"ChainableRamRoleArn":     {Machine: withProfile("chain"), Caller: "a>r1>r2"},
		"a role assumes itself":   {Machine: withProfile("self"), Caller: "a>r1>r1"},
		"EcsRamRole":              {Machine: withProfile("ecs"), Caller: "instance>web"},
		"OIDC":                    {Machine: withProfile("oidc"), Caller: "oidc>r1"},
		"CloudSSO":                {Machine: withProfile("sso"), Caller: "sso"},
		"OAuth":                   {Machine: withProfile("oauth"), Caller: "oauth"},
		"OAuth with saved keys":   {Machine: withProfile("saved"), Caller: "temp"},
		"External":                {Machine: withProfile("command"), Caller: "b"},
		"profile role, other key": {Machine: machine{Written: clienttest.Merged(keysB, m{"aliyun.profile": "role"}), Files: files}, Caller: "b>r1"},

		"role variables need a block": {Machine: machine{Env: roleVariables}, Caller: "a"},
		"role block":                  {Machine: machine{Written: m{AssumeRoleBlock: ""}, Env: roleVariables}, Caller: "a>r3"},
		"block replaces profile role": {Machine: machine{
			Written: m{"aliyun.profile": "role", AssumeRoleBlock: "", "aliyun.assume_role.role_arn": "r3"}, Files: files,
		}, Caller: "a>r3"},
		"OIDC block":        {Machine: machine{Written: m{OIDCBlock: ""}, Env: oidcVariables, Files: files}, Caller: "oidc>r3"},
		"keys beat OIDC":    {Machine: machine{Written: clienttest.Merged(keysB, m{OIDCBlock: ""}), Env: oidcVariables}, Caller: "b"},
		"instance role":     {Machine: machine{Env: m{"ALIBABA_CLOUD_ECS_METADATA": "web"}, Files: files}, Caller: "instance>web"},
		"role name is text": {Machine: machine{Written: m{"aliyun.ecs_role_name": "../a b?c#d"}}, Caller: "instance>../a b?c#d"},

		"nothing":           {Error: "`aliyun.access_key` .*ALIBABA_CLOUD_ACCESS_KEY_ID.*`aliyun.secret_key` .*ALICLOUD_SECRET_KEY"},
		"blank keys":        {Machine: machine{Written: m{"aliyun.access_key": "", "aliyun.secret_key": ""}, Env: keysA, Files: files}, Error: "`aliyun.access_key` is empty"},
		"half a pair":       {Machine: machine{Env: m{"ALICLOUD_ACCESS_KEY": "b-id"}, Files: files}, Error: "is set, but `aliyun.secret_key`"},
		"only a token":      {Machine: machine{Env: m{"ALICLOUD_SECURITY_TOKEN": "t"}, Files: files}, Error: "a security token is set"},
		"line break in key": {Machine: machine{Written: clienttest.Merged(keysB, m{"aliyun.security_token": "x\r\nHost: y"})}, Error: "line break"},
		"mistyped profile":  {Machine: machine{Written: m{"aliyun.profile": "prdo"}, Env: keysA, Files: files}, Error: `no profile "prdo" in ~/.aliyun/config.json`},
		"no file":           {Machine: machine{Written: m{"aliyun.profile": "a"}}, Error: `config\.json`},
		"mistyped file":     {Machine: machine{Written: m{"aliyun.shared_credentials_file": "~/typo"}, Files: files}, Error: "typo"},
		"broken file":       {Machine: machine{Files: m{".aliyun/config.json": "{\n\"k\": a-secret}"}}, Error: `config.json is not valid JSON \(line 2\)$`},
		"cycle":             {Machine: withProfile("ping"), Error: "source_profile forms a cycle"},
		"missing source":    {Machine: withProfile("orphan"), Error: `no profile "gone"`},
		"unnamed role":      {Machine: withProfile("nameless"), Error: "needs ram_role_name"},
		"expired login":     {Machine: withProfile("stale"), Error: "CloudSSO login .* has expired"},
		"command prints":    {Machine: withProfile("chatty"), Error: "process_command .* is not valid JSON"},
		"command fails":     {Machine: withProfile("failing"), Error: "exit status 3"},
		"region is no host": {Machine: withProfile("region"), Error: "sts_region"},
		"unsupported mode":  {Machine: withProfile("rsa"), Error: `mode "RsaKeyPair", which is not supported`},
		"profile lacks key": {Machine: withProfile("keyless"), Error: "needs access_key_id"},
		"block lacks role":  {Machine: machine{Written: m{AssumeRoleBlock: ""}, Env: keysA}, Error: "`aliyun.assume_role.role_arn`.* is not set"},
		"metadata is off": {Machine: machine{
			Env: m{"ALIBABA_CLOUD_ECS_METADATA": "web", "ALIBABA_CLOUD_ECS_METADATA_DISABLED": "true"},
		}, Error: "METADATA_DISABLED"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.Run(t, func(carrier *transport.Client, values settings.Values) func(context.Context) error {
				client := New(carrier, values)
				return func(ctx context.Context) error {
					_, err := client.CDNRefresh(ctx)
					return err
				}
			})
		})
	}
}

func TestCredentialsURI(t *testing.T) {
	var signedBy string
	carrier := clienttest.Handling(func(w http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		switch {
		case r.URL.Host != "keys.example.com":
			signedBy = r.Header.Get("X-Acs-Security-Token")
			_, _ = io.WriteString(w, `{"UrlRemain":"1"}`)
		case r.URL.RawQuery == "pass=open-sesame" && user+password == "mepw":
			_, _ = io.WriteString(w, `{"Code":"Success","AccessKeyId":"id","AccessKeySecret":"s","SecurityToken":"issued"}`)
		default:
			_, _ = io.WriteString(w, `{"Code":"Refused `+r.URL.RawQuery+`"}`)
		}
	})
	read := func(uri string) error {
		_, err := New(carrier, machine{Written: m{"aliyun.credentials_uri": uri}}.Values(t)).CDNRefresh(t.Context())
		return err
	}
	if err := read("https://me:pw@keys.example.com/v1?pass=open-sesame"); err != nil || signedBy != "issued" {
		t.Errorf("got error %v and token %q", err, signedBy)
	}
	for _, uri := range []string{"https://keys.example.com/v1?pass=open-barley", "keys:%open-barley"} {
		if err := read(uri); err == nil || strings.Contains(err.Error(), "barley") {
			t.Errorf("got error %v, want one that does not quote the URI", err)
		}
	}
}

func TestAssumeRoleParameters(t *testing.T) {
	clouds, options := clienttest.Simulated(t)
	const policy = `{"Statement": [{"Action": "cdn:Describe*"}]}`
	_, err := New(transport.New(options), clienttest.WithKeys(m{
		AssumeRoleBlock: "", RoleARN.Path: "acs:ram::1:role/r", RolePolicy.Path: policy, RoleExternalID.Path: "x+y", RoleSeconds.Path: "900",
	})).CDNRefresh(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want := url.Values{
		"RoleArn": {"acs:ram::1:role/r"}, "RoleSessionName": {"terraform"}, "DurationSeconds": {"900"}, "Policy": {policy}, "ExternalId": {"x+y"},
	}
	if got := clouds.Calls()[0].Parameters; got.Encode() != want.Encode() {
		t.Errorf("got %v, want %v", got, want)
	}
}
