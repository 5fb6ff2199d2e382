package e2e

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

func TestEveryFormOfTheGuardGatesEveryProduct(t *testing.T) {
	t.Parallel()
	var blocks string
	for _, c := range probe.OnePerProduct() {
		blocks += fmt.Sprintf("%s {\n%skeep = { %q = 100 }\n}\n", c.Name, c.Body("1400 + var.extra"), c.Counter.Name)
	}
	gate := func(t *testing.T, config string) {
		p := newRelease(t, variable("extra", "0")+config)
		for _, c := range probe.OnePerProduct() {
			p.set(c.Counter, 2000, 500)
		}
		output := unwrapped(p.fails("plan -var=extra=1", "Not enough quota"))
		if got := len(regexp.MustCompile(`short by at least 1( byte)?\. Needed 1401( bytes)? To keep 100`).FindAllString(output, -1)); got != len(probe.OnePerProduct()) {
			t.Errorf("got %d shortfalls, want one for each product:\n%s", got, output)
		}
		p.passes(apply)
		p.passes(noChanges)
	}
	t.Run("triggers", func(t *testing.T) { gate(t, `resource "cdnquota_guard" "g" {`+"\n"+blocks+"}") })
	inEachForm(t, func(t *testing.T, f form) { gate(t, f.guarding(release{name: "purge", amount: "0", blocks: blocks})) })
}

func TestEveryProductIsReadAsTheRole(t *testing.T) {
	t.Parallel()
	for name, providerBlock := range map[string]string{"keys": probe.WithRoles(), "OIDC": probe.WithOIDC()} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, providerBlock+everyProduct)
			// Alibaba's and Volcengine's own providers would take the keys in the shell over an OIDC block.
			want := map[string]int{"OIDC": 2}[name]
			if output := p.passes("plan"); strings.Count(output, "may use another") != want || want > 0 && !strings.Contains(output, "Volcengine account") {
				t.Errorf("want %d warnings:\n%s", want, output)
			}
			for _, call := range p.Calls() {
				if !call.ForKeys && !strings.Contains(call.Caller, ">") {
					t.Errorf("%s was called as %q", call.Action, call.Caller)
				}
			}
		})
	}
}

func TestHuaweiAgenciesFormAChain(t *testing.T) {
	t.Parallel()
	p := newProject(t, `
		provider "cdnquota" {
		  huawei {
		    dynamic "assume_role" {
		      for_each = ["first", "second"]
		      content {
		        agency_name = assume_role.value
		        domain_id   = assume_role.key
		      }
		    }
		  }
		}
	`+probe.Named("huawei_refresh").DataSource("1"))
	p.passes("plan")
	if calls := p.Calls(); calls[len(calls)-1].Caller != simulator.User+">0/first>1/second" {
		t.Errorf("made the calls %v", calls)
	}
}

func TestARefusedHuaweiKeyIsSentOnce(t *testing.T) {
	t.Parallel()
	p := newProject(t, `
		data "cdnquota_huawei_refresh" "q" { count = 5 }
		data "cdnquota_obs_bucket" "q" {
		  count  = 5
		  bucket = "site-${count.index}"
		  region = "cn-north-4"
		}`)
	p.Env["HW_SECRET_KEY"], p.Env["CDNQUOTA_HUAWEI_ALLOWED_ACCOUNT_IDS"] = "mistyped", simulator.AccountID
	p.fails("plan", "Cannot read the quota of")
	if len(p.Calls()) != 1 {
		t.Errorf("made the calls %v", p.Calls())
	}
	p.Env["HW_SECRET_KEY"] = simulator.KeySecret
	p.passes("plan")
}
