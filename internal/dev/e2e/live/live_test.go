//go:build live

// Package live reads real accounts, for whoever has keys. It changes nothing, and
// only `make testacc` builds it.
package live

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func TestEveryProduct(t *testing.T) {
	for _, p := range probe.OnePerProduct() {
		t.Run(p.Name, func(t *testing.T) {
			needCredentials(t, probe.SignIns[p.Product().Vendor.BlockName])
			p.Text = liveArguments(t, p)
			if err := sandbox.IsolateProcess(t.TempDir()); err != nil {
				t.Fatal(err)
			}
			resource.Test(t, resource.TestCase{
				ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
					"cdnquota": providerserver.NewProtocol6WithError(provider.New("test")()),
				},
				Steps: []resource.TestStep{{
					Config: p.DataSource("0") + fmt.Sprintf("output \"reported\" { value = data.cdnquota_%s.q.%s != null }",
						p.Name, cmp.Or(p.LiveFigure, "url.remaining")),
					ConfigStateChecks: []statecheck.StateCheck{statecheck.ExpectKnownOutputValue("reported", knownvalue.Bool(true))},
				}},
			})
		})
	}
}

// needCredentials wants a variable. A CLI's active profile is not enough: nobody
// should reach an account by accident.
func needCredentials(t *testing.T, signIn probe.SignIn) {
	t.Helper()
	var variables []string
	for _, source := range signIn.Sources {
		if (settings.Values{LookupEnv: os.LookupEnv}).Get(source) != "" {
			return
		}
		variables = append(variables, source.Variables[0])
	}
	t.Skipf("no credentials: set %s", strings.Join(variables, " or "))
}

func liveArguments(t *testing.T, p probe.Probe) map[string]string {
	t.Helper()
	arguments := maps.Clone(p.Text)
	for name, variable := range p.Live {
		arguments[name] = os.Getenv(variable)
		if arguments[name] == "" {
			t.Skipf("nothing to read: set %s", strings.Join(slices.Sorted(maps.Values(p.Live)), " and "))
		}
	}
	return arguments
}
