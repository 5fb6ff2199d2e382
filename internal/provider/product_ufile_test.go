package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func TestUFile(t *testing.T) {
	t.Parallel()
	const config = `
		data "cdnquota_ufile" "q" {
		  need = { storage = 0.3 }
		}
		data "cdnquota_ufile" "narrow" {
		  quota_types = ["storage-volume"]
		  need        = { requests = 1 }
		}
		output "exact" { value = data.cdnquota_ufile.q.download.remaining == -5.1803 }`
	w := newWorld(t)
	w.set(t, "ufile", "cn-bj2", "storage", simulator.Quota{Limit: decimal.RequireFromString("0.3")})
	w.set(t, "ufile", "cn-bj2", "download", simulator.Quota{Used: decimal.RequireFromString("5.1803")})
	w.run(t,
		resource.TestStep{Config: config, ConfigStateChecks: []statecheck.StateCheck{
			statecheck.ExpectKnownOutputValue("exact", knownvalue.Bool(true)),
			statecheck.ExpectKnownValue("data.cdnquota_ufile.q", at("download"), figures("null null -5.1803 null")),
			statecheck.ExpectKnownValue("data.cdnquota_ufile.q", at("in_arrears"), knownvalue.Bool(false)),
			statecheck.ExpectKnownValue("data.cdnquota_ufile.q", at("sufficient"), knownvalue.Bool(true)),
			statecheck.ExpectKnownValue("data.cdnquota_ufile.narrow", at("summary"), knownvalue.StringRegexp(says("cannot be checked", `Add "request-count"`))),
		}},
		resource.TestStep{PreConfig: func() { w.SetArrears(true) }, Config: config, ConfigStateChecks: []statecheck.StateCheck{
			statecheck.ExpectKnownValue("data.cdnquota_ufile.q", at("in_arrears"), knownvalue.Bool(true)),
			statecheck.ExpectKnownValue("data.cdnquota_ufile.q", at("sufficient"), knownvalue.Bool(false)),
		}},
	)
}
