package session_test

import (
	"context"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// permissionsOf makes every kind of read from the vendor, and returns the permissions that its calls name.
func permissionsOf(t *testing.T, block string) (named []string) {
	t.Helper()
	clouds := simulated(t)
	var mu sync.Mutex
	run, err := session.New(settings.Values{LookupEnv: clienttest.Lookup(clouds.Environment())}, session.Options{
		WrapNetwork: clienttest.LoopbackOnly,
		Observe: func(_ context.Context, e transport.Exchange, _ string) {
			mu.Lock()
			defer mu.Unlock()
			named = append(named, e.Permission)
		},
	})
	must(t, err)
	var requests []session.Request
	for _, read := range probe.OnePerProduct() {
		requests = append(requests, read.Request())
	}
	for _, store := range stores {
		// OSS needs one more call for a bucket that has no quota.
		open := simulator.Meter{Product: store, Scope: "open", Name: "storage"}
		must(t, clouds.Set(open, simulator.Count(0, 0)))
		requests = append(requests, uploadOf(open, folderOf(t, t.TempDir(), m{"a": ""}), ""))
	}
	for _, request := range requests {
		if request.Product.Vendor.BlockName != block {
			continue
		}
		if outcome := run.Judge(t.Context(), request); outcome.Failure != nil {
			t.Fatal(said(outcome))
		}
	}
	return slices.DeleteFunc(named, func(permission string) bool { return permission == "" })
}

func TestTheGuidesPoliciesHaveJustTheActionsThatTheClientsName(t *testing.T) {
	for block, inAdvice := range map[string][]string{"aliyun": nil, "tencent": nil, "huawei": {huawei.ListVersionsPermission}} {
		granted := grantedBy(t, block)
		if want := words.Distinct(append(permissionsOf(t, block), inAdvice...)); !slices.Equal(words.Distinct(granted), want) {
			t.Errorf("%s: the policy grants %q, and the client names %q", block, granted, want)
		}
	}
}

func grantedBy(t *testing.T, name string) (granted []string) {
	t.Helper()
	content, err := os.ReadFile("../../examples/authentication/policies/" + name + ".json") //nolint:gosec // The repository's own.
	must(t, err)
	var policy struct{ Statement []struct{ Action []string } }
	must(t, json.Unmarshal(content, &policy))
	for _, statement := range policy.Statement {
		granted = append(granted, statement.Action...)
	}
	return granted
}

func TestThePurgePoliciesHaveJustTheActionsThatAPurgeNames(t *testing.T) {
	var mu sync.Mutex
	named := map[string][]string{}
	for _, cdn := range probe.CDNs {
		w, block := newPurgeWorld(t, cdn, nil), cdn.Product().Vendor.BlockName
		var err error
		w.run, err = session.New(settings.Values{LookupEnv: clienttest.Lookup(w.Environment())}, session.Options{
			WrapNetwork: clienttest.LoopbackOnly,
			Observe: func(_ context.Context, e transport.Exchange, _ string) {
				mu.Lock()
				defer mu.Unlock()
				if e.Purpose.HasTargets() && e.Permission != "" {
					named[block] = append(named[block], e.Permission)
				}
			},
		})
		must(t, err)
		p := w.purgeOf(probe.Pages(1), probe.Site+"a/")
		p.Prefetch = probe.Pages(1)
		w.send(t.Context(), p)
	}
	for _, block := range []string{"aliyun", "tencent"} {
		if granted, want := words.Distinct(grantedBy(t, block+"-purge")), words.Distinct(named[block]); !slices.Equal(granted, want) {
			t.Errorf("%s: the policy grants %q, and the client names %q", block, granted, want)
		}
	}
	guide, err := os.ReadFile("../../docs/guides/authentication.md")
	must(t, err)
	for _, permission := range slices.Concat(named["ucloud"], named["volcengine"]) {
		if !strings.Contains(string(guide), "`"+permission+"`") {
			t.Errorf("the guide lacks %s", permission)
		}
	}
}
