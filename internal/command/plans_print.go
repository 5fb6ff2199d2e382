package command

import (
	"maps"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
)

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
		remaining := strings.TrimSpace(total.Pool.Remaining.String() + " " + total.Pool.Label)
		figures := []string{total.Need.String(), total.Keep.String(), remaining}
		if total.Pool.Remaining.IsNull() {
			figures[2] = map[bool]string{true: "no limit", false: missing}[total.Pool.Unlimited]
		}
		if r.hasSensitiveAmount[r.reads[total.Check].Product] {
			figures = []string{sensitive, sensitive, sensitive}
		}
		fits := map[bool]string{true: "yes", false: "no"}[total.Fits]
		rows = append(rows, slices.Concat([]string{r.hide(total.Subject), r.hide(total.Meter)}, figures, []string{fits}))
	}
	return rows
}

func (r *plansResult) print(format string) {
	hasOnlyHeader := func(rows [][]string) bool { return len(rows) == 1 }
	tables := slices.DeleteFunc([][][]string{r.guardRows(), r.totalRows(), r.omissionRows()}, hasOnlyHeader)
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
