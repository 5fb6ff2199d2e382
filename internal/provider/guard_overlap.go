package provider

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
)

// overlaps finds, in whichever order they are planned, a block that waits for apply and
// a watching guard's need on the same counter. The two never add up: at plan the
// first has no amount, and at apply the second is on no ledger.
type overlaps struct {
	mu       sync.Mutex
	products map[*catalog.Product]*overlap
}

// overlap holds one product's blocks by what they draw on, so that thousands of
// instances cost no more than one.
type overlap struct {
	watching map[string]checkedBlock
	waiting  map[string]guard.Block
	isTold   bool
}

func (o *overlaps) of(p *catalog.Product) *overlap {
	if o.products == nil {
		o.products = map[*catalog.Product]*overlap{}
	}
	if o.products[p] == nil {
		o.products[p] = &overlap{watching: map[string]checkedBlock{}, waiting: map[string]guard.Block{}}
	}
	return o.products[p]
}

func (o *overlaps) addWatching(blocks []checkedBlock) (diags diag.Diagnostics) {
	o.mu.Lock()
	defer o.mu.Unlock()

	for _, watcher := range blocks {
		seen := o.of(watcher.Product)
		meters := watcher.Product.MeterNames(watcher.Args)
		shared := slices.DeleteFunc(meters, func(meter string) bool { return !watcher.Check.Shares(meter) })
		if len(shared) == 0 {
			continue
		}
		seen.watching[fmt.Sprint(watcher.Args.Text, shared)] = watcher
		for _, block := range seen.waiting {
			diags.Append(seen.tell(watcher, block)...)
		}
	}
	return diags
}

func (o *overlaps) addWaiting(blocks []guard.Block) (diags diag.Diagnostics) {
	o.mu.Lock()
	defer o.mu.Unlock()

	for _, block := range blocks {
		seen := o.of(block.Product)
		seen.waiting[fmt.Sprint(block.Args.Text, block.HasAllMeters, metersOf(block))] = block
		for _, watcher := range seen.watching {
			diags.Append(seen.tell(watcher, block)...)
		}
	}
	return diags
}

func metersOf(b guard.Block) []string { return slices.Sorted(maps.Keys(b.Args.Need.Plus(b.Args.Keep))) }

// tell refuses, once for the product, if the two may share a counter.
func (o *overlap) tell(watcher checkedBlock, waiting guard.Block) (diags diag.Diagnostics) {
	hasOtherMeters := waiting.HasAllMeters && !slices.ContainsFunc(metersOf(waiting), watcher.Check.Shares)
	if o.isTold || hasOtherMeters || watcher.Product.AreApart(watcher.Args, waiting.Args) {
		return nil
	}
	o.isTold = true
	diags.AddError("A late need does not add up with `watches` on "+watcher.Reading.Subject, fmt.Sprintf(
		"One %s block cannot be checked until the apply. It may use the same quota as a guard with `watches`, which checks only during the plan. "+
			"The two needs are never added up, so both checks could pass even if the quota is too small for both.\n\n"+
			"Make that block known during the plan. %s\n\nYou can also use the action or `triggers` for both guards.", watcher.Product.Name, waiting.AdviceOnUnknown()))
	return diags
}
