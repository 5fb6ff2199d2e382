package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

func guardSchema(ctx context.Context) schema.Schema {
	blocks := map[string]schema.Block{}
	for _, p := range products {
		need := needRule{p}
		attributes := map[string]schema.Attribute{
			"need": schema.MapAttribute{
				ElementType: types.NumberType, Required: true,
				MarkdownDescription: need.MarkdownDescription(ctx), Validators: []validator.Map{need},
			},
		}
		for _, a := range p.arguments {
			attributes[a.name] = guardArgument(a)
		}
		blocks[p.name] = schema.ListNestedBlock{
			MarkdownDescription: fmt.Sprintf("A need on the quota of %s, as `%s_%s` reads it.", p.title, typeName, p.name),
			NestedObject:        schema.NestedBlockObject{Attributes: attributes},
		}
	}
	return schema.Schema{
		MarkdownDescription: "Fails the plan, and again the apply, if a release needs more quota than remains. " +
			"It checks only when it is created or changed, and the guards of one provider configuration add up.",
		Attributes: map[string]schema.Attribute{
			"triggers": schema.MapAttribute{
				ElementType: types.StringType, Optional: true,
				MarkdownDescription: "Values whose change makes the guard check again. Give it everything that makes the purge run again.",
			},
		},
		Blocks: blocks,
	}
}

func guardArgument(a argument) schema.Attribute {
	if a.isList {
		return schema.ListAttribute{
			ElementType: types.StringType, Required: a.required, Optional: !a.required,
			MarkdownDescription: a.description, Validators: a.allListValidators(),
		}
	}
	return schema.StringAttribute{Required: a.required, Optional: !a.required, MarkdownDescription: a.description, Validators: a.validators}
}
