package provider

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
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
	for _, c := range probe.All {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			product, meter := c.Counter.Product, c.Counter.Name
			address := "data.cdnquota_" + product + ".q"
			gate := func(need int) string {
				return fmt.Sprintf(`
					data "cdnquota_%s" "q" {
					  %s
					}
					resource "terraform_data" "purge" {
					  lifecycle {
					    precondition {
					      condition     = %s.sufficient
					      error_message = %[3]s.summary
					    }
					  }
					}`, product, c.Body(strconv.Itoa(need)), address)
			}
			meterPath := at(meter)
			if product == "esa_instance" {
				meterPath = at("quotas", meter)
			}

			refusal := []string{"is short by 1. Needed 1501 Remaining 1500", "reset"}
			if strings.HasSuffix(product, "_bucket") {
				refusal = []string{"is short by 1 byte. Needed 1501 bytes Remaining 1500 bytes", "delete objects"}
			}

			w := newWorld(t)
			w.set(t, product, c.Counter.Scope, meter, simulator.Count(2000, 500))
			w.run(t,
				resource.TestStep{
					Config: gate(1501), PlanOnly: true,
					ExpectError: says(append([]string{"precondition failed", c.Subject}, refusal...)...),
				},
				resource.TestStep{
					Config: gate(1500),
					ConfigPlanChecks: resource.ConfigPlanChecks{
						PreApply:             []plancheck.PlanCheck{plancheck.ExpectResourceAction("terraform_data.purge", plancheck.ResourceActionCreate)},
						PostApplyPostRefresh: []plancheck.PlanCheck{plancheck.ExpectEmptyPlan()},
					},
					ConfigStateChecks: []statecheck.StateCheck{
						statecheck.ExpectKnownValue(address, at("sufficient"), knownvalue.Bool(true)),
						statecheck.ExpectKnownValue(address, meterPath, figures(c.Figures)),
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
		{"huawei_refresh", ``, "", "url directory prefetch"},
		{"baidu_purge", `area = "overseas"`, "overseas", "url directory prefetch"},
		{"volcengine_refresh", ``, "", "url directory regex prefetch block unblock"},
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
	w.set(t, "tencent_purge", "overseas", "url", simulator.Count(2000, 1999))
	w.set(t, "esa_purge", "1", "url_30d", simulator.Count(9000, 8900))
	var config string
	var checks []statecheck.StateCheck
	for i, c := range []struct {
		product, arguments string
		sufficient         bool
		says               string
	}{
		{"aliyun_refresh", "need = { prefetch = 15000 }", false, "Needed 15000 Remaining 2500 of a limit of 2500 The prefetch need is larger than the whole limit, so waiting for a reset will not help"},
		{"aliyun_refresh", "need = { prefetch = 101 }", true, "The limit for one API call is 100, so send the prefetch items in batches"},
		{"aliyun_refresh", "need = { url = 9000 }\nkeep = { url = 1000 }", true, "Needed 9000 To keep 1000"},
		{"aliyun_refresh", "need = { regex = 1 }\nkeep = { regex = 20 }", false, "short by 1. Needed 1 To keep 20"},
		{"aliyun_refresh", "need = { url = 1 }\nkeep = { url = 9999 }", true, "To keep 9999"},
		{"tencent_purge", "area = \"global\"\nneed = { url = 2 }", false, "in Tencent Cloud CDN (overseas) The quota resets every day at 00:00 UTC+8 (16:00 UTC)."},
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
