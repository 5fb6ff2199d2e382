package command

import (
	"cmp"
	"strings"
)

// printStatusMarkdown puts the problems first, in a list, so that a script can send only those to a chat.
func (inv *invocation) printStatusMarkdown(vendors []*vendorStatus, alerts []string) {
	var problems []string
	for _, alert := range alerts {
		problems = append(problems, inv.reword(alert))
	}
	rows := [][]string{{"Account", "Product", "Meter", "Remaining", "Limit", "Used"}}
	for _, v := range vendors {
		for _, r := range v.reads {
			switch {
			case r.Failure != nil && !r.isSkipped():
				problems = append(problems, r.name()+": "+r.Failure.Title+". "+inv.explain(r))
			case r.Reading.Unusable != "" && len(alerts) == 0:
				problems = append(problems, inv.reword(r.whyUnusable()))
			}
			for _, row := range r.rows() {
				used := strings.TrimLeft(row.usage(leastBar).Text, "#. ")
				account := strings.TrimSpace(v.brand + " " + v.accountID)
				rows = append(rows, []string{account, r.name(), row.cells[2], row.cells[3], row.cells[4], cmp.Or(used, none)})
			}
		}
	}
	if len(rows) == 1 && len(problems) == 0 {
		problems = []string{"Nothing was read. No vendor has both credentials and an activated product."}
	}
	inv.out.MarkdownList(problems)
	if len(rows) > 1 {
		inv.out.MarkdownTable(rows)
	}
}
