package provider

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purging"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// These tests speak the protocol, so that the resource's own rules are covered without Terraform.

// purgeInState is one cdnquota_purge. Each plan and each apply gets a provider of its own, as with Terraform.
type purgeInState struct {
	world
	t     *testing.T
	state *tfprotov6.DynamicValue
}

func newPurge(t *testing.T) *purgeInState {
	t.Helper()
	return &purgeInState{worldWith(t, 2000), t, &tfprotov6.DynamicValue{JSON: []byte("null")}}
}

func (p *purgeInState) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// plan and apply take the resource's arguments as JSON, and phrases as phase.want does.
func (p *purgeInState) plan(arguments string, phrases ...string) (config, planned *tfprotov6.DynamicValue) {
	p.t.Helper()
	config = &tfprotov6.DynamicValue{JSON: []byte(`{"aliyun_refresh": [{}], ` + arguments + `}`)}
	plan := p.phase(p.t, "{}")
	resp, err := plan.resources.PlanResourceChange(p.t.Context(), &tfprotov6.PlanResourceChangeRequest{
		TypeName: "cdnquota_purge", PriorState: p.state, ProposedNewState: config, Config: config,
	})
	p.must(err)
	plan.want("", resp.Diagnostics, phrases)
	return config, resp.PlannedState
}

func (p *purgeInState) apply(arguments string, phrases ...string) {
	p.t.Helper()
	config, planned := p.plan(arguments)
	apply := p.phase(p.t, "{}")
	resp, err := apply.resources.ApplyResourceChange(p.t.Context(), &tfprotov6.ApplyResourceChangeRequest{
		TypeName: "cdnquota_purge", PriorState: p.state, PlannedState: planned, Config: config,
	})
	p.must(err)
	apply.want("", resp.Diagnostics, phrases)
	p.state = resp.NewState
}

func (p *purgeInState) saved() tftypes.Value {
	p.t.Helper()
	value, err := p.state.Unmarshal(purging.Type)
	p.must(err)
	return value
}

func listing(address string) string { return fmt.Sprintf(`"urls": [%q]`, address) }

func TestAPlanRefusesAPurgeThatDoesNotFitAndNeverWrites(t *testing.T) {
	p := newPurge(t)
	p.plan(listing("https://h/a"))
	p.leave(t, 0)
	if p.plan(listing("https://h/a"), "ERROR", "The release does not fit"); len(p.Writes()) > 0 {
		t.Errorf("a plan sent %+v", p.Writes())
	}
}

func TestAFirstPurgeThatFailsIsNotSaved(t *testing.T) {
	p := newPurge(t)
	p.FailURL("https://h/a")
	if p.apply(listing("https://h/a"), "ERROR Cannot purge"); !p.saved().IsNull() {
		t.Errorf("the state has %s", p.saved())
	}
}

func TestTheListOfAFailedUpdateIsPurgedWithTheNextOne(t *testing.T) {
	p := newPurge(t)
	p.apply(listing("https://h/a"))
	p.Visit("https://h/b", "old")
	p.FailURL("https://h/b")
	p.apply(listing("https://h/b"), "ERROR Cannot purge")
	p.ClearFaults()
	if p.apply(listing("https://h/c")); p.Visit("https://h/b", "new") != "new" || purging.HasDebt(p.saved()) {
		t.Errorf("the failed list is stale, or is still owed: %s", p.saved())
	}
}

func TestAFolderThatDiffersFromItsRecordFailsThePurgeAndOwesTheWholeSite(t *testing.T) {
	p, dist := newPurge(t), sandbox.Workspace{Dir: t.TempDir()}
	p.must(dist.Write("a.html", "A"))
	entries, err := site.ChecksumsIn(t.Context(), dist.Dir)
	p.must(err)
	release := record.First(dist.Dir, entries)
	arguments := func() string {
		text, err := release.Text()
		p.must(err)
		return fmt.Sprintf(`"release": %q, "triggers": {"upload": %q}, "base_urls": ["https://h/"]`, text, release.ID())
	}
	p.apply(arguments())

	p.must(dist.Write("a.html", "B"))
	entries, err = site.ChecksumsIn(t.Context(), dist.Dir)
	p.must(err)
	release = release.Next(dist.Dir, entries)
	p.must(dist.Write("a.html", "rebuilt"))
	writes := len(p.Writes())
	p.apply(arguments(), "ERROR The release's folder has changed")
	if pending := tfconfig.Fields(tfconfig.Fields(p.saved())[purging.Pending]); !tfconfig.Flag(pending["whole_site"]) || len(p.Writes()) > writes {
		t.Errorf("after %d more writes, the state owes %s", len(p.Writes())-writes, pending)
	}
}
