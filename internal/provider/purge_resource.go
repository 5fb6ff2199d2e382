package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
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
	_, resp.Diagnostics = purgeresource.Parse(req.Config.Raw)
}

// purgeResults are the attributes that only a run of the purge can give.
var purgeResults = []string{"used", "task_ids", "summary"}

func (p *purgeResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() || req.Plan.Raw.Equal(req.State.Raw) && !purgeresource.HasPendingWork(req.State.Raw) {
		return
	}
	if p.run == nil {
		resp.Diagnostics.Append(notConfigured)
		return
	}
	config, diags := purgeresource.Parse(req.Plan.Raw)
	resp.Diagnostics.Append(diags...)
	if diags.HasError() {
		return
	}
	planned := maps.Clone(tfconfig.Fields(req.Plan.Raw))
	defer func() { resp.Plan.Raw = tftypes.NewValue(req.Plan.Raw.Type(), planned) }()
	planned[purgeresource.Pending] = purgeresource.NothingPending
	for _, name := range append(purgeResults, "changes") {
		planned[name] = tftypes.NewValue(planned[name].Type(), tftypes.UnknownValue)
	}
	mayWait := req.State.Raw.IsNull() && config.WaitsOnlyForItsBlock()
	if len(config.Unknown) > 0 && !mayWait {
		resp.Diagnostics.Append(p.run.enforced(diag.NewErrorDiagnostic(cannotBeChecked, config.WhyUnknown()), ""))
		return
	}

	due, diags := config.Due(req.State.Raw)
	resp.Diagnostics.Append(diags...)
	if diags.HasError() {
		return
	}
	if !due.IsInDoubt {
		planned["changes"] = tftypes.NewValue(tftypes.String, due.Changes())
	}
	isFirstPlan := p.run.isFirstPlanOf(config, req.Config.Raw)
	switch {
	case due.IsNothing:
		for _, name := range purgeResults {
			planned[name] = tfconfig.Fields(req.State.Raw)[name]
		}
	// A refusal during the apply is better left to Update, which can save what is owed.
	case p.run.IsApplying():
	case mayWait:
		resp.Diagnostics.AddAttributeWarning(config.Path, waitsForApply, "A value in this block is not known yet, so the plan cannot check this new purge. "+
			"The purge checks the quota during the apply, which can be after the upload.")
	case due.LacksUpload && isFirstPlan:
		resp.Diagnostics.AddAttributeError(path.Root(purgeresource.Triggers), "The release has no upload", noUploadDetail)
	default:
		name, _ := ledgerName(ctx, req, resp)
		resp.Diagnostics.Append(p.run.gatePurge(ctx, name, config, due, isFirstPlan)...)
	}
}

const noUploadDetail = "The release has changed, but no value in `triggers` has changed. So no upload will run before this purge, " +
	"and the CDN would keep the old files after a later upload.\n\n" +
	"Make the upload run whenever the `id` of the release changes, and check that `ignore_changes` does not prevent that. " +
	"If the files are already uploaded, run `terraform taint` on this purge. The next apply then purges the whole site."

// Create usually saves nothing after a failure. The next plan then has a new purge again, which covers all that this one did.
// Only a release that did not match its folder must be remembered.
func (p *purgeResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	state, diags := p.run.applyPurge(ctx, req.Plan.Raw, tftypes.NewValue(req.Plan.Raw.Type(), nil))
	resp.Diagnostics.Append(diags...)
	if !diags.HasError() || purgeresource.PendingWorkIn(state).Mismatched != "" {
		resp.State.Raw = state
	}
}

// Read keeps the state: a finished purge has nothing at the vendor that could drift.
func (p *purgeResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse) {
	if p.run != nil {
		p.run.hasRefreshed.Store(true)
	}
}

func (p *purgeResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	resp.State.Raw, resp.Diagnostics = p.run.applyPurge(ctx, req.Plan.Raw, req.State.Raw)
	resp.Diagnostics.Append(resp.Private.SetKey(ctx, ledgerNameKey, nil)...)
}

// Delete purges nothing. Terraform does not show a replacement the old state, so a mismatched release is handed on through the run.
func (p *purgeResource) Delete(_ context.Context, req resource.DeleteRequest, _ *resource.DeleteResponse) {
	if p.run != nil {
		p.run.StartApplying()
		p.run.mismatchedReleases.Store(purgeresource.PendingWorkIn(req.State.Raw).Mismatched, true)
	}
}
