package command

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// plansResult is what check-plans finds.
type plansResult struct {
	*invocation
	plans []namedPlan
	planSecrets

	reads    []read
	totals   []quota.Total
	accounts []*vendorStatus
	// refusals, failures and warnings are ready to print.
	refusals, failures, warnings []string
}

func (r *plansResult) judge(ctx context.Context, run *session.Session) {
	r.choosePurges(ctx, run)
	requests := session.Merge(requestsOf(r.plans))
	for _, vendor := range catalog.Vendors {
		if slices.ContainsFunc(requests, func(request session.Request) bool { return request.Product.Vendor == vendor }) {
			r.accounts = append(r.accounts, &vendorStatus{vendor: vendor, brand: run.Brand(vendor)})
		}
	}
	var outcomes []session.Outcome
	whileAskingAccounts(ctx, run, r.accounts, func() { outcomes, r.totals = run.JudgeTogether(ctx, requests) })

	for _, notice := range planWarnings(r.plans) {
		r.warnings = append(r.warnings, notice.Title+". "+notice.Detail)
	}
	r.compareAccounts(ctx, run)
	for i, outcome := range outcomes {
		one := read{requests[i], outcome}
		r.reads = append(r.reads, one)
		r.note(one, "")
	}
	r.failures = slices.Compact(r.failures)
	if len(r.failures) > 0 {
		r.exitCode = exitFailed
	} else if len(r.refusals) > 0 {
		r.exitCode = exitRefused
	}
}

// note keeps the read's warnings, and its failure or its refusal. The opening goes before a refusal.
func (r *plansResult) note(one read, opening string) {
	for _, notice := range one.Warnings {
		r.warnings = append(r.warnings, r.hide(r.reword(notice.Title+". "+notice.Detail)))
	}
	switch {
	case one.Failure != nil:
		r.failures = append(r.failures, r.hide(one.Failure.Title+".\n"+r.reword(one.Failure.Detail)))
	case one.Verdict.Sufficient:
	case r.hasSensitiveAmount[one.Product]:
		r.refusals = append(r.refusals, opening+r.hide("The total does not fit "+one.Reading.Subject+". The figures are not shown, because a plan marks an amount as sensitive."))
	default:
		r.refusals = append(r.refusals, opening+r.hide(r.reword(one.Verdict.Summary)))
	}
}

// compareAccounts fails a plan whose provider block would refuse the account from which the figures come.
func (r *plansResult) compareAccounts(ctx context.Context, run *session.Session) {
	ids := map[*catalog.Vendor]string{}
	for _, plan := range r.plans {
		for _, block := range plan.Blocks {
			for _, account := range block.Accounts {
				if account.Allowed == nil {
					continue
				}
				vendor := block.Product.Vendor
				if _, wasAsked := ids[vendor]; !wasAsked {
					ids[vendor] = run.AccountID(ctx, vendor)
				}
				if id := ids[vendor]; id == "" || !slices.Contains(account.Allowed, id) {
					r.failures = append(r.failures, fmt.Sprintf("The plan %s is for another account.\nIts allowed_account_ids for %s has only %s, but this command's credentials belong to %s. "+
						"Run the command with the credentials of the plan.", shownName(plan.file), vendor.Name, strings.Join(account.Allowed, ", "), cmp.Or(id, "an account that the vendor did not name")))
				}
			}
		}
	}
}
