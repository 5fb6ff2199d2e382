package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var (
	_ datasource.DataSourceWithConfigure      = (*quotaDataSource)(nil)
	_ datasource.DataSourceWithValidateConfig = (*quotaDataSource)(nil)
)

// quotaDataSource is the data source of any product.
type quotaDataSource struct {
	product *catalog.Product
	session *session
}

func (d *quotaDataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_" + d.product.Name
}

func (d *quotaDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	attributes := map[string]schema.Attribute{
		"sufficient": schema.BoolAttribute{
			Computed: true,
			MarkdownDescription: "Whether the account is usable and each amount in `need`, plus its `keep`, is at most its meter's `remaining`. " +
				"A need of `0` is always met. A positive need against a null `remaining` is not.",
		},
		"summary": schema.StringAttribute{
			Computed:            true,
			MarkdownDescription: "The verdict and its figures in whole sentences, for use as an `error_message`. Never empty.",
		},
	}
	for _, spec := range argumentSpecs(d.product, false) {
		attributes[spec.name] = spec.forDataSource()
	}
	figures := catalog.MeterAttributes()
	for _, m := range d.product.Meters {
		attributes[m.Name] = schema.SingleNestedAttribute{Computed: true, MarkdownDescription: m.Description, Attributes: figures}
	}
	maps.Copy(attributes, d.product.Exports)
	resp.Schema = schema.Schema{MarkdownDescription: d.product.Description, Attributes: attributes}
}

func (d *quotaDataSource) ValidateConfig(_ context.Context, req datasource.ValidateConfigRequest, resp *datasource.ValidateConfigResponse) {
	_, resp.Diagnostics = parseArguments(d.product, false, path.Empty(), req.Config.Raw)
}

func (d *quotaDataSource) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	d.session = sessionFrom(req.ProviderData)
}

func (d *quotaDataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.session == nil {
		resp.Diagnostics.Append(notConfigured)
		return
	}
	args, diags := parseArguments(d.product, false, path.Empty(), req.Config.Raw)
	if resp.Diagnostics = diags; diags.HasError() {
		return
	}
	found, diags := d.session.read(ctx, d.product, args)
	resp.Diagnostics.Append(diags...)
	if resp.Diagnostics.HasError() {
		return
	}

	verdict := quota.Judge(quota.Demand{Reading: found.Reading, Need: args.Need, Keep: args.Keep})
	computed := map[string]attr.Value{
		"sufficient": types.BoolValue(verdict.Sufficient),
		"summary":    types.StringValue(verdict.Summary),
	}
	for _, m := range d.product.Meters {
		computed[m.Name] = catalog.MeterValue(found.Reading.Meters[m.Name])
	}
	maps.Copy(computed, found.Exports)

	var err error
	if resp.State.Raw, err = fillNulls(ctx, req.Config.Raw, computed); err != nil {
		resp.Diagnostics.AddError("Cannot store the reading", err.Error())
	}
}

// fillNulls returns the configuration with its null attributes filled in. It does
// in one pass what State.SetAttribute does in a pass for each attribute.
func fillNulls(ctx context.Context, config tftypes.Value, computed map[string]attr.Value) (tftypes.Value, error) {
	var fields map[string]tftypes.Value
	if err := config.As(&fields); err != nil {
		return config, err
	}
	fields = maps.Clone(fields)
	for name, value := range computed {
		if !fields[name].IsNull() {
			continue
		}
		var err error
		if fields[name], err = value.ToTerraformValue(ctx); err != nil {
			return config, err
		}
	}
	return tftypes.NewValue(config.Type(), fields), nil
}
