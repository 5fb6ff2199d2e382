package provider

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

func guardSchema() schema.Schema {
	blocks := map[string]schema.Block{}
	for _, p := range catalog.Products {
		attributes := map[string]schema.Attribute{}
		for _, spec := range argumentSpecs(p, true) {
			attributes[spec.name] = spec.forResource()
		}
		blocks[p.Name] = schema.ListNestedBlock{
			MarkdownDescription: fmt.Sprintf("A need on the quota of %s, as `%s_%s` reads it.", p.Title, typeName, p.Name),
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
