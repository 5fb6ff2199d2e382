package provider

import (
	"context"
	"errors"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

var (
	_ resource.ResourceWithConfigure      = (*releaseResource)(nil)
	_ resource.ResourceWithValidateConfig = (*releaseResource)(nil)
	_ resource.ResourceWithModifyPlan     = (*releaseResource)(nil)
)

// releaseResource is saved before the upload starts. So its record also has the files of an upload that fails halfway.
type releaseResource struct {
	run *run
}

func (r *releaseResource) Metadata(_ context.Context, req resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_release"
}

func (r *releaseResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Records the files of a built site, so that an upload and a purge run when they change. It makes no API call, and needs no credentials.",
		Attributes: map[string]schema.Attribute{
			catalog.SourceDir: schema.StringAttribute{
				Required: true, MarkdownDescription: "The folder of the built site. Its files must stay the same from the plan until the purge.",
			},
			catalog.Excludes: schema.ListAttribute{
				Optional: true, ElementType: types.StringType,
				MarkdownDescription: "Patterns for files that are not part of the site, such as `**/.terragrunt-*`. They work as in Terraform's fileset function. " +
					"A change to such a file is never purged. A change to this list is a new release.",
			},
			allowMissing: schema.BoolAttribute{
				Optional: true,
				MarkdownDescription: "If the folder does not exist, the last release stands. Set this to plan or destroy on a machine that has not built the site. " +
					"An empty folder is still an error, and so is a missing folder before the first release. Defaults to `false`.",
			},
			"id": schema.StringAttribute{
				Computed: true,
				MarkdownDescription: "The ID of this release. Make the upload run whenever it changes. It is new whenever the files change, even if they change back, " +
					"and whenever the resource is replaced. It does not depend on the folder's path or on the dates of the files.",
			},
			"record": schema.StringAttribute{
				Computed: true, Sensitive: true,
				MarkdownDescription: "The names and checksums of the files, for `release` in `cdnquota_purge`. It is marked as sensitive only so that a plan does not print it.",
			},
		},
	}
}

func (r *releaseResource) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	r.run = runFrom(req.ProviderData)
}

func (r *releaseResource) ValidateConfig(_ context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	_, resp.Diagnostics = parseSource(req.Config.Raw)
}

// ModifyPlan leaves a first record unknown, because its ID is random. Each later record follows from the one before it.
// If an argument is not known yet, Terraform calls this again during the apply.
func (r *releaseResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() {
		return
	}
	resp.Plan.Raw = withRecord(req.Plan.Raw, "")
	source, diags := parseSource(req.Config.Raw)
	resp.Diagnostics.Append(diags...)
	if diags.HasError() || !req.Config.Raw.IsFullyKnown() {
		return
	}

	stored := tfconfig.Text(tfconfig.Fields(req.State.Raw)["record"])
	last, err := record.Parse(stored)
	switch {
	case errors.Is(err, record.ErrNewer):
		resp.Diagnostics.AddError(releaseFailureTitle, "A newer version of cdnquota wrote the record in the state. Upgrade the provider. "+
			"To use this version instead, run `terraform taint` on this resource. The next apply then purges the whole site.")
	case err == nil:
		text, diags := nextRecord(ctx, source, last, stored)
		resp.Diagnostics.Append(diags...)
		resp.Plan.Raw = withRecord(req.Plan.Raw, text)
		if id := record.IDIn(text); id != last.ID() && id != "" && r.run != nil {
			r.run.newReleases.Store(id, true)
		}
	default:
		// A site that cannot be recorded must fail the plan, and not the apply.
		_, diags := firstRecord(ctx, source)
		resp.Diagnostics.Append(diags...)
		if !req.State.Raw.IsNull() {
			resp.Diagnostics.AddWarning("The release's record is damaged",
				"The record in the state cannot be read, so a new one starts. The whole site will be purged.")
		}
	}
}

// withRecord sets `record` and `id`. For "", they are not known yet.
func withRecord(release tftypes.Value, text string) tftypes.Value {
	if text != "" {
		return withResults(release, catalog.Record{"id": {Text: record.IDIn(text)}, "record": {Text: text}})
	}
	fields := maps.Clone(tfconfig.Fields(release))
	unknown := tftypes.NewValue(tftypes.String, tftypes.UnknownValue)
	fields["id"], fields["record"] = unknown, unknown
	return tftypes.NewValue(release.Type(), fields)
}

func (r *releaseResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	resp.Diagnostics = r.save(ctx, req.Plan, &resp.State)
}

// Read keeps the state. The files are compared in ModifyPlan, so that a change is saved only by an apply.
func (r *releaseResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse) {}

func (r *releaseResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	resp.Diagnostics = r.save(ctx, req.Plan, &resp.State)
}

func (r *releaseResource) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {
	r.run.noteApply()
}

func (r *releaseResource) save(ctx context.Context, plan tfsdk.Plan, state *tfsdk.State) diag.Diagnostics {
	r.run.noteApply()
	if plan.Raw.IsFullyKnown() {
		state.Raw = plan.Raw
		return nil
	}
	source, _ := parseSource(plan.Raw) // The plan has checked it.
	text, diags := firstRecord(ctx, source)
	if !diags.HasError() {
		state.Raw = withRecord(plan.Raw, text)
	}
	return diags
}
