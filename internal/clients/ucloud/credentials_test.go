package ucloud

import (
	"context"
	"net/http"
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

var (
	files = m{
		".ucloud/credential.json": `[{"profile": "a", "public_key": "a-id", "private_key": "a-secret"},
			{"profile": "b", "public_key": "b-id", "private_key": " b-secret"}, {"profile": "login", "auth_mode": "oauth"}, {"profile": "keyless"}]`,
		".ucloud/config.json": `[{"profile": "a", "region": "hk"}, {"profile": "b", "active": true, "region": "cn-gd", "project_id": "org-b"}]`,
	}
	keysA = m{"UCLOUD_PUBLIC_KEY": "a-id", "UCLOUD_PRIVATE_KEY": "a-secret"}
)

func withProfile(name string) machine {
	return machine{Env: clienttest.Merged(keysA, m{"UCLOUD_PROFILE": name}), Files: files}
}

func TestCredentials(t *testing.T) {
	temporary := m{"ucloud.public_key": "temp-id", "ucloud.private_key": "temp-secret", "ucloud.security_token": "temp-token"}
	for name, c := range map[string]clienttest.CredentialCase{
		"variables":          {Machine: machine{Env: keysA, Files: files}, Caller: "a"},
		"arguments first":    {Machine: machine{Written: temporary, Env: keysA}, Caller: "temp"},
		"profile beats keys": {Machine: machine{Written: temporary, Env: m{"UCLOUD_PROFILE": "a"}, Files: files}, Caller: "a"},
		"active profile":     {Machine: machine{Files: files}, Caller: "b"},
		"file elsewhere": {Machine: machine{
			Env: m{"UCLOUD_PROFILE": "b", "UCLOUD_SHARED_CREDENTIAL_FILE": "~/c.json"}, Files: m{"c.json": files[".ucloud/credential.json"]},
		}, Caller: "b"},
		"role": {Machine: machine{Written: m{AssumeRoleBlock: "", RoleURN.Path: "r1"}, Env: keysA}, Caller: "a>r1"},

		"nothing":          {Error: "`ucloud.public_key` .or UCLOUD_PUBLIC_KEY. and `ucloud.private_key` .or UCLOUD_PRIVATE_KEY"},
		"blank profile":    {Machine: machine{Written: m{"ucloud.profile": " "}, Files: files}, Error: "`ucloud.profile` is empty"},
		"half a pair":      {Machine: machine{Env: m{"UCLOUD_PUBLIC_KEY": "a-id"}, Files: files}, Error: "is set, but `ucloud.private_key`"},
		"mistyped profile": {Machine: withProfile("prdo"), Error: `no profile "prdo" in ~/.ucloud/credential.json`},
		"OAuth":            {Machine: withProfile("login"), Error: "OAuth login, which is not supported"},
		"no keys in it":    {Machine: withProfile("keyless"), Error: "needs public_key and private_key"},
		"Cloud Shell":      {Machine: machine{Env: m{"CLOUD_SHELL": "true"}}, Error: "Cloud Shell cookie .* not supported"},
		"wrong shape": {Machine: machine{
			Env: m{"UCLOUD_PROFILE": "a"}, Files: m{".ucloud/credential.json": `{"private_key": "a-secret"}`},
		}, Error: "credential.json has a value of the wrong type"},
		"block lacks role": {Machine: machine{Written: m{AssumeRoleBlock: ""}, Env: keysA}, Error: "role_urn` is not set"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.Run(t, func(carrier *transport.Client, values settings.Values) func(context.Context) error {
				client := New(carrier, values)
				return func(ctx context.Context) error {
					_, err := client.UCDNRefresh(ctx, "ucdn-1", "")
					return err
				}
			})
		})
	}
}

func TestRegionAndProjectDefaults(t *testing.T) {
	for want, c := range map[string]struct {
		env   m
		query UFileQuery
	}{
		"cn-gd org-b":     {},
		"hk org-env":      {env: m{"UCLOUD_REGION": "hk", "UCLOUD_PROJECT_ID": "org-env"}},
		"us-ca org&a=b c": {m{"UCLOUD_REGION": "hk"}, UFileQuery{Region: "us-ca", ProjectID: "org&a=b c"}},
	} {
		clouds, options := clienttest.Simulated(t)
		clouds.AddKey(simulator.Key{ID: "b-id", Secret: "b-secret", Owner: "b"})
		c.query.Types = storageQuery.Types
		if _, err := New(transport.New(options), machine{Env: c.env, Files: files}.Values(t)).UFile(t.Context(), c.query); err != nil {
			t.Fatal(err)
		}
		if sent := clouds.Calls()[0].Parameters; sent.Get("Region")+" "+sent.Get("ProjectId") != want {
			t.Errorf("sent %v, want %s", sent, want)
		}
	}

	_, err := New(clienttest.Answering(http.StatusOK, ""), machine{Env: keysA}.Values(t)).UFile(t.Context(), storageQuery)
	if err == nil || !strings.Contains(err.Error(), "UCLOUD_REGION") {
		t.Errorf("got %v, want an error that names the variable", err)
	}
}
