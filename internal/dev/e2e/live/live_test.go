//go:build live

// Package live reads real accounts, for whoever has keys. It purges one URL if a variable names it, and changes
// nothing else. Only `make testacc` builds it.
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

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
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

// CDNQUOTA_TEST_PURGE is the product and its flags, as in "tencent_purge --area mainland".
func TestOnePurge(t *testing.T) {
	address, product := os.Getenv("CDNQUOTA_TEST_PURGE_URL"), strings.Fields(cmp.Or(os.Getenv("CDNQUOTA_TEST_PURGE"), "aliyun_refresh"))
	if address == "" {
		t.Skip("nothing to purge: set CDNQUOTA_TEST_PURGE_URL, and CDNQUOTA_TEST_PURGE for another CDN than aliyun_refresh")
	}
	if len(product) == 0 || catalog.ProductNamed(product[0]) == nil {
		t.Fatal("CDNQUOTA_TEST_PURGE must start with the name of a product")
	}
	needCredentials(t, probe.SignIns[catalog.ProductNamed(product[0]).Vendor.BlockName])
	var printed strings.Builder
	code := command.Run(t.Context(), command.Process{
		Version: "test", Args: slices.Concat([]string{"purge"}, product, []string{address, "--debug"}), LookupEnv: os.LookupEnv,
		Stdout: output.Stream{Writer: &printed}, Stderr: output.Stream{Writer: t.Output()},
	})
	if code != 0 || !strings.Contains(printed.String(), "The CDN has purged") {
		t.Errorf("got the exit code %d and %q", code, printed.String())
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
