package session

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// Merge joins the requests that read the same quota, so that each quota is read once. Needs add up, and the largest keep counts.
func Merge(requests []Request) (merged []Request) {
	indexOf := map[string]int{}
	for _, request := range requests {
		asked := request.Arguments
		// A bucket's need with no keep gets a margin, which another request's keep must not replace.
		_, hasKeep := asked.Keep[quota.Storage]
		key := fmt.Sprint(request.Product.Name, asked.Target(), hasKeep)
		if _, exists := indexOf[key]; !exists {
			request.Arguments.Need, request.Arguments.Keep = quota.ByMeter{}, quota.ByMeter{}
			indexOf[key] = len(merged)
			merged = append(merged, request)
		}
		total := &merged[indexOf[key]].Arguments
		total.Need = total.Need.Plus(asked.Need)
		for meter, amount := range asked.Keep {
			total.Keep[meter] = decimal.Max(total.Keep[meter], amount)
		}
	}
	return merged
}
