// Package guard reads a guard from Terraform's values, and decides whether it checks. The provider
// and the command check-plans both use it, so that they cannot disagree.
package guard

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// Block is a block of a guard, with those of its arguments that are known.
type Block struct {
	Product *catalog.Product
	Path    path.Path
	// Index counts the blocks of the same product.
	Index int
	Args  catalog.Arguments
	// HasAllMeters is set if the keys of need and keep are known, whatever their amounts.
	HasAllMeters bool
	// Unknown names the arguments that are not known yet. It is empty if the whole block is unknown.
	Unknown []string
}

// Blocks are the blocks that can be checked now, and those with values not known yet.
type Blocks struct{ Known, Waiting []Block }

func (b Blocks) waitingPaths() (paths path.Paths) {
	for _, block := range b.Waiting {
		paths = append(paths, block.Path)
	}
	return paths
}

// Parse validates the blocks of a guard in any form.
func Parse(guard tftypes.Value) (blocks Blocks, _ diag.Diagnostics) {
	var parser tfconfig.Parser
	fields := tfconfig.Fields(guard)
	for _, p := range catalog.Products {
		// A dynamic block over an unknown collection makes the whole list unknown.
		if !fields[p.Name].IsKnown() {
			blocks.Waiting = append(blocks.Waiting, Block{Product: p, Path: path.Root(p.Name)})
		}
		for i, element := range tfconfig.Elements(fields[p.Name]) {
			blocks.add(&parser, Block{Product: p, Path: path.Root(p.Name).AtListIndex(i), Index: i}, element)
		}
	}
	if len(blocks.Known) == 0 && len(blocks.Waiting) == 0 {
		names := make([]string, len(catalog.Products))
		for i, p := range catalog.Products {
			names[i] = p.Name
		}
		parser.AddError("Guard checks nothing", "A guard needs at least one of these blocks: "+strings.Join(names, ", ")+".")
	}
	return blocks, parser.Diagnostics
}

func (b *Blocks) add(parser *tfconfig.Parser, block Block, value tftypes.Value) {
	if value.IsKnown() {
		var diags diag.Diagnostics
		block.Args, diags = tfconfig.Parse(block.Product, true, block.Path, value)
		parser.Append(diags...)
		fields := tfconfig.Fields(value)
		block.HasAllMeters = fields["need"].IsKnown() && fields["keep"].IsKnown() && len(block.Product.NeedFrom) == 0
		block.Unknown = slices.DeleteFunc(slices.Sorted(maps.Keys(fields)), func(name string) bool { return fields[name].IsFullyKnown() })
	}
	if value.IsFullyKnown() {
		b.Known = append(b.Known, block)
	} else {
		b.Waiting = append(b.Waiting, block)
	}
}

// Fingerprint is equal for blocks that ask the same.
func (b Blocks) Fingerprint() string {
	text := b.waitingPaths().String()
	for _, block := range b.Known {
		text += fmt.Sprintf("%s%s%q%q", block.Path, block.Args.Target(), block.Args.Need, block.Args.Keep)
	}
	return text
}
