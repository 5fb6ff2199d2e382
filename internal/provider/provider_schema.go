package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

func providerSchema() schema.Schema {
	all := catalog.Settings()
	return schema.Schema{MarkdownDescription: all.Description, Attributes: settingAttributes(all), Blocks: settingBlocks(all)}
}

// Groups of settings are blocks and not nested attributes, because Terraform drops
// a misspelt key in a nested attribute without a word.
func settingBlocks(parent catalog.Block) map[string]schema.Block {
	blocks := map[string]schema.Block{}
	for _, b := range parent.Blocks {
		attributes, inner := settingAttributes(b), settingBlocks(b)
		if b.Repeats {
			object := schema.NestedBlockObject{Attributes: attributes, Blocks: inner}
			blocks[b.Name] = schema.ListNestedBlock{MarkdownDescription: b.Description, NestedObject: object}
		} else {
			blocks[b.Name] = schema.SingleNestedBlock{MarkdownDescription: b.Description, Attributes: attributes, Blocks: inner}
		}
	}
	return blocks
}

func settingAttributes(parent catalog.Block) map[string]schema.Attribute {
	attributes := map[string]schema.Attribute{}
	for _, o := range parent.Options {
		attributes[o.Name()] = settingAttribute(o)
	}
	return attributes
}

func settingAttribute(o catalog.Option) schema.Attribute {
	switch o.Kind {
	case catalog.Flag:
		return schema.BoolAttribute{Optional: true, MarkdownDescription: o.Description}
	case catalog.Whole:
		rules := []validator.Int64{int64validator.Between(o.Low, o.High)}
		return schema.Int64Attribute{Optional: true, MarkdownDescription: o.Description, Validators: rules}
	case catalog.TextSet:
		return schema.SetAttribute{
			ElementType: types.StringType, Optional: true, MarkdownDescription: o.Description,
			Validators: []validator.Set{setvalidator.SizeAtLeast(1)},
		}
	default:
		rules := []validator.String{optionRule{o}}
		return schema.StringAttribute{Optional: true, Sensitive: o.IsSecret, MarkdownDescription: o.Description, Validators: rules}
	}
}

// optionRule validates a known string with the option's check.
type optionRule struct{ option catalog.Option }

func (optionRule) Description(context.Context) string { return "must be as its description says" }

func (r optionRule) MarkdownDescription(ctx context.Context) string { return r.Description(ctx) }

func (r optionRule) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if r.option.Check == nil || req.ConfigValue.IsNull() || req.ConfigValue.IsUnknown() {
		return
	}
	text := req.ConfigValue.ValueString()
	err := r.option.Check(text)
	if err == nil {
		return
	}
	detail := fmt.Sprintf("Attribute %s %s.", req.Path, err)
	if r.option.IsAddress && strings.ContainsAny(text, "@?") {
		// An error on the attribute would print its line, password and all.
		resp.Diagnostics.AddError(tfconfig.InvalidValue, detail)
		return
	}
	resp.Diagnostics.AddAttributeError(req.Path, tfconfig.InvalidValue, detail)
}
