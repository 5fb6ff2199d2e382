package command

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

const sensitive = "(sensitive)"

// plansResult is the outcome of check-plans.
type plansResult struct {
	*invocation
	plans []namedPlan
	// sensitiveText matches each argument that a plan marks as sensitive. It is nil if there is none.
	sensitiveText *regexp.Regexp
	// hasSensitiveAmount has the products whose totals are not shown, because a total would give a sensitive amount away.
	hasSensitiveAmount map[*catalog.Product]bool

	reads    []read
	totals   []quota.Total
	accounts []*vendorStatus
	// refusals, failures and warnings are ready to print.
	refusals, failures, warnings []string
}

func newPlansResult(inv *invocation, plans []namedPlan) *plansResult {
	r := &plansResult{invocation: inv, plans: plans, hasSensitiveAmount: map[*catalog.Product]bool{}}
	var patterns []string
	for _, plan := range plans {
		for _, block := range plan.Blocks {
			r.hasSensitiveAmount[block.Product] = r.hasSensitiveAmount[block.Product] || block.HasSensitiveAmount
			for _, text := range block.SensitiveTexts {
				patterns = append(patterns, regexp.QuoteMeta(text))
			}
		}
	}
	if len(patterns) > 0 {
		r.sensitiveText = regexp.MustCompile("(?i)" + strings.Join(words.Distinct(patterns), "|"))
		r.sensitiveText.Longest()
	}
	return r
}

// hide takes text that can hold a block's arguments.
func (r *plansResult) hide(text string) string {
	if r.sensitiveText == nil {
		return text
	}
	return r.sensitiveText.ReplaceAllLiteralString(text, sensitive)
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
	if r.failures = slices.Compact(r.failures); len(r.failures) > 0 {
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

// omission is a need that the totals leave out.
type omission struct{ file, address, reason string }

func (r *plansResult) omissions() (found []omission) {
	for _, plan := range r.plans {
		for _, address := range plan.Uploads {
			found = append(found, omission{plan.file, address, "A plan does not show the size of its files."})
		}
		for _, address := range plan.DataSources {
			found = append(found, omission{plan.file, address, "It is a data source."})
		}
		for _, address := range plan.LatePurges {
			found = append(found, omission{plan.file, address, "Its CDN's block is not known until the apply."})
		}
	}
	return found
}

func (r *plansResult) omissionRows() [][]string {
	rows := [][]string{{"Plan", "Not added up", "Reason"}}
	for _, o := range r.omissions() {
		rows = append(rows, []string{o.file, o.address, o.reason})
	}
	return rows
}

func (r *plansResult) verdict() string {
	switch {
	case len(r.failures) > 0:
		return "The plans could not be checked."
	case len(r.refusals) > 0:
		return "The plans do not fit the quota together."
	case len(r.omissions()) > 0 && len(r.reads) == 0:
		return "No need in these plans could be added up, so no quota was read."
	case len(r.omissions()) > 0:
		return "The plans fit the quota together, but some needs were not added up."
	case len(r.reads) == 0:
		return "No guard or purge in these plans would check, so no quota was read."
	default:
		return "The plans fit the quota together."
	}
}

func (r *plansResult) firstReadAt(account *vendorStatus) read {
	return r.reads[slices.IndexFunc(r.reads, func(one read) bool { return one.Product.Vendor == account.vendor })]
}

func (r *plansResult) accountLines() (lines []string) {
	for _, account := range r.accounts {
		if credentials := r.firstReadAt(account).Credentials(); credentials != "" {
			lines = append(lines, account.title()+". "+r.reword(credentials))
		}
	}
	return lines
}

func (r *plansResult) guardRows() [][]string {
	rows := [][]string{{"Plan", "Guard", "Product", "Need"}}
	for _, plan := range r.plans {
		for _, block := range plan.Blocks {
			var amounts []string
			for _, meter := range slices.Sorted(maps.Keys(block.Args.Need)) {
				amounts = append(amounts, r.hide(meter)+" "+block.Args.Need[meter].String())
			}
			if block.HasSensitiveAmount {
				amounts = []string{sensitive}
			}
			rows = append(rows, []string{plan.file, block.Address, block.Product.Name, strings.Join(amounts, ", ")})
		}
	}
	return rows
}

func (r *plansResult) totalRows() [][]string {
	rows := [][]string{{"Quota", "Meter", "Total", "To keep", "Remaining", "Fits"}}
	for _, total := range r.totals {
		figures := []string{total.Need.String(), total.Keep.String(), strings.TrimSpace(total.Pool.Remaining.String() + " " + total.Pool.Label)}
		if total.Pool.Remaining.IsNull() {
			figures[2] = map[bool]string{true: "no limit", false: missing}[total.Pool.Unlimited]
		}
		if r.hasSensitiveAmount[r.reads[total.Check].Product] {
			figures = []string{sensitive, sensitive, sensitive}
		}
		rows = append(rows, slices.Concat([]string{r.hide(total.Subject), r.hide(total.Meter)}, figures, []string{map[bool]string{true: "yes", false: "no"}[total.Fits]}))
	}
	return rows
}

func (r *plansResult) print(format string) {
	tables := slices.DeleteFunc([][][]string{r.guardRows(), r.totalRows(), r.omissionRows()}, func(rows [][]string) bool { return len(rows) == 1 })
	switch format {
	case jsonFormat:
		printJSON(r.out, r.asObject())
	case markdownFormat:
		r.out.Line("**" + r.verdict() + "**")
		for _, rows := range tables {
			r.out.MarkdownTable(rows)
		}
		r.out.MarkdownList(slices.Concat(r.failures, r.refusals, r.warnings, r.accountLines()))
	default:
		r.out.Styled(output.Piece{Style: output.Bold, Text: r.verdict()})
		for _, rows := range tables {
			r.out.Columns(rows)
		}
		for _, text := range slices.Concat(r.refusals, r.accountLines()) {
			r.out.Paragraph("\n"+text, "")
		}
	}
	for _, warning := range r.warnings {
		r.errOut.Labelled(output.Yellow, "Warning:", warning)
	}
	for _, failure := range r.failures {
		r.errOut.Labelled(output.Red, "Error:", failure)
	}
}
