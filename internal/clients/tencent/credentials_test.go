package tencent

import (
	"context"
	"net/url"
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

var (
	files = m{
		".tccli/default.credential": `{"secretId": "b-id ", "secretKey": "b-secret"}`,
		".tccli/role.credential":    `{"secretId": "a-id", "secretKey": "a-secret", "role-arn": "r1", "role-session-name": "s"}`,
		".tccli/login.credential":   `{"type": "oauth", "secretId": "temp-id", "secretKey": "temp-secret", "token": "temp-token", "expiresAt": 99999999999.5, "oauth": {}}`,
		".tccli/stale.credential":   `{"type": "sso", "secretId": "temp-id", "secretKey": "temp-secret", "token": "temp-token", "expiresAt": 1}`,
		".tccli/cvm.credential":     `{"type": "cvm-role"}`,
		".tccli/broken.credential":  `{"secretKey": "a-secret"`,
		"token.json":                `{"web_identity_token": "` + simulator.IdentityToken + `"}`,
		"token.txt":                 simulator.IdentityToken + "\n",
		"role.json":                 `{"role_arn": "r4"}`,
	}
	keysA         = m{"TENCENTCLOUD_SECRET_ID": "a-id", "TENCENTCLOUD_SECRET_KEY": "a-secret"}
	roleVariables = m{"TENCENTCLOUD_ASSUME_ROLE_ARN": "r2", "TENCENTCLOUD_ASSUME_ROLE_SESSION_NAME": "s"}
)

func withProfile(name string) machine {
	return machine{Env: m{"TENCENTCLOUD_PROFILE": name}, Files: files}
}

func TestCredentials(t *testing.T) {
	roleBlock := m{AssumeRoleBlock: "", "tencent.assume_role.role_arn": "r3"}
	for name, c := range map[string]clienttest.CredentialCase{
		"variables":           {Machine: machine{Env: keysA, Files: files}, Caller: "a"},
		"arguments first":     {Machine: machine{Written: m{"tencent.secret_id": "b-id", "tencent.secret_key": "b-secret"}, Env: keysA}, Caller: "b"},
		"default profile":     {Machine: machine{Env: m{"TCCLI_PROFILE": "role"}, Files: files}, Caller: "b"},
		"tccli's own profile": {Machine: machine{Env: m{"TCCLI_PROFILE": "x"}, Files: m{".tccli/x.credential": files[".tccli/role.credential"]}}, Caller: "a>r1"},
		"folder elsewhere": {Machine: machine{
			Env: m{"TENCENTCLOUD_SHARED_CREDENTIALS_DIR": "~/d"}, Files: m{"d/default.credential": files[".tccli/default.credential"]},
		}, Caller: "b"},
		"login":                   {Machine: withProfile("login"), Caller: "temp"},
		"profile role":            {Machine: withProfile("role"), Caller: "a>r1"},
		"keys skip a profile":     {Machine: machine{Written: m{"tencent.profile": "role"}, Env: keysA, Files: files}, Caller: "a"},
		"role without a block":    {Machine: machine{Env: clienttest.Merged(keysA, roleVariables)}, Caller: "a>r2"},
		"block of the same role":  {Machine: machine{Written: m{AssumeRoleBlock: ""}, Env: clienttest.Merged(keysA, roleVariables)}, Caller: "a>r2"},
		"roles chain":             {Machine: machine{Written: clienttest.Merged(roleBlock, m{"tencent.profile": "role"}), Env: roleVariables, Files: files}, Caller: "a>r1>r2>r3"},
		"instance role beats key": {Machine: machine{Env: clienttest.Merged(keysA, m{"TENCENTCLOUD_CAM_ROLE_NAME": "web"})}, Caller: "instance>web"},
		"instance role, then one": {Machine: machine{Written: clienttest.Merged(roleBlock, m{"tencent.cam_role_name": "a/b c"})}, Caller: "instance>a/b c>r3"},
		"web identity variables": {Machine: machine{
			Env: clienttest.Merged(roleVariables, m{"TENCENTCLOUD_ASSUME_ROLE_WEB_IDENTITY_TOKEN": simulator.IdentityToken}),
		}, Caller: "oidc>r2"},
		"web identity files": {Machine: machine{
			Written: m{WebIdentityBlock: "", WebTokenFile.Path: "~/token.json"},
			Env:     clienttest.Merged(keysA, m{"TENCENTCLOUD_ASSUME_ROLE_ARNN_FILE": "~/role.json"}), Files: files,
		}, Caller: "oidc>r4"},
		"bare token file": {Machine: machine{
			Written: m{WebIdentityBlock: "", WebTokenFile.Path: "~/token.txt"}, Env: roleVariables, Files: files,
		}, Caller: "oidc>r2"},

		"nothing": {Error: "`tencent.secret_id` .or TENCENTCLOUD_SECRET_ID. and `tencent.secret_key` .or TENCENTCLOUD_SECRET_KEY"},
		"blank key": {Machine: machine{
			Written: m{"tencent.secret_id": ""}, Env: m{"TCCLI_PROFILE": "x"}, Files: m{".tccli/x.credential": files[".tccli/default.credential"]},
		}, Error: "`tencent.secret_id` is empty"},
		"half a pair":      {Machine: machine{Env: m{"TENCENTCLOUD_SECRET_KEY": "a-secret"}, Files: files}, Error: "is set, but `tencent.secret_id`"},
		"mistyped profile": {Machine: withProfile("prdo"), Error: `profile "prdo".*prdo\.credential`},
		"profile as path":  {Machine: withProfile("../.tccli/role"), Error: "must not be a path"},
		"broken profile":   {Machine: withProfile("broken"), Error: "broken.credential is not valid JSON"},
		"expired login":    {Machine: withProfile("stale"), Error: "has expired"},
		"unnamed role":     {Machine: withProfile("cvm"), Error: "cvm-role.*TENCENTCLOUD_CAM_ROLE_NAME"},
		"half a role":      {Machine: machine{Env: clienttest.Merged(keysA, m{"TENCENTCLOUD_ASSUME_ROLE_ARN": "r2"})}, Error: "SESSION_NAME is not"},
		"bad duration": {Machine: machine{
			Env: clienttest.Merged(keysA, roleVariables, m{"TENCENTCLOUD_ASSUME_ROLE_SESSION_DURATION": "2h"}),
		}, Error: "SESSION_DURATION.* whole number"},
		"SAML":       {Machine: machine{Env: clienttest.Merged(keysA, m{"TENCENTCLOUD_ASSUME_ROLE_SAML_ASSERTION": "x-secret"})}, Error: "SAML sign-in is not supported"},
		"MFA":        {Machine: machine{Env: clienttest.Merged(keysA, m{"TENCENTCLOUD_MFA_CERTIFICATION_TOKEN_CODE": "1"})}, Error: "MFA certification is not supported"},
		"pod OIDC":   {Machine: machine{Env: m{"TKE_ROLE_ARN": "r"}}, Error: "enable_pod_oidc"},
		"bad domain": {Machine: machine{Env: clienttest.Merged(keysA, m{"TENCENTCLOUD_DOMAIN": "x@example.com/"})}, Error: "must be a domain name"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.Run(t, func(carrier *transport.Client, values settings.Values) func(context.Context) error {
				client := New(carrier, values)
				return func(ctx context.Context) error {
					if _, err := client.EdgeOnePurge(ctx, "zone-1"); err != nil {
						return err
					}
					_, err := client.LegacyPurge(ctx)
					return err
				}
			})
		})
	}
}

func TestAssumeRoleParameters(t *testing.T) {
	clouds, options := clienttest.Simulated(t)
	_, err := New(transport.New(options), clienttest.WithKeys(m{
		AssumeRoleBlock: "", RoleARN.Path: "r", RolePolicy.Path: `{"a":1}`, RoleExternalID.Path: "x", RoleSourceIdentity.Path: "ci",
	})).EdgeOnePurge(t.Context(), "zone-1")
	if err != nil {
		t.Fatal(err)
	}
	want := url.Values{
		"RoleArn": {"r"}, "RoleSessionName": {"terraform"}, "DurationSeconds": {"7200"},
		"Policy": {"%7B%22a%22%3A1%7D"}, "ExternalId": {"x"}, "SourceIdentity": {"ci"},
	}
	if got := clouds.Calls()[0].Parameters; got.Encode() != want.Encode() {
		t.Errorf("got %v, want %v", got, want)
	}
}
