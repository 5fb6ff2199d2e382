package provider

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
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

type releaseModel struct {
	SourceDir types.String `tfsdk:"source_dir"`
	ID        types.String `tfsdk:"id"`
	Record    types.String `tfsdk:"record"`
}

const releaseFailureTitle = "Cannot record the release"

func (r *releaseResource) Metadata(_ context.Context, req resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_release"
}

func (r *releaseResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Records the files of a built site, so that `cdnquota_purge` can tell which of them have changed. It makes no API call, and needs no credentials.",
		Attributes: map[string]schema.Attribute{
			catalog.SourceDir: schema.StringAttribute{
				Required: true, MarkdownDescription: "The folder of the built site. It must exist, with the same files, from the plan until the purge.",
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
	var parser tfconfig.Parser
	folder := catalog.Argument{Name: catalog.SourceDir, Required: true, Verbatim: true, Parse: catalog.ParsePath}
	parser.Arguments(catalog.ArgumentSet{Arguments: []catalog.Argument{folder}}, path.Empty(), tfconfig.Fields(req.Config.Raw))
	resp.Diagnostics = parser.Diagnostics
}

// ModifyPlan leaves a first record unknown, because its ID is random. Each later record follows from the one before it.
func (r *releaseResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() {
		return
	}
	var planned, prior releaseModel
	if resp.Diagnostics.Append(req.Plan.Get(ctx, &planned)...); !req.State.Raw.IsNull() {
		resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	}
	if planned.SourceDir.IsUnknown() {
		resp.Diagnostics.AddAttributeError(path.Root(catalog.SourceDir), releaseFailureTitle,
			"`source_dir` is not known until the apply. Build the site before the plan, and write its path in the configuration or take it from a variable.")
	}
	if resp.Diagnostics.HasError() {
		return
	}

	planned.ID, planned.Record = types.StringUnknown(), types.StringUnknown()
	switch last, err := record.Parse(prior.Record.ValueString()); {
	case errors.Is(err, record.ErrNewer):
		resp.Diagnostics.AddError(releaseFailureTitle, "A newer version of cdnquota wrote the record in the state. Upgrade the provider. "+
			"To use this version instead, run `terraform taint` on this resource. The next apply then purges the whole site.")
	case err == nil:
		resp.Diagnostics.Append(planned.follow(ctx, last, prior)...)
	default:
		// A site that cannot be recorded must fail the plan, and not the apply.
		trial := planned
		if resp.Diagnostics.Append(trial.start(ctx)...); !req.State.Raw.IsNull() {
			resp.Diagnostics.AddWarning("The release's record is damaged", "The record in the state cannot be read, so a new one starts. The whole site will be purged.")
		}
	}
	resp.Diagnostics.Append(resp.Plan.Set(ctx, planned)...)
}

func (m *releaseModel) start(ctx context.Context) diag.Diagnostics {
	entries, err := site.ChecksumsIn(ctx, m.SourceDir.ValueString())
	if err != nil {
		return folderError(err)
	}
	return m.set(record.First(m.SourceDir.ValueString(), entries))
}

func (m *releaseModel) follow(ctx context.Context, last record.Record, prior releaseModel) diag.Diagnostics {
	entries, err := site.ChecksumsIn(ctx, m.SourceDir.ValueString())
	if err != nil {
		return folderError(err)
	}
	next := last.Next(m.SourceDir.ValueString(), entries)
	// Another build of the provider could compress the same record to another text.
	if next.ID() == last.ID() && next.Folder == last.Folder {
		m.ID, m.Record = types.StringValue(last.ID()), prior.Record
		return nil
	}
	return m.set(next)
}

func (m *releaseModel) set(r record.Record) diag.Diagnostics {
	text, err := r.Text()
	if err != nil {
		return diag.Diagnostics{diag.NewAttributeErrorDiagnostic(path.Root(catalog.SourceDir), releaseFailureTitle,
			fmt.Sprintf("The site %s. Use a release and a purge for each of its subfolders, or purge the site with `directories`.", err))}
	}
	m.ID, m.Record = types.StringValue(r.ID()), types.StringValue(text)
	return nil
}

func folderError(err error) diag.Diagnostics {
	detail := fmt.Sprintf("The folder in `source_dir` cannot be used: %s.", err)
	if errors.Is(err, site.ErrNotBuilt) {
		detail += "\n\n" + destroyAdvice
	}
	return diag.Diagnostics{diag.NewAttributeErrorDiagnostic(path.Root(catalog.SourceDir), releaseFailureTitle, detail)}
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
	var planned releaseModel
	diags := plan.Get(ctx, &planned)
	if !diags.HasError() && planned.Record.IsUnknown() {
		diags.Append(planned.start(ctx)...)
	}
	if diags.HasError() {
		return diags
	}
	return state.Set(ctx, planned)
}
