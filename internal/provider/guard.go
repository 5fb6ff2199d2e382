package provider

import (
	"context"
	"crypto/rand"
	"fmt"
	"strconv"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

var (
	_ resource.ResourceWithConfigure      = (*guardResource)(nil)
	_ resource.ResourceWithValidateConfig = (*guardResource)(nil)
	_ resource.ResourceWithModifyPlan     = (*guardResource)(nil)
)

// claimantKey is where a plan keeps the guard's name in the ledger. Terraform
// plans a replacement twice, and hands the first call's private state to the
// second, which then takes the place of the first rather than adding to it.
const claimantKey = "claimant"

// guardResource does all its checking in ModifyPlan. Terraform calls that at
// plan, and again just before it applies the change; failing there leaves the
// state as it was, so the next plan checks again.
type guardResource struct {
	session *session
}

func (g *guardResource) Metadata(_ context.Context, req resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_guard"
}

func (g *guardResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = guardSchema()
}

func (g *guardResource) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	g.session = sessionFrom(req.ProviderData)
}

func (g *guardResource) ValidateConfig(_ context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	blocks, waiting, diags := guardBlocks(req.Config.Raw)
	if resp.Diagnostics = diags; diags.HasError() {
		return
	}
	if len(blocks) == 0 && len(waiting) == 0 {
		names := make([]string, len(catalog.Products))
		for i, p := range catalog.Products {
			names[i] = p.Name
		}
		resp.Diagnostics.AddError("Guard checks nothing", "A guard needs at least one of these blocks: "+strings.Join(names, ", ")+".")
	}
}

func (g *guardResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() || req.Plan.Raw.Equal(req.State.Raw) {
		return
	}
	if g.session == nil {
		resp.Diagnostics.Append(notConfigured)
		return
	}
	blocks, waiting, diags := guardBlocks(req.Plan.Raw)
	if resp.Diagnostics = diags; diags.HasError() {
		return
	}
	if len(waiting) > 0 {
		resp.Diagnostics.AddWarning("Quota check waits for apply", fmt.Sprintf(
			"These blocks have values that are not known yet: %s. They are checked at apply, before anything that depends on this guard.", waiting))
	}
	if !req.State.Raw.IsNull() {
		// Unknown values may turn out as they were. An update would then pass for
		// no change and skip its check, while the purge planned beside it runs.
		resp.RequiresReplace = unknownAttributes(req.Plan.Raw)
	}

	claimant, diags := req.Private.GetKey(ctx, claimantKey)
	resp.Diagnostics.Append(diags...)
	if claimant == nil {
		claimant = []byte(strconv.Quote(rand.Text()))
		resp.Diagnostics.Append(resp.Private.SetKey(ctx, claimantKey, claimant)...)
	}
	resp.Diagnostics.Append(g.session.check(ctx, string(claimant), blocks)...)
}

func unknownAttributes(object tftypes.Value) (paths path.Paths) {
	var fields map[string]tftypes.Value
	if object.As(&fields) == nil {
		for name, value := range fields {
			if !value.IsFullyKnown() {
				paths.Append(path.Root(name))
			}
		}
	}
	return paths
}

func (g *guardResource) Create(_ context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	resp.State.Raw = req.Plan.Raw
}

// Read keeps the state: a guard has nothing at the vendor that could drift.
func (g *guardResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse) {}

func (g *guardResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	resp.State.Raw = req.Plan.Raw
	resp.Diagnostics.Append(resp.Private.SetKey(ctx, claimantKey, nil)...)
}

// Delete has nothing to release, since a guard reserves nothing.
func (g *guardResource) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {}
