package e2e

import (
	"fmt"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

// These tests pin what Terraform does to a plain precondition, as the guide on
// gating a release describes it.

const gate = `
	lifecycle {
	  precondition {
	    condition     = data.cdnquota_aliyun_refresh.q.sufficient
	    error_message = data.cdnquota_aliyun_refresh.q.summary
	  }
	}`

func dataSource(amount, arguments string) string {
	return fmt.Sprintf("\ndata \"cdnquota_aliyun_refresh\" \"q\" {\nneed = { url = %s }\n%s\n}\n", amount, arguments)
}

func TestAPreconditionTripsOnItsOwnSuccess(t *testing.T) {
	t.Parallel()
	p := newProject(t, dataSource("1500", "")+purge("purge", "1500", gate))
	p.passes(apply)
	p.fails("plan", "Needed 1500 Remaining 500")
	p.passes(destroy, "1 destroyed")
}

func TestPreconditionsDoNotAddUpOrReadASavedPlanAgain(t *testing.T) {
	t.Parallel()
	p := newProject(t, dataSource("1500", "")+`resource "terraform_data" "purge" {`+"\ncount = 2"+gate+"\n}")
	p.passes("plan -out=saved")
	p.set(cdnURLs, 2000, 2000)
	p.passes("apply saved", "2 added")

	p.Inject(simulator.Fault{Kind: simulator.Denied})
	p.fails(destroy, "permission denied")
	p.passes(destroy+" -refresh=false", "2 destroyed")
}

func TestAPendingDependencyMovesTheReadToApply(t *testing.T) {
	t.Parallel()
	const build = `resource "terraform_data" "build" { input = 2001 }`
	gated := purge("purge", "2001", gate)

	p := newProject(t, build+dataSource("2001", "depends_on = [terraform_data.build]")+gated)
	p.passes("plan", "will be read during apply")
	p.write("main.tf", build+dataSource("terraform_data.build.input", "")+gated)
	p.passes("plan", "will be read during apply")
	p.write("main.tf", build+"\nlocals { urls = terraform_data.build.input }"+dataSource("local.urls", "")+gated)
	p.fails("plan", "Needed 2001 Remaining 2000")

	// A condition of the data source's own undoes what the local value did.
	const own = "lifecycle {\npostcondition {\ncondition = self.sufficient\nerror_message = self.summary\n}\n}"
	p.write("main.tf", build+"\nlocals { urls = terraform_data.build.input }"+dataSource("local.urls", own)+gated)
	p.passes("plan", "will be read during apply")

	p.write("site/main.tf", sandbox.Requirements+dataSource("2001", "")+gated)
	p.write("main.tf", build+"\nmodule \"site\" {\nsource = \"./site\"\ndepends_on = [terraform_data.build]\n}")
	p.passes("init")
	p.fails(apply, "will be read during apply", "Needed 2001 Remaining 2000")
	if p.Overdrafts() > 0 {
		t.Error("the purge ran")
	}
}

func TestAReadAfterAPurgeSeesIt(t *testing.T) {
	t.Parallel()
	newProject(t, `
		resource "terraform_data" "start" {}
		data "cdnquota_aliyun_refresh" "before" { depends_on = [terraform_data.start] }
		data "cdnquota_aliyun_refresh" "after" { depends_on = [terraform_data.purge] }
		output "left" { value = "${data.cdnquota_aliyun_refresh.before.url.remaining} then ${data.cdnquota_aliyun_refresh.after.url.remaining}" }`+
		purge("purge", "1500", "depends_on = [data.cdnquota_aliyun_refresh.before]"),
	).passes(apply, `left = "2000 then 500"`)
}

func TestAPI2WarnsOfItsRetirement(t *testing.T) {
	t.Parallel()
	newProject(t, `
		data "cdnquota_tencent_purge" "q" {
		  area        = "overseas"
		  api_version = "2.0"
		}`).passes("plan", "Warning: Tencent Cloud API 2.0 is being retired")
}
