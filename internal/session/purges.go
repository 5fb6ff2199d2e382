package session

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// ChoosePurge chooses as if the purge had the quota to itself.
func (s *Session) ChoosePurge(ctx context.Context, p PurgeRequest) Choice {
	read, mustChoose := s.readForPurge(ctx, p)
	if !mustChoose {
		return read
	}
	whole := wholeBudget(read)
	return s.withPrefetch(s.choose(ctx, read, whole), whole)
}

// ChooseBatches is ChoosePurge for calls that another program sends, perhaps with other credentials. They may use all that remains.
func (s *Session) ChooseBatches(ctx context.Context, p PurgeRequest) Choice {
	p.maySpendAll = true
	choice := s.ChoosePurge(ctx, p)
	choice.Warnings = append(s.vendors[p.Product.Vendor].newDoubts(), choice.Warnings...)
	return choice
}

const adviceOnSum = "This purge fits by itself, but not together with the other purges and guards of this run. " +
	"Set a smaller `max`, so that the purge uses directories in place of some URLs."

// GatePurge is ChoosePurge for a plan, in which the choice adds up with the other purges and guards. The name is as in quota.Ledger.Add.
//
// An apply can run the purges in any order, so each must fit as it would choose alone. But Terraform also plans during an apply,
// and a refusal then comes after the upload. So with mayBeApplying, the purge can choose from what the others leave, as ClaimPurge does.
func (s *Session) GatePurge(ctx context.Context, name string, p PurgeRequest, mayBeApplying bool) Choice {
	read, mustChoose := s.readForPurge(ctx, p)
	if !mustChoose {
		return read
	}
	choice := s.choose(ctx, read, wholeBudget(read))
	if choice.Plan == nil {
		return choice
	}

	s.claiming.Lock()
	defer s.claiming.Unlock()
	s.ledger.Withdraw(name)
	left := s.unclaimedBudget(read)
	if mayBeApplying && !left.holds(choice.Check.Need) {
		smaller := s.choose(ctx, read, left)
		if smaller.Verdict.Sufficient {
			choice = smaller
		}
	}
	choice = s.withPrefetch(choice, left)
	if choice.Failure != nil {
		return choice
	}
	together := s.ledger.AddEstimate(name, choice.Check)
	if !choice.Verdict.Sufficient {
		return choice
	}
	choice.Verdict = together
	if !together.Sufficient {
		choice.Verdict.Summary += "\n\n" + adviceOnSum
	}
	if !together.Sufficient && s.Enforce {
		choice.Plan = nil
	}
	return choice
}

// ClaimPurge is ChoosePurge for an apply. It chooses from what the run's earlier purges and guards have left, and enters its own need.
func (s *Session) ClaimPurge(ctx context.Context, p PurgeRequest) Choice {
	read, mustChoose := s.readForPurge(ctx, p)
	if !mustChoose {
		return read
	}
	s.claiming.Lock()
	defer s.claiming.Unlock()
	left := s.unclaimedBudget(read)
	choice := s.withPrefetch(s.choose(ctx, read, left), left)
	if choice.Plan != nil && choice.Failure == nil {
		s.ledger.Add("", []quota.Check{choice.Check})
	}
	return choice
}

// readForPurge proves the account first, and not beside the read, so that a failed read cannot hide a failed proof.
func (s *Session) readForPurge(ctx context.Context, p PurgeRequest) (choice Choice, mustChoose bool) {
	choice.purge = p
	if p.Tree.IsEmpty() && len(p.Prefetch) == 0 {
		plan, _ := p.Tree.Plan(context.WithoutCancel(ctx), purge.Options{}) // No work fits every allowance.
		choice.Plan, choice.Verdict = &plan, quota.Verdict{Sufficient: true, Summary: purge.NothingToPurge}
		return choice, false
	}
	vendor := s.vendors[p.Product.Vendor]
	if err := vendor.prove(ctx); err != nil {
		choice.Failure, choice.Origin, choice.IsFinal = s.explain(ctx, p.Request, err), vendor.Account.Origin(), true
		return choice, false
	}
	// ESA reads only the meters that the need names.
	p.Arguments.Need = NeedOf(purge.Amounts{}).Plus(prefetchNeed(len(p.Prefetch)))
	choice.Outcome = s.readFigures(ctx, p.Request)
	if choice.Failure == nil {
		return choice, true
	}
	choice.IsFinal = ctx.Err() != nil
	return choice, !s.Enforce && !choice.IsFinal
}
