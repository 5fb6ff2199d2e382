//go:build live

// Package live reads real accounts, for whoever has keys. It changes nothing, and
// only `make testacc` builds it.
package live

import (
	"fmt"
	"os"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/sandbox"
)

// vendor lists settings of which one must be in the environment. A CLI's active
// profile is not enough: nobody should reach an account by accident.
type vendor []settings.Setting

var (
	alibabaCloud = vendor{aliyun.AccessKey, aliyun.Profile}
	tencentCloud = vendor{tencent.SecretID, tencent.Profile}
	uCloud       = vendor{ucloud.PublicKey, ucloud.Profile}
)

// check is a read. Its arguments take the value of the variable, if it has one.
type check struct {
	product, arguments, variable string
	// figure must be reported. An empty one asks only that the read succeeds.
	figure string
}

func TestAlibabaCloud(t *testing.T) {
	alibabaCloud.run(t,
		check{product: "aliyun_refresh", figure: "url"},
		check{product: "aliyun_dcdn_refresh", figure: "url"},
		check{product: "aliyun_vod_refresh", figure: "url"},
		check{product: "esa_purge", arguments: "site_id = %q", variable: "CDNQUOTA_TEST_ESA_SITE_ID", figure: "url"},
		check{
			product: "esa_instance", arguments: "site_id = %q\nquota_names = [\"customHttpCert\", \"refresh_file\"]",
			variable: "CDNQUOTA_TEST_ESA_SITE_ID", figure: "quotas.customHttpCert",
		},
	)
}

func TestTencentCloud(t *testing.T) {
	tencentCloud.run(t,
		check{product: "tencent_purge", arguments: `area = "mainland"`, figure: "url"},
		check{product: "edgeone_purge", arguments: "zone_id = %q", variable: "CDNQUOTA_TEST_EDGEONE_ZONE_ID", figure: "url"},
	)
}

func TestUCloud(t *testing.T) {
	uCloud.run(t,
		// An account that never bought a pack may have no balances.
		check{product: "ufile", arguments: "region = %q", variable: "UCLOUD_REGION"},
		check{product: "ucdn_refresh", arguments: "domain_id = %q", variable: "CDNQUOTA_TEST_UCDN_DOMAIN_ID", figure: "url"},
	)
}

func (v vendor) run(t *testing.T, checks ...check) {
	t.Helper()
	environment := settings.Values{LookupEnv: os.LookupEnv}
	if environment.Get(v[0]) == "" && environment.Get(v[1]) == "" {
		t.Skipf("no credentials: set %s or %s", v[0].Variables[0], v[1].Variables[0])
	}
	if err := sandbox.IsolateProcess(t.TempDir()); err != nil {
		t.Fatal(err)
	}
	for _, c := range checks {
		t.Run(c.product, c.run)
	}
}

func (c check) run(t *testing.T) {
	if c.variable != "" {
		if os.Getenv(c.variable) == "" {
			t.Skipf("nothing to read: set %s", c.variable)
		}
		c.arguments = fmt.Sprintf(c.arguments, os.Getenv(c.variable))
	}
	address := "data.cdnquota_" + c.product + ".live"
	config := fmt.Sprintf("data \"cdnquota_%s\" \"live\" {\n%s\n}\n", c.product, c.arguments)
	value := address + ".summary"
	if c.figure != "" {
		value = address + "." + c.figure + ".remaining"
	}
	resource.Test(t, resource.TestCase{
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
			"cdnquota": providerserver.NewProtocol6WithError(provider.New("test")()),
		},
		Steps: []resource.TestStep{{
			Config:            config + fmt.Sprintf("output \"reported\" { value = %s != null }", value),
			ConfigStateChecks: []statecheck.StateCheck{statecheck.ExpectKnownOutputValue("reported", knownvalue.Bool(true))},
		}},
	})
}
