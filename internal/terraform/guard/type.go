package guard

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// Type is that of the guard resource. The action has the same blocks, and no other attributes.
var Type = func() tftypes.Object {
	texts, amounts := tftypes.List{ElementType: tftypes.String}, tftypes.Map{ElementType: tftypes.Number}
	attributes := map[string]tftypes.Type{"watches": texts, "triggers": tftypes.Map{ElementType: tftypes.String}}
	for _, p := range catalog.Products {
		arguments := tfconfig.TypesOf(p.Arguments)
		arguments["need"], arguments["keep"] = amounts, amounts
		attributes[p.Name] = tftypes.List{ElementType: tftypes.Object{AttributeTypes: arguments}}
	}
	return tftypes.Object{AttributeTypes: attributes}
}()
