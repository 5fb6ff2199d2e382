package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// guardBlock is a block of a guard whose values are all known.
type guardBlock struct {
	product *catalog.Product
	path    path.Path
	args    catalog.Arguments
}

// guardBlocks validates a guard's blocks. It returns those that can be checked
// now, and the paths of those that cannot.
func guardBlocks(guard tftypes.Value) (known []guardBlock, waiting path.Paths, diags diag.Diagnostics) {
	var parser argumentParser
	fields := decode[map[string]tftypes.Value](&parser, path.Empty(), guard)
	for _, p := range catalog.Products {
		// A dynamic block over an unknown collection makes the whole list unknown.
		if !fields[p.Name].IsKnown() {
			waiting = append(waiting, path.Root(p.Name))
		}
		for i, element := range decode[[]tftypes.Value](&parser, path.Root(p.Name), fields[p.Name]) {
			block := guardBlock{product: p, path: path.Root(p.Name).AtListIndex(i)}
			if element.IsKnown() {
				block.args, diags = parseArguments(p, block.path, element)
				parser.diags.Append(diags...)
			}
			if element.IsFullyKnown() {
				known = append(known, block)
			} else {
				waiting = append(waiting, block.path)
			}
		}
	}
	return known, waiting, parser.diags
}
