package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

var (
	_ datasource.DataSourceWithConfigure      = (*quotaDataSource)(nil)
	_ datasource.DataSourceWithValidateConfig = (*quotaDataSource)(nil)
)

// quotaDataSource is the data source of any product.
type quotaDataSource struct {
	product *catalog.Product
	run     *run
}

func (d *quotaDataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_" + d.product.Name
}

func (d *quotaDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	attributes := map[string]schema.Attribute{
		"sufficient": schema.BoolAttribute{
			Computed: true,
			MarkdownDescription: "Whether every need fits, together with its `keep`. It is false if a need is above 0 and its meter's `remaining` is null. " +
				"It is also false, even for a need of 0, if the account or plan cannot be used, or if an upload writes to a full bucket.",
		},
		"summary": schema.StringAttribute{
			Computed:            true,
			MarkdownDescription: "The result, its figures and what to do next, in several lines of text. Use it as an `error_message`. Its wording can change between versions.",
		},
	}
	for _, spec := range argumentSpecs(d.product, false) {
		attributes[spec.name] = spec.forDataSource()
	}
	figures := resultAttributes(catalog.MeterFields)
	for _, m := range d.product.Meters {
		attributes[m.Name] = schema.SingleNestedAttribute{Computed: true, MarkdownDescription: m.Description, Attributes: figures}
	}
	maps.Copy(attributes, resultAttributes(d.product.Exports))
	resp.Schema = schema.Schema{MarkdownDescription: d.product.Description, Attributes: attributes}
}

func (d *quotaDataSource) ValidateConfig(_ context.Context, req datasource.ValidateConfigRequest, resp *datasource.ValidateConfigResponse) {
	_, resp.Diagnostics = tfconfig.Parse(d.product, false, path.Empty(), req.Config.Raw)
}

func (d *quotaDataSource) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	d.run = runFrom(req.ProviderData)
}

func (d *quotaDataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.run == nil {
		resp.Diagnostics.Append(notConfigured)
		return
	}
	args, diags := tfconfig.Parse(d.product, false, path.Empty(), req.Config.Raw)
	resp.Diagnostics.Append(diags...)
	if resp.Diagnostics.HasError() {
		return
	}
	outcome, diags := d.run.judge(ctx, session.Request{Product: d.product, Arguments: args})
	resp.Diagnostics.Append(diags...)
	if resp.Diagnostics.HasError() {
		return
	}

	// This fills in the configuration's nulls in one pass. State.SetAttribute would take a pass for each.
	fields := maps.Clone(tfconfig.Fields(req.Config.Raw))
	fields["sufficient"] = tftypes.NewValue(tftypes.Bool, outcome.Verdict.Sufficient)
	fields["summary"] = tftypes.NewValue(tftypes.String, outcome.Verdict.Summary)
	for _, m := range d.product.Meters {
		fields[m.Name] = stateObject(fields[m.Name].Type(), catalog.MeterRecord(outcome.Reading.Meters[m.Name]))
	}
	for name, value := range outcome.Exports {
		if fields[name].IsNull() {
			fields[name] = stateValue(fields[name].Type(), value)
		}
	}
	resp.State.Raw = tftypes.NewValue(req.Config.Raw.Type(), fields)
}
