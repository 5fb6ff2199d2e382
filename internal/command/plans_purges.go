package command

import (
	"context"
	"sync"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// choosePurges gives each purge of the plans its need. As in the provider, each chooses as if it were alone.
func (r *plansResult) choosePurges(ctx context.Context, run *session.Session) {
	var choosing sync.WaitGroup
	choices := make([][]session.Choice, len(r.plans))
	for i, plan := range r.plans {
		choices[i] = make([]session.Choice, len(plan.Blocks))
		for j, block := range plan.Blocks {
			if block.Purge != nil {
				choosing.Go(func() { choices[i][j] = run.ChoosePurge(ctx, *block.Purge) })
			}
		}
	}
	choosing.Wait()

	for i, plan := range r.plans {
		for j, block := range plan.Blocks {
			if block.Purge == nil {
				continue
			}
			choice := choices[i][j]
			plan.Blocks[j].Args.Need = session.NeedOf(purge.Amounts{})
			if choice.Plan != nil && choice.Failure == nil {
				plan.Blocks[j].Args.Need = plan.Blocks[j].Args.Need.Plus(choice.Check.Need)
			}
			r.note(read{block.Purge.Request, choice.Outcome}, "The purge "+block.Address+" in "+shownName(plan.file)+" does not fit by itself. ")
		}
	}
}
