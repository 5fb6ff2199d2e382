package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var _ datasource.DataSourceWithConfigure = (*quotaDataSource)(nil)

// quotaDataSource is the data source of any product.
type quotaDataSource struct {
	product *product
	session *session
}

func (d *quotaDataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_" + d.product.name
}

func (d *quotaDataSource) Schema(ctx context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	need := needRule{d.product}
	attributes := map[string]schema.Attribute{
		"need": schema.MapAttribute{
			ElementType: types.NumberType, Optional: true,
			MarkdownDescription: need.MarkdownDescription(ctx), Validators: []validator.Map{need},
		},
		"sufficient": schema.BoolAttribute{
			Computed: true,
			MarkdownDescription: "Whether the account is usable and each amount in `need` is at most its meter's `remaining`. " +
				"A need of `0` is always met. A positive need against a null `remaining` is not.",
		},
		"summary": schema.StringAttribute{
			Computed:            true,
			MarkdownDescription: "The verdict and its figures in whole sentences, for use as an `error_message`. Never empty.",
		},
	}
	for _, a := range d.product.arguments {
		attributes[a.name] = dataSourceArgument(a)
	}
	for _, m := range d.product.meters {
		attributes[m.name] = schema.SingleNestedAttribute{Computed: true, MarkdownDescription: m.description, Attributes: meterAttributes()}
	}
	maps.Copy(attributes, d.product.exports)
	resp.Schema = schema.Schema{MarkdownDescription: d.product.description, Attributes: attributes}
}

func dataSourceArgument(a argument) schema.Attribute {
	if a.isList {
		return schema.ListAttribute{
			ElementType: types.StringType, Required: a.required, Optional: !a.required,
			MarkdownDescription: a.description, Validators: a.allListValidators(),
		}
	}
	return schema.StringAttribute{
		Required: a.required, Optional: !a.required, Computed: a.exported,
		MarkdownDescription: a.description, Validators: a.validators,
	}
}

func (d *quotaDataSource) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	d.session = sessionFrom(req.ProviderData)
}

func (d *quotaDataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.session == nil {
		resp.Diagnostics.Append(notConfigured)
		return
	}
	args, err := d.product.parseArguments(req.Config.Raw)
	if err != nil {
		resp.Diagnostics.AddError(invalidValue, err.Error())
		return
	}
	found, diags := d.session.read(ctx, d.product, args)
	resp.Diagnostics.Append(diags...)
	if resp.Diagnostics.HasError() {
		return
	}

	verdict := quota.Judge(found.reading, args.need)
	computed := map[string]attr.Value{
		"sufficient": types.BoolValue(verdict.Sufficient),
		"summary":    types.StringValue(verdict.Summary),
	}
	for _, m := range d.product.meters {
		computed[m.name] = types.ObjectValueMust(meterType.AttrTypes, meterValues(found.reading.Meters[m.name]))
	}
	maps.Copy(computed, found.exports)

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
