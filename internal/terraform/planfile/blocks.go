package planfile

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
)

func (p *Plan) addGuard(address string, value tftypes.Value, sensitive json.RawMessage) error {
	blocks, diags := guard.Parse(value)
	if diags.HasError() {
		return notValid(diags)
	}
	for _, b := range slices.Concat(blocks.Known, blocks.Waiting) {
		isFiles := func(name string) bool { return slices.Contains(b.Product.NeedFrom, name) }
		if b.Product.SourceIn(b.Args) != "" || slices.ContainsFunc(b.Unknown, isFiles) {
			p.Uploads = append(p.Uploads, address)
			if b.Args.Need.IsZero() && b.Args.Keep.IsZero() && !slices.Contains(b.Unknown, "need") {
				continue
			}
			b.Args = catalog.WithoutFiles(b.Args)
		}
		isWholeBlock := b.Args.Need == nil
		if isWholeBlock || slices.ContainsFunc(b.Unknown, func(name string) bool { return !isFiles(name) }) {
			return fmt.Errorf("has values that are not known until the apply: %s. %s", b.WhatIsUnknown(), b.AdviceOnUnknown())
		}
		marks := markAt(markOf(sensitive, b.Product.Name), b.Index)
		p.Blocks = append(p.Blocks, withMarks(Block{Address: address, Product: b.Product, Args: b.Args}, marks))
	}
	return nil
}

func withMarks(b Block, sensitive json.RawMessage) Block {
	b.HasSensitiveAmount = hasMark(markOf(sensitive, "need")) || hasMark(markOf(sensitive, "keep"))
	for _, a := range b.Product.Arguments {
		switch {
		case !hasMark(markOf(sensitive, a.Name)):
		case !b.Args.Amounts[a.Name].IsNull():
			b.HasSensitiveAmount = true
		case b.Args.Text[a.Name] != "":
			b.SensitiveTexts = append(b.SensitiveTexts, b.Args.Text[a.Name])
		default:
			b.SensitiveTexts = append(b.SensitiveTexts, b.Args.Lists[a.Name]...)
		}
	}
	return b
}

// notValid leaves out the detail, which could quote a sensitive value.
func notValid(diags diag.Diagnostics) error {
	return fmt.Errorf("is not valid (%s). Use the command from the same release as the provider", diags.Errors()[0].Summary())
}
