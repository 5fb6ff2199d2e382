package planfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
)

func (p *Plan) addPurge(r resourceChange) error {
	isNew := slices.Contains(r.Change.Actions, "create")
	if !isNew && !slices.Contains(r.Change.Actions, "update") {
		return nil
	}
	if isNew {
		r.Change.Before = nil
	}
	planned, plannedErr := toValue(purgeresource.Type, r.Change.After, r.Change.AfterUnknown)
	prior, priorErr := toValue(purgeresource.Type, r.Change.Before, nil)
	if err := cmp.Or(plannedErr, priorErr); err != nil {
		return err
	}
	config, diags := purgeresource.Parse(planned)
	if diags.HasError() {
		return notValid(diags)
	}
	if config.WaitsOnlyForItsBlock() && isNew {
		p.LatePurges = append(p.LatePurges, r.Address)
		return nil
	}
	if len(config.Unknown) > 0 {
		return fmt.Errorf("has values that are not known until the apply: %s", catalog.InCode(config.Unknown))
	}
	due, diags := config.Due(prior)
	switch {
	case diags.HasError():
		return notValid(diags)
	case due.IsNothing:
		return nil
	}
	work, err := due.Purge()
	if err != nil {
		// The error could quote a sensitive URL.
		return errors.New("has more folders than a purge can take")
	}
	marks := r.Change.AfterSensitive
	blockMarks := markAt(markOf(marks, config.Product.Name), 0)
	block := withMarks(Block{Address: r.Address, Product: config.Product, Args: config.Block, Purge: &work}, blockMarks)
	block.HasSensitiveAmount = block.HasSensitiveAmount || hasMark(markOf(marks, "max"))
	p.Blocks = append(p.Blocks, block)
	return nil
}
