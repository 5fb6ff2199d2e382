package provider

import (
	"cmp"
	"context"
	"crypto/rand"
	"strconv"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

var (
	_ resource.ResourceWithConfigure      = (*guardResource)(nil)
	_ resource.ResourceWithValidateConfig = (*guardResource)(nil)
	_ resource.ResourceWithModifyPlan     = (*guardResource)(nil)
)

// ledgerNameKey is where a plan keeps the guard's name in the ledger. Terraform
// plans a replacement twice, and hands the first call's private state to the
// second, which must not add to the first.
const ledgerNameKey = "claimant"

// guardResource does all its checking in ModifyPlan. Terraform calls that at
// plan, and again just before it applies the change; failing there leaves the
// state as it was, so the next plan checks again.
type guardResource struct {
	run *run
}

func (g *guardResource) Metadata(_ context.Context, req resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_guard"
}

func (g *guardResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Stops a purge or an upload that needs more quota than remains. With `watches`, it checks whenever " +
			"the watched resource will run. Otherwise it checks whenever the guard itself is created or changed.",
		Attributes: map[string]schema.Attribute{
			"watches": schema.ListAttribute{
				ElementType: types.StringType, Optional: true,
				MarkdownDescription: "Attributes of the resource that purges or uploads, usually its `id`. Choose attributes that are unknown in the plan " +
					"whenever that resource will run, and that otherwise stay the same. The guard checks during the plan if a watched value is unknown, new or changed, " +
					"and not if a value only goes away. The list can be empty only if every need is 0. You cannot use it together with `triggers`.",
				Validators: []validator.List{listvalidator.ConflictsWith(path.MatchRoot("triggers"))},
			},
			"triggers": schema.MapAttribute{
				ElementType: types.StringType, Optional: true,
				MarkdownDescription: "When one of these values changes, the guard checks during the plan and again during the apply. " +
					"Include every value that makes the purge or the upload run again.",
			},
		},
		Blocks: describeBlocks(argumentSpec.forResource, func(description string, attributes map[string]schema.Attribute) schema.Block {
			return schema.ListNestedBlock{MarkdownDescription: description, NestedObject: schema.NestedBlockObject{Attributes: attributes}}
		}),
	}
}

func (g *guardResource) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	g.run = runFrom(req.ProviderData)
}

func (g *guardResource) ValidateConfig(_ context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	blocks, diags := guard.Parse(req.Config.Raw)
	resp.Diagnostics.Append(diags...)
	resp.Diagnostics.Append(guard.RefuseEmptyWatches(req.Config.Raw, blocks.Known, nil)...)
	resp.Diagnostics.Append(guard.RefuseOneCheck(req.Config.Raw, false)...)
}

func (g *guardResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() || req.Plan.Raw.Equal(req.State.Raw) {
		return
	}
	planned := tfconfig.Fields(req.Plan.Raw)
	prior := tfconfig.Fields(req.State.Raw)
	blocks, diags := g.run.prepareGuard(req.Plan.Raw)
	resp.Diagnostics.Append(diags...)
	resp.Diagnostics.Append(guard.RefuseEmptyWatches(req.Plan.Raw, blocks.Known, blocks.Waiting)...)
	resp.Diagnostics.Append(guard.RefuseOneCheck(req.Plan.Raw, true)...)
	if resp.Diagnostics.HasError() {
		return
	}

	isNew, watches := req.State.Raw.IsNull(), planned["watches"]
	switch {
	case isNew:
	case watches.IsNull():
		// Unknown values may turn out as they were. Terraform would then skip an
		// update and its check, although the purge that was planned with it runs.
		resp.RequiresReplace = unknownAttributes(planned)
	case !watches.Equal(prior["watches"]):
		// Terraform plans the guard again during the apply, after the purge has run. For a
		// replacement, that call has no prior state and only known values, so it makes no check.
		resp.RequiresReplace = path.Paths{path.Root("watches")}
	}
	checks, reason := guard.WillCheck(req.Plan.Raw, req.State.Raw)
	name, wasNamed := ledgerName(ctx, req, resp)
	// The second call for a replacement can have other blocks than the first, because ignore_changes applies only to the first.
	earlier := g.run.lastCheckOf(name)
	if !checks && earlier == (guardCheck{}) {
		// Only the second call for a replacement has a name already. That guard is not new.
		if isNew && !wasNamed && !g.run.IsApplying() {
			resp.Diagnostics.Append(warnOfNoFirstCheck(watches, blocks)...)
		}
		return
	}
	if blocks.Fingerprint() == earlier.asked {
		return
	}
	reason = cmp.Or(reason, earlier.reason)
	g.run.checked.Store(name, guardCheck{blocks.Fingerprint(), reason})
	if watches.IsNull() {
		resp.Diagnostics.Append(g.run.checkAtPlan(ctx, name, blocks)...)
		return
	}
	checked, diags := g.run.check(ctx, name, blocks.Known, reason)
	resp.Diagnostics.Append(diags...)
	resp.Diagnostics.Append(g.run.allEnforced(g.run.overlaps.addWatching(checked))...)
	resp.Diagnostics.Append(g.run.refuseWaiting(blocks, func(block guard.Block) string {
		return "A guard with `watches` checks only during the plan.\n\n" + block.AdviceOnUnknown() +
			"\n\nYou can also use the action or `triggers`, which check again during the apply."
	})...)
}

// guardCheck is what a guard asked for in this run, and why.
type guardCheck struct{ asked, reason string }

func (r *run) lastCheckOf(name string) guardCheck {
	stored, _ := r.checked.Load(name)
	last, _ := stored.(guardCheck)
	return last
}

// ledgerName gives a guard or a purge its name in this run's ledger, unless an earlier call has done so.
func ledgerName(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) (_ string, wasNamed bool) {
	name, diags := req.Private.GetKey(ctx, ledgerNameKey)
	resp.Diagnostics.Append(diags...)
	wasNamed = name != nil
	if !wasNamed {
		name = []byte(strconv.Quote(rand.Text()))
		resp.Diagnostics.Append(resp.Private.SetKey(ctx, ledgerNameKey, name)...)
	}
	return string(name), wasNamed
}

func unknownAttributes(fields map[string]tftypes.Value) (paths path.Paths) {
	for name, value := range fields {
		if !value.IsFullyKnown() {
			paths.Append(path.Root(name))
		}
	}
	return paths
}

func (g *guardResource) Create(_ context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	g.run.noteApply()
	resp.State.Raw = req.Plan.Raw
}

// Read keeps the state: a guard has nothing at the vendor that could drift.
func (g *guardResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse) {}

func (g *guardResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	g.run.noteApply()
	resp.State.Raw = req.Plan.Raw
	resp.Diagnostics.Append(resp.Private.SetKey(ctx, ledgerNameKey, nil)...)
}

// Delete has nothing to release, since a guard reserves nothing.
func (g *guardResource) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {
	g.run.noteApply()
}
