package command

import (
	"encoding/json"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// asObject gives null for each figure that could give a sensitive amount away.
func (r *plansResult) asObject() jsonObject {
	guards, quotas, accounts := []jsonObject{}, []jsonObject{}, []jsonObject{}
	for _, plan := range r.plans {
		for _, block := range plan.Blocks {
			need := jsonObject{}
			for meter, amount := range block.Args.Need {
				need[r.hide(meter)] = json.RawMessage(amount.String())
			}
			if block.HasSensitiveAmount {
				need = nil
			}
			guards = append(guards, jsonObject{
				"file": encode(plan.file), "address": encode(block.Address), "product": encode(block.Product.Name), "need": encode(need),
			})
		}
	}
	for _, total := range r.totals {
		product := r.reads[total.Check].Product
		row := jsonObject{
			"product": encode(product.Name), "name": encode(r.hide(total.Subject)), "meter": encode(r.hide(total.Meter)), "sufficient": encode(total.Fits),
		}
		for name, figure := range map[string]quota.Figure{
			"total": quota.Known(total.Need), "keep": quota.Known(total.Keep), "remaining": total.Pool.Remaining, "limit": total.Pool.Limit,
		} {
			if r.hasSensitiveAmount[product] {
				figure = quota.Figure{}
			}
			row[name] = json.RawMessage(figure.String())
		}
		quotas = append(quotas, row)
	}
	for _, account := range r.accounts {
		row := jsonObject{"vendor": encode(account.vendor.BlockName), "credentials": encode(r.reword(r.firstReadAt(account).Origin))}
		if account.accountID != "" {
			row["account_id"] = encode(account.accountID)
		}
		accounts = append(accounts, row)
	}
	omissions := []jsonObject{}
	for _, o := range r.omissions() {
		omissions = append(omissions, jsonObject{"file": encode(o.file), "address": encode(o.address), "reason": encode(o.reason)})
	}
	report := jsonObject{
		"sufficient": encode(r.exitCode == exitOK), "summary": encode(strings.Join(append([]string{r.verdict()}, r.refusals...), "\n\n")),
		"guards": encode(guards), "quotas": encode(quotas), "accounts": encode(accounts), "not_added_up": encode(omissions),
	}
	if len(r.failures) > 0 {
		report["error"] = encode(strings.Join(r.failures, "\n\n"))
	}
	return report
}
