package provider

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// A guard that Terraform plans twice is checked again only if this differs.
func TestTheFingerprintHasEveryKindOfArgument(t *testing.T) {
	one := quota.Need{"a": decimal.NewFromInt(1)}
	seen := map[string]bool{}
	for _, args := range []catalog.Arguments{
		{}, {Need: one}, {Keep: one}, {Text: m{"a": "b"}}, {Lists: map[string][]string{"a": {"b"}}},
		{Amounts: map[string]quota.Figure{"a": quota.Whole(1)}}, {Flags: map[string]bool{"a": true}},
	} {
		fingerprint := guardBlocks{known: []guardBlock{{args: args}}}.fingerprint()
		if seen[fingerprint] {
			t.Errorf("%+v has the fingerprint of other arguments", args)
		}
		seen[fingerprint] = true
	}
}
