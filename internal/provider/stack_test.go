package provider

import (
	"maps"
	"os"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// stack speaks the protocol, so that the resources' own rules are covered without Terraform.
// Each plan and each apply gets a provider of its own, as with Terraform.
type stack struct {
	world
	t              *testing.T
	dist           sandbox.Workspace
	release, purge *instance
}

// instance is one resource, and its state.
type instance struct {
	*stack
	typeName string
	// block starts the JSON of each configuration.
	block string
	state tftypes.Value
}

func newStack(t *testing.T) *stack {
	t.Helper()
	s := &stack{world: worldWith(t, 2000), t: t, dist: sandbox.Workspace{Dir: t.TempDir()}}
	s.release, s.purge = s.add("cdnquota_release", ""), s.addPurge()
	return s
}

func (s *stack) addPurge() *instance { return s.add("cdnquota_purge", `"aliyun_refresh": [{}], `) }

func (s *stack) add(typeName, block string) *instance {
	schema := s.phase(s.t, "{}").schemas[typeName]
	return &instance{s, typeName, block, tftypes.NewValue(schema.ValueType(), nil)}
}

func (s *stack) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

// build writes each name with the content.
func (s *stack) build(content string, names ...string) {
	for _, name := range names {
		s.must(s.dist.Write(name, content))
	}
}

func (s *stack) removeDist() { s.must(os.RemoveAll(s.dist.Dir)) }

func (i *instance) encode(value tftypes.Value) *tfprotov6.DynamicValue {
	encoded, err := tfprotov6.NewDynamicValue(i.state.Type(), value)
	i.must(err)
	return &encoded
}

func (i *instance) decode(encoded *tfprotov6.DynamicValue) tftypes.Value {
	value, err := encoded.Unmarshal(i.state.Type())
	i.must(err)
	return value
}

func (i *instance) text(name string) string { return tfconfig.Text(tfconfig.Fields(i.state)[name]) }

// change is a planned change of an instance.
type change struct {
	*instance
	config, planned tftypes.Value
}

// plan takes the resource's arguments as JSON, and phrases as phase.want does.
func (i *instance) plan(arguments string, phrases ...string) change {
	i.t.Helper()
	plan := i.phase(i.t, "{}")
	if !i.state.IsNull() {
		_, err := plan.resources.ReadResource(i.t.Context(), &tfprotov6.ReadResourceRequest{TypeName: i.typeName, CurrentState: i.encode(i.state)})
		i.must(err)
	}
	return i.planIn(plan, arguments, phrases...)
}

// planIn does not refresh, as is the case when Terraform plans again during an apply.
func (i *instance) planIn(plan phase, arguments string, phrases ...string) change {
	i.t.Helper()
	config := i.decode(&tfprotov6.DynamicValue{JSON: []byte("{" + i.block + arguments + "}")})
	proposed := maps.Clone(tfconfig.Fields(config))
	for _, attribute := range plan.schemas[i.typeName].Block.Attributes {
		if attribute.Computed && !i.state.IsNull() {
			proposed[attribute.Name] = tfconfig.Fields(i.state)[attribute.Name]
		}
	}
	resp, err := plan.resources.PlanResourceChange(i.t.Context(), &tfprotov6.PlanResourceChangeRequest{
		TypeName: i.typeName, PriorState: i.encode(i.state), Config: i.encode(config),
		ProposedNewState: i.encode(tftypes.NewValue(config.Type(), proposed)),
	})
	i.must(err)
	plan.want("", resp.Diagnostics, phrases)
	return change{i, config, i.decode(resp.PlannedState)}
}

func (i *instance) apply(arguments string, phrases ...string) {
	i.t.Helper()
	i.plan(arguments).apply(phrases...)
}

func (c change) apply(phrases ...string) {
	c.t.Helper()
	c.applyIn(c.phase(c.t, "{}"), phrases...)
}

// applyIn skips a resource that has no change, as Terraform does.
func (c change) applyIn(apply phase, phrases ...string) {
	c.t.Helper()
	if c.planned.Equal(c.state) {
		apply.want("", nil, phrases)
		return
	}
	resp, err := apply.resources.ApplyResourceChange(c.t.Context(), &tfprotov6.ApplyResourceChangeRequest{
		TypeName: c.typeName, PriorState: c.encode(c.state), PlannedState: c.encode(c.planned), Config: c.encode(c.config),
	})
	c.must(err)
	apply.want("", resp.Diagnostics, phrases)
	c.state = c.decode(resp.NewState)
}

func (i *instance) destroyIn(apply phase) {
	none := tftypes.NewValue(i.state.Type(), nil)
	change{i, none, none}.applyIn(apply)
}
