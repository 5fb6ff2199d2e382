package guard

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// Type is that of the guard resource. The action has the same blocks, and no other attributes.
var Type = func() tftypes.Object {
	texts, amounts := tftypes.List{ElementType: tftypes.String}, tftypes.Map{ElementType: tftypes.Number}
	byKind := map[catalog.Kind]tftypes.Type{catalog.Text: tftypes.String, catalog.TextList: texts, catalog.Amount: tftypes.Number, catalog.Flag: tftypes.Bool}
	attributes := map[string]tftypes.Type{"watches": texts, "triggers": tftypes.Map{ElementType: tftypes.String}}
	for _, p := range catalog.Products {
		arguments := map[string]tftypes.Type{"need": amounts, "keep": amounts}
		for _, a := range p.Arguments {
			arguments[a.Name] = byKind[a.Kind]
		}
		attributes[p.Name] = tftypes.List{ElementType: tftypes.Object{AttributeTypes: arguments}}
	}
	return tftypes.Object{AttributeTypes: attributes}
}()
