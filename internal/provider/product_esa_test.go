package provider

import (
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

func TestESAInstance(t *testing.T) {
	t.Parallel()
	const address = "data.cdnquota_esa_instance.q"
	config := func(need string) string {
		return `
			data "cdnquota_esa_instance" "q" {
			  site_id     = "1234567890123456"
			  quota_names = [" https|rule_quota ", "refresh_file", "refresh_file", "waf:phase:http_bot:enable", "waf:phase:http_bot:actions"]
			  need        = ` + need + `
			}`
	}
	w := newWorld(t)
	w.set(t, "esa_instance", simulator.PlanID, "https|rule_quota", simulator.Count(10, 12))
	w.set(t, "esa_instance", simulator.PlanID, "refresh_file", simulator.Count(50000, 0))
	w.run(t,
		resource.TestStep{
			Config: config(`{ refresh_file = 1 }`),
			ConfigStateChecks: []statecheck.StateCheck{
				statecheck.ExpectKnownValue(address, at("instance_id"), knownvalue.StringExact(simulator.PlanID)),
				statecheck.ExpectKnownValue(address, at("quotas"), knownvalue.MapExact(map[string]knownvalue.Check{
					"https|rule_quota": figures("10 12 0 null"),
					"refresh_file":     figures("50000 null null null"),
					"waf:phase:http_bot:enable": knownvalue.ObjectPartial(map[string]knownvalue.Check{
						"value": knownvalue.StringExact("true"), "type": knownvalue.StringExact("bool"),
						"enabled": knownvalue.Bool(true), "values": knownvalue.Null(), "limit": knownvalue.Null(),
					}),
					"waf:phase:http_bot:actions": knownvalue.ObjectPartial(map[string]knownvalue.Check{
						"enabled": knownvalue.Null(),
						"values":  knownvalue.ListExact([]knownvalue.Check{knownvalue.StringExact("deny"), knownvalue.StringExact("monitor")}),
					}),
				})),
				statecheck.ExpectKnownValue(address, at("sufficient"), knownvalue.Bool(false)),
				statecheck.ExpectKnownValue(address, at("summary"), knownvalue.StringRegexp(says("50000", "cdnquota_esa_purge"))),
			},
		},
		resource.TestStep{
			PreConfig: func() { w.SetPlanStatus(simulator.PlanID, "offline") },
			Config:    config(`null`),
			ConfigStateChecks: []statecheck.StateCheck{
				statecheck.ExpectKnownValue(address, at("status"), knownvalue.StringExact("offline")),
				statecheck.ExpectKnownValue(address, at("sufficient"), knownvalue.Bool(false)),
			},
		},
	)
}

func TestESAPurgeReadsOnlyWhatIsAskedFor(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.set(t, "esa_purge", "1", "url_30d", simulator.Count(9000, 8900))
	w.set(t, "esa_purge", "1", "cache_tag", simulator.Quota{Absent: true})
	w.run(t, resource.TestStep{
		Config: `
			data "cdnquota_esa_purge" "plain" { site_id = "1" }
			data "cdnquota_esa_purge" "chosen" {
			  site_id = "2"
			  meters  = ["prefetch"]
			  need    = { url = 1 }
			}`,
		ConfigStateChecks: []statecheck.StateCheck{
			statecheck.ExpectKnownValue("data.cdnquota_esa_purge.plain", at("url"), figures("9000 8900 100 1000")),
			statecheck.ExpectKnownValue("data.cdnquota_esa_purge.plain", at("cache_tag"), figures(noFigures)),
			statecheck.ExpectKnownValue("data.cdnquota_esa_purge.chosen", at("prefetch"), figures("1000 0 1000 null")),
			statecheck.ExpectKnownValue("data.cdnquota_esa_purge.chosen", at("directory"), figures(noFigures)),
		},
	})

	var asked []string
	for _, call := range w.Calls() {
		asked = append(asked, call.Parameters.Get("SiteId")+":"+call.Parameters.Get("Type"))
	}
	const want = "1:cachetag 1:directory 1:file 1:hostname 1:ignoreParams 1:purgeall 2:file 2:preload"
	if got := strings.Join(words.Distinct(asked), " "); got != want {
		t.Errorf("asked for %s, want %s", got, want)
	}
}
