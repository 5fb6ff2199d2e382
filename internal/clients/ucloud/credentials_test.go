package ucloud

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type (
	m       = clienttest.Map
	machine = clienttest.Machine
)

var (
	files = m{
		".ucloud/credential.json": `[{"profile": "a", "public_key": "a-id", "private_key": "a-secret"},
			{"profile": "b", "public_key": "b-id", "private_key": " b-secret"}, {"profile": "login", "auth_mode": "oauth"}, {"profile": "keyless"}]`,
		".ucloud/config.json": `[{"profile": "a", "region": "hk"}, {"profile": "b", "active": true, "region": "cn-gd", "project_id": "org-b", "channel_key": "ch_1"}]`,
	}
	keysA = m{"UCLOUD_PUBLIC_KEY": "a-id", "UCLOUD_PRIVATE_KEY": "a-secret"}
)

func TestRegionAndProjectDefaults(t *testing.T) {
	for want, c := range map[string]struct {
		env   m
		query UFileQuery
	}{
		"cn-gd org-b":     {},
		"hk org-env":      {env: m{"UCLOUD_REGION": "HK", "UCLOUD_PROJECT_ID": "org-env"}},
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

func TestAProfilesChannelKeyIsSent(t *testing.T) {
	for name, want := range map[string]string{"a": "", "b": "ch_1"} {
		var got []string
		carrier := clienttest.Handling(func(_ http.ResponseWriter, r *http.Request) { got = r.Header["Channel-Key"] })
		_, _ = New(carrier, machine{Env: m{"UCLOUD_PROFILE": name}, Files: files}.Values(t)).UCDNRefresh(t.Context(), "ucdn-1", "")
		if !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("profile %s sent %q, want %q", name, got, want)
		}
	}
}
