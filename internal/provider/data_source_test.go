package provider

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

func at(first string, rest ...string) tfjsonpath.Path {
	path := tfjsonpath.New(first)
	for _, step := range rest {
		path = path.AtMapKey(step)
	}
	return path
}

// number is null for "null".
func number(text string) knownvalue.Check {
	value, _, err := big.ParseFloat(text, 10, 512, big.ToNearestEven)
	if err != nil {
		return knownvalue.Null()
	}
	return knownvalue.NumberExact(value)
}

// figures checks a meter, given as "limit used remaining per_call".
func figures(text string) knownvalue.Check {
	checks := map[string]knownvalue.Check{}
	for i, value := range strings.Fields(text) {
		checks[[]string{"limit", "used", "remaining", "per_call"}[i]] = number(value)
	}
	return knownvalue.ObjectPartial(checks)
}

const noFigures = "null null null null"

func TestEveryDataSourceGatesAtExactlyWhatRemains(t *testing.T) {
	t.Parallel()
	const daily = "1500 remaining of a limit of 2000"
	for name, c := range map[string]struct{ product, arguments, scope, meter, figures, subject, remainder string }{
		"cdn":      {"aliyun_refresh", ``, "", "url", "2000 500 1500 1000", "Alibaba Cloud CDN", daily + ". The url, directory and prefetch quotas reset daily at 00:00 UTC+8"},
		"vod":      {"aliyun_vod_refresh", ``, "", "block", "2000 500 1500 null", "Alibaba Cloud VOD", daily},
		"dcdn":     {"aliyun_dcdn_refresh", ``, "", "ignore_params", "2000 500 1500 null", "Alibaba Cloud DCDN", daily},
		"esa site": {"esa_purge", `site_id = 9007199254740993`, "9007199254740993", "cache_tag", "2000 500 1500 null", "ESA site 9007199254740993", daily},
		"esa plan": {"esa_instance", "instance_id = \"sp-1\"\nquota_names = [\"customHttpCert\"]", "sp-1", "customHttpCert", "2000 500 1500 null", "ESA plan sp-1", daily},
		"mainland": {"tencent_purge", `area = "mainland"`, "mainland", "directory", "2000 500 1500 500", "Tencent Cloud CDN (mainland)", daily},
		"global":   {"tencent_purge", `area = "global"`, "overseas", "url", "2000 500 1500 1000", "Tencent Cloud CDN (global)", daily + ". The quota resets daily"},
		"api 2.0":  {"tencent_purge", "area = \"overseas\"\napi_version = \"2.0\"", "overseas", "prefetch", "2000 500 1500 500", "(overseas)", daily},
		"edgeone":  {"edgeone_purge", `zone_id = "zone-1"`, "zone-1", "hostname", "2000 500 1500 1000", "Tencent EdgeOne zone zone-1", daily},
		"ufile":    {"ufile", `region = "hk"`, "hk", "download", "null null 1500 null", "UCloud UFile in hk", "1500 remaining."},
		"ucdn":     {"ucdn_refresh", `domain_id = "ucdn-1"`, "ucdn-1", "prefetch", "2000 500 1500 1000", "UCloud UCDN domain ucdn-1", daily},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			address := "data.cdnquota_" + c.product + ".q"
			gate := func(need int) string {
				return fmt.Sprintf(`
					data "cdnquota_%s" "q" {
					  %s
					  need = { %s = %d }
					}
					resource "terraform_data" "purge" {
					  lifecycle {
					    precondition {
					      condition     = %s.sufficient
					      error_message = %[5]s.summary
					    }
					  }
					}`, c.product, c.arguments, c.meter, need, address)
			}
			meterPath := at(c.meter)
			if c.product == "esa_instance" {
				meterPath = at("quotas", c.meter)
			}

			w := newWorld(t)
			w.set(t, c.product, c.scope, c.meter, simulator.Count(2000, 500))
			w.run(t,
				resource.TestStep{
					Config: gate(1501), PlanOnly: true,
					ExpectError: says("precondition failed", c.subject+" cannot cover the need.", c.meter+" quota is short by 1: 1501 needed, "+c.remainder),
				},
				resource.TestStep{
					Config: gate(1500),
					ConfigPlanChecks: resource.ConfigPlanChecks{
						PreApply:             []plancheck.PlanCheck{plancheck.ExpectResourceAction("terraform_data.purge", plancheck.ResourceActionCreate)},
						PostApplyPostRefresh: []plancheck.PlanCheck{plancheck.ExpectEmptyPlan()},
					},
					ConfigStateChecks: []statecheck.StateCheck{
						statecheck.ExpectKnownValue(address, at("sufficient"), knownvalue.Bool(true)),
						statecheck.ExpectKnownValue(address, meterPath, figures(c.figures)),
					},
				},
			)
		})
	}
}

// Each meter gets its own figure, so that two crossed wires cannot cancel out.
func TestEveryMeterIsWiredToItsOwnCounter(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	var config string
	var checks []statecheck.StateCheck
	var remaining int64
	for _, c := range []struct{ product, arguments, scope, meters string }{
		{"aliyun_refresh", ``, "", "url directory prefetch prefetch_edge regex ignore_params block"},
		{"aliyun_vod_refresh", ``, "", "url directory prefetch block"},
		{"aliyun_dcdn_refresh", ``, "", "url directory prefetch regex ignore_params block"},
		{"esa_purge", `site_id = "1"`, "1", "url directory cache_tag ignore_params hostname all"},
		{"tencent_purge", `area = "overseas"`, "overseas", "url directory prefetch"},
		{"edgeone_purge", `zone_id = "z"`, "z", "url directory hostname cache_tag all prefetch"},
		{"ufile", ``, "cn-bj2", "storage download requests"},
		{"ucdn_refresh", `domain_id = "d"`, "d", "url directory prefetch"},
	} {
		config += fmt.Sprintf("data \"cdnquota_%s\" \"q\" {\n%s\n}\n", c.product, c.arguments)
		for name := range strings.FieldsSeq(c.meters) {
			remaining++
			w.set(t, c.product, c.scope, name, simulator.Count(100, 100-remaining))
			checks = append(checks, statecheck.ExpectKnownValue("data.cdnquota_"+c.product+".q", at(name, "remaining"), knownvalue.Int64Exact(remaining)))
		}
	}
	w.run(t, resource.TestStep{Config: config, ConfigStateChecks: checks})
}

func TestAMissingFigureIsNullAndClosesTheGate(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.set(t, "tencent_purge", "overseas", "prefetch", simulator.Quota{Absent: true})
	w.run(t, resource.TestStep{
		Config: `
			data "cdnquota_tencent_purge" "q" {
			  count = 2
			  area  = "global"
			  need  = { prefetch = count.index }
			}`,
		ConfigStateChecks: []statecheck.StateCheck{
			statecheck.ExpectKnownValue("data.cdnquota_tencent_purge.q[0]", at("sufficient"), knownvalue.Bool(true)),
			statecheck.ExpectKnownValue("data.cdnquota_tencent_purge.q[1]", at("sufficient"), knownvalue.Bool(false)),
			statecheck.ExpectKnownValue("data.cdnquota_tencent_purge.q[1]", at("prefetch"), figures(noFigures)),
		},
	})
}

func TestSummariesSayWhatToDo(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.set(t, "aliyun_refresh", "", "prefetch", simulator.Count(2500, 0))
	w.set(t, "esa_purge", "1", "url_30d", simulator.Count(9000, 8900))
	var config string
	var checks []statecheck.StateCheck
	for i, c := range []struct {
		product, arguments string
		sufficient         bool
		says               string
	}{
		{"aliyun_refresh", "need = { prefetch = 15000 }", false, "15000 needed, 2500 remaining of a limit of 2500. The prefetch need is more than the whole limit of 2500, so no reset will help"},
		{"aliyun_refresh", "need = { prefetch = 101 }", true, "One call takes at most 100, so send the prefetch need in batches"},
		{"aliyun_refresh", "need = { url = 9000 }\nkeep = { url = 1000 }", true, "9000 needed and 1000 to keep"},
		{"aliyun_refresh", "need = { regex = 1 }\nkeep = { regex = 20 }", false, "short by 1: 1 needed and 20 to keep"},
		{"esa_purge", "site_id = 1\nneed = { url = 101 }", false, "The daily reset does not refill the 30-day window"},
	} {
		config += fmt.Sprintf("data \"cdnquota_%s\" \"q%d\" {\n%s\n}\n", c.product, i, c.arguments)
		address := fmt.Sprintf("data.cdnquota_%s.q%d", c.product, i)
		checks = append(checks,
			statecheck.ExpectKnownValue(address, at("sufficient"), knownvalue.Bool(c.sufficient)),
			statecheck.ExpectKnownValue(address, at("summary"), knownvalue.StringRegexp(says(c.says))))
	}
	w.run(t, resource.TestStep{Config: config, ConfigStateChecks: checks})
}
