package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purging"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

var (
	_ resource.ResourceWithConfigure      = (*purgeResource)(nil)
	_ resource.ResourceWithValidateConfig = (*purgeResource)(nil)
	_ resource.ResourceWithModifyPlan     = (*purgeResource)(nil)
)

// purgeResource is a gate in ModifyPlan, and writes only in Create and Update.
type purgeResource struct {
	run *run
}

func (p *purgeResource) Metadata(_ context.Context, req resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_purge"
}

func (p *purgeResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = purgeSchema()
}

func (p *purgeResource) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	p.run = runFrom(req.ProviderData)
}

func (p *purgeResource) ValidateConfig(_ context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	_, resp.Diagnostics = purging.Parse(req.Config.Raw)
}

// purgeResults are the attributes that only a run of the purge can give.
var purgeResults = []string{"used", "task_ids", "summary"}

func (p *purgeResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() || req.Plan.Raw.Equal(req.State.Raw) && !purging.HasDebt(req.State.Raw) {
		return
	}
	if p.run == nil {
		resp.Diagnostics.Append(notConfigured)
		return
	}
	config, diags := purging.Parse(req.Plan.Raw)
	if resp.Diagnostics.Append(diags...); diags.HasError() {
		return
	}
	planned := maps.Clone(tfconfig.Fields(req.Plan.Raw))
	defer func() { resp.Plan.Raw = tftypes.NewValue(req.Plan.Raw.Type(), planned) }()
	planned[purging.Pending] = purging.NoDebt
	for _, name := range append(purgeResults, "changes") {
		planned[name] = tftypes.NewValue(planned[name].Type(), tftypes.UnknownValue)
	}
	if len(config.Unknown) > 0 {
		resp.Diagnostics.Append(p.run.enforced(diag.NewErrorDiagnostic(cannotBeChecked, config.WhyUnknown()), ""))
		return
	}

	due, diags := config.Due(req.State.Raw)
	if resp.Diagnostics.Append(diags...); diags.HasError() {
		return
	}
	if !due.IsInDoubt {
		planned["changes"] = tftypes.NewValue(tftypes.String, due.Changes())
	}
	switch {
	case due.IsNothing:
		for _, name := range purgeResults {
			planned[name] = tfconfig.Fields(req.State.Raw)[name]
		}
	// Terraform plans again during the apply. A refusal is then better left to Update, which can save what is owed.
	case !p.run.IsApplying():
		name, _ := guardName(ctx, req, resp)
		resp.Diagnostics.Append(p.run.gatePurge(ctx, name, config, due)...)
	}
}

// Create saves nothing after a failure. The next plan then has a new purge again, which covers all that this one did.
func (p *purgeResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	state, diags := p.run.applyPurge(ctx, req.Plan.Raw, tftypes.NewValue(req.Plan.Raw.Type(), nil))
	if resp.Diagnostics.Append(diags...); !diags.HasError() {
		resp.State.Raw = state
	}
}

// Read keeps the state: a finished purge has nothing at the vendor that could drift.
func (p *purgeResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse) {}

func (p *purgeResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	resp.State.Raw, resp.Diagnostics = p.run.applyPurge(ctx, req.Plan.Raw, req.State.Raw)
	resp.Diagnostics.Append(resp.Private.SetKey(ctx, guardNameKey, nil)...)
}

// Delete purges nothing.
func (p *purgeResource) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {
	p.run.noteApply()
}
