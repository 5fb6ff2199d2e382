package guard

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// A guard that Terraform plans twice is checked again only if this differs.
func TestTheFingerprintHasEveryKindOfArgument(t *testing.T) {
	one := quota.ByMeter{"a": decimal.NewFromInt(1)}
	seen := map[string]bool{}
	for _, args := range []catalog.Arguments{
		{}, {Need: one}, {Keep: one}, {Text: map[string]string{"a": "b"}}, {Lists: map[string][]string{"a": {"b"}}},
		{Amounts: map[string]quota.Figure{"a": quota.Whole(1)}}, {Flags: map[string]bool{"a": true}},
	} {
		fingerprint := Blocks{Known: []Block{{Args: args}}}.Fingerprint()
		if seen[fingerprint] {
			t.Errorf("%+v has the fingerprint of other arguments", args)
		}
		seen[fingerprint] = true
	}
}
