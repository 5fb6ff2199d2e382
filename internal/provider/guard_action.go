package provider

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/action"
	"github.com/hashicorp/terraform-plugin-framework/action/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
)

var (
	_ action.ActionWithConfigure      = (*guardAction)(nil)
	_ action.ActionWithValidateConfig = (*guardAction)(nil)
	_ action.ActionWithModifyPlan     = (*guardAction)(nil)
)

// guardAction is the guard as an action. Terraform plans and invokes it once for
// each resource instance that triggers it, so the need of each call adds to the others.
type guardAction struct {
	run *run
}

func (g *guardAction) Metadata(_ context.Context, req action.MetadataRequest, resp *action.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_guard"
}

func (g *guardAction) Schema(_ context.Context, _ action.SchemaRequest, resp *action.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Stops a purge or an upload that needs more quota than remains. " +
			"It checks during the plan, and again during the apply. It needs Terraform 1.14 or later.",
		Blocks: describeBlocks(argumentSpec.forAction, func(description string, attributes map[string]schema.Attribute) schema.Block {
			return schema.ListNestedBlock{MarkdownDescription: description, NestedObject: schema.NestedBlockObject{Attributes: attributes}}
		}),
	}
}

func (g *guardAction) Configure(_ context.Context, req action.ConfigureRequest, _ *action.ConfigureResponse) {
	g.run = runFrom(req.ProviderData)
}

func (g *guardAction) ValidateConfig(_ context.Context, req action.ValidateConfigRequest, resp *action.ValidateConfigResponse) {
	_, resp.Diagnostics = guard.Parse(req.Config.Raw)
}

func (g *guardAction) ModifyPlan(ctx context.Context, req action.ModifyPlanRequest, resp *action.ModifyPlanResponse) {
	blocks, diags := g.run.prepareGuard(req.Config.Raw)
	resp.Diagnostics.Append(diags...)
	if resp.Diagnostics.HasError() {
		return
	}
	resp.Diagnostics.Append(g.run.checkAtPlan(ctx, "", blocks)...)
}

func (g *guardAction) Invoke(ctx context.Context, req action.InvokeRequest, resp *action.InvokeResponse) {
	blocks, diags := g.run.prepareGuard(req.Config.Raw)
	resp.Diagnostics.Append(diags...)
	if resp.Diagnostics.HasError() {
		return
	}
	checked, diags := g.run.check(ctx, "", blocks.Known, "")
	g.run.noteApply()
	resp.Diagnostics.Append(diags...)
	resp.Diagnostics.Append(g.run.refuseWaiting(blocks, func(guard.Block) string {
		return "These values must not depend on the resource that triggers this action."
	})...)
	for _, block := range checked {
		if block.Verdict.Sufficient && !resp.Diagnostics.HasError() {
			resp.SendProgress(action.InvokeProgressEvent{Message: strings.ReplaceAll(block.summary(), "\n\n", "\n")})
		}
	}
}
