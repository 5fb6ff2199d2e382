package catalog_test

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// connections are the clients of one run.
type connections map[*catalog.Vendor]catalog.Connection

func connect(carrier *transport.Client, values settings.Values) connections {
	all := connections{}
	for _, vendor := range catalog.Vendors {
		all[vendor] = vendor.Connect(carrier, values)
	}
	return all
}

func (c connections) read(ctx context.Context, p probe.Probe) (quota.Reading, error) {
	found, err := c[p.Product().Vendor].Read(ctx, p.Product(), p.Arguments())
	return found.Reading, err
}

func TestEveryProductHasAProbe(t *testing.T) {
	if len(probe.OnePerProduct()) != len(catalog.Products) {
		t.Errorf("there are %d probes for %d products", len(probe.OnePerProduct()), len(catalog.Products))
	}
	for _, vendor := range catalog.Vendors {
		if signIn := probe.SignIns[vendor.BlockName]; signIn.Role == "" || len(signIn.Sources) == 0 {
			t.Errorf("%s has no way to sign in", vendor.Name)
		}
	}
}

func TestAReplyWithoutTheCallsFieldsIsAnError(t *testing.T) {
	for _, body := range []string{
		`{}`, `null`, `[]`, `"ok"`, `{"healthy":true}`, `{"RequestId":"r"}`, `{"Response":null}`, `{"Response":{"RequestId":"r"}}`,
		`{"code":0}`, `{"code":0,"data":[]}`, `{"RetCode":0}`, `{"RetCode":0,"Action":"OtherResponse"}`, `<OtherResponse/>`,
		`{"ResponseMetadata":{},"Result":{}}`, `<ListBucketResult><Size>1</Size></ListBucketResult>`, `<Error/>`, ``,
	} {
		for _, p := range probe.All {
			reading, err := connect(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil)).read(t.Context(), p)
			if _, isFailure := errors.AsType[*transport.Failure](err); !isFailure {
				t.Errorf("%s took %s for %+v (error %v)", p.Name, body, reading, err)
			}
		}
	}
}

// hostCase is a machine with the simulator's keys, and the first hosts that it calls.
// They have a scheme only if that is not https.
type hostCase struct {
	written, env, files m
	want                string
}

// wantHosts reads all of a vendor's products. The network is a function: no host is
// contacted.
func wantHosts(t *testing.T, block string, cases map[string]hostCase) {
	t.Helper()
	for name, c := range cases {
		var mu sync.Mutex
		got := map[string]bool{}
		all := connect(clienttest.Handling(func(_ http.ResponseWriter, r *http.Request) {
			mu.Lock()
			defer mu.Unlock()
			got[strings.TrimPrefix(r.URL.Scheme+"://", "https://")+r.URL.Host+r.URL.Path] = true
		}), clienttest.Machine{Written: c.written, Env: with(simulator.KeyVariables(), c.env), Files: c.files}.Values(t))
		for _, p := range probe.All {
			if p.Product().Vendor.BlockName == block {
				_, _ = all.read(t.Context(), p)
			}
		}
		mu.Lock()
		if want := slices.Sorted(strings.FieldsSeq(c.want)); !slices.Equal(slices.Sorted(maps.Keys(got)), want) {
			t.Errorf("%s: called %v, want %v", name, got, want)
		}
		mu.Unlock()
	}
}
