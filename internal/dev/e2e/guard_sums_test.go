package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

// guardOf has a block for each "type|arguments|amount", which needs that many URLs.
func guardOf(name string, blocks ...string) string {
	config := fmt.Sprintf("resource \"cdnquota_guard\" %q {\n", name)
	for _, block := range blocks {
		parts := strings.Split(block, "|")
		config += fmt.Sprintf("%s {\n%s\nneed = { url = %s }\n}\n", parts[0], parts[1], parts[2])
	}
	return config + "}\n"
}

func TestGuardsAddUp(t *testing.T) {
	t.Parallel()
	second := variable("second", "1000")
	for name, files := range map[string]map[string]string{
		"two resources": {"main.tf": second + guard("a", "1000", "") + guard("b", "var.second", "")},
		"for_each":      {"main.tf": second + guard("each", "each.value", "for_each = { a = 1000, b = var.second }")},
		"modules": {
			"main.tf": second + `
				module "a" { source = "./release" }
				module "b" {
				  source = "./release"
				  urls   = var.second
				}`,
			"release/main.tf": sandbox.Requirements + variable("urls", "1000") + guard("g", "var.urls", ""),
		},
		"repeated blocks": {"main.tf": second + guardOf("g", "aliyun_refresh||1000", "aliyun_refresh||var.second")},
		"global and overseas": {"main.tf": second +
			guardOf("a", `tencent_purge|area = "global"|1000`) + guardOf("b", `tencent_purge|area = "overseas"|var.second`)},
		"API 2.0 and 3.0": {"main.tf": second +
			guardOf("a", "tencent_purge|area = \"overseas\"\napi_version = \"2.0\"|1000") + guardOf("b", `tencent_purge|area = "overseas"|var.second`)},
		"one site spelt two ways": {"main.tf": second +
			guardOf("a", `esa_purge|site_id = 7|1000`) + guardOf("b", `esa_purge|site_id = " 007"|var.second`)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProjectOf(t, files)
			p.set(simulator.Meter{Product: "tencent_purge", Scope: "overseas", Name: "url"}, 2000, 0)
			p.set(simulator.Meter{Product: "esa_purge", Scope: "7", Name: "url"}, 2000, 0)
			p.fails("plan -var=second=1001", "Rest of this run 100", "Total 2001 Remaining 2000")
			p.passes(apply)
		})
	}
}

func TestSitesOfOnePlanShareItsQuotas(t *testing.T) {
	t.Parallel()
	p := newProject(t, `
		resource "cdnquota_guard" "site" {
		  count = 2
		  esa_instance {
		    site_id     = count.index + 1
		    quota_names = ["customHttpCert"]
		    need        = { customHttpCert = 6 }
		  }
		}`)
	p.fails("plan", "Total 12 Remaining 10")
}

func TestSeparatePoolsDoNotAddUp(t *testing.T) {
	t.Parallel()
	var config string
	for i, block := range []string{
		`esa_purge|site_id = "1"|10000`, `esa_purge|site_id = "2"|10000`,
		`edgeone_purge|zone_id = "zone-1"|10000`, `edgeone_purge|zone_id = "zone-2"|10000`,
		`ucdn_refresh|domain_id = "ucdn-1"|700`, `ucdn_refresh|domain_id = "ucdn-2"|700`,
		`tencent_purge|area = "mainland"|10000`, `tencent_purge|area = "overseas"|10000`,
		`aliyun_refresh||2000`, `aliyun_vod_refresh||2000`, `aliyun_dcdn_refresh||10000`,
	} {
		config += guardOf(fmt.Sprint("g", i), block)
	}
	newProject(t, config).passes(apply, "11 added")
}

func TestAPurgeBetweenTwoGuardsCountsOnce(t *testing.T) {
	t.Parallel()
	p := newProject(t, guard("a", "1000", "")+purge("a", "1000", "depends_on = [cdnquota_guard.a]")+
		guard("b", "1000", "depends_on = [terraform_data.a]")+purge("b", "1000", "depends_on = [cdnquota_guard.b]"))
	p.passes(apply)
	p.wantUsed(cdnURLs, 2000)
}

// The guard must count once: beside another, it passes when the two fit exactly,
// and fails when they need one more.
func TestAReplacedGuardCountsOnce(t *testing.T) {
	t.Parallel()
	const replace, createFirst = " -replace=cdnquota_guard.a", "lifecycle { create_before_destroy = true }"
	for name, c := range map[string]struct {
		flag, lifecycle string
		taint           bool
	}{
		"replace":                        {flag: replace},
		"taint":                          {taint: true},
		"replace, create_before_destroy": {flag: replace, lifecycle: createFirst},
		"taint, create_before_destroy":   {taint: true, lifecycle: createFirst},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, variable("a", "1500")+variable("b", "1")+guard("a", "var.a", c.lifecycle)+guard("b", "var.b", ""))
			p.passes(apply)
			// The first round leaves the guard's need as it was, and the second changes it.
			for _, a := range []int{1500, 1200} {
				if c.taint {
					p.passes("taint cdnquota_guard.a")
				}
				p.fails(fmt.Sprintf("plan%s -var=a=%d -var=b=%d", c.flag, a, 2001-a), "Total 2001 Remaining 2000")
				p.passes(fmt.Sprintf("%s%s -var=a=%d -var=b=%d", apply, c.flag, a, 2000-a), "1 added, 1 changed, 1 destroyed")
			}
		})
	}
}

func TestARefusalDuringTheApplyLabelsBothRemainders(t *testing.T) {
	t.Parallel()
	p := newProject(t, guard("a", "1200", "")+purge("a", "1000", "input = 900\ndepends_on = [cdnquota_guard.a]")+guard("b", "terraform_data.a.output", ""))
	p.fails(apply, "Total 2100 Available to this run 2000 of a limit of 2000 Remaining now 1000")
}
