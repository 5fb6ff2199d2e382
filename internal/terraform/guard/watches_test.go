package guard

import (
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// watching takes words, of which "?" is unknown and "-" is null. "none" is a guard that does not exist.
func watching(words string) tftypes.Value {
	as := tftypes.Object{AttributeTypes: map[string]tftypes.Type{"watches": Type.AttributeTypes["watches"]}}
	if words == "none" {
		return tftypes.NewValue(as, nil)
	}
	values := []tftypes.Value{}
	for word := range strings.FieldsSeq(words) {
		value, isSpecial := map[string]tftypes.Value{"?": tftypes.NewValue(tftypes.String, tftypes.UnknownValue), "-": tftypes.NewValue(tftypes.String, nil)}[word]
		if !isSpecial {
			value = tftypes.NewValue(tftypes.String, word)
		}
		values = append(values, value)
	}
	return tftypes.NewValue(as, map[string]tftypes.Value{"watches": tftypes.NewValue(as.AttributeTypes["watches"], values)})
}

func TestAGuardChecksIfAWatchedValueIsUnknownNewOrChanged(t *testing.T) {
	for change, want := range map[string]bool{
		"none > ?": true, "a > ?": true, "a > b": true, "a > a b": true, "a b > b a": true, "- > a": true,
		"none > a": false, "a > a": false, "a b > b": false, "a > -": false, "a > none": false,
	} {
		before, after, _ := strings.Cut(change, " > ")
		if got, _ := WillCheck(watching(after), watching(before)); got != want {
			t.Errorf("%s: got %t", change, got)
		}
	}
}

func TestEmptyWatchesAreRefusedUnlessNothingIsNeeded(t *testing.T) {
	for amount, want := range []bool{false, true} {
		block := Block{Product: catalog.Products[0], Args: catalog.Arguments{Need: quota.ByMeter{"url": decimal.NewFromInt(int64(amount))}}}
		if RefuseEmptyWatches(watching(""), []Block{block}, nil).HasError() != want || RefuseEmptyWatches(watching("a"), []Block{block}, nil).HasError() {
			t.Errorf("a need of %d is judged wrongly", amount)
		}
	}
}

func TestAGuardThatCountsFilesNeedsAReasonToCheckAgain(t *testing.T) {
	const files = `"oss_bucket": [{"source_dir": "dist"}]`
	for config, want := range map[string]bool{
		files: true, files + `, "triggers": {}`: true, `"obs_bucket": [{"source_file": "a"}]`: true,
		files + `, "triggers": {"a": "b"}`: false, files + `, "watches": ["a"]`: false, `"oss_bucket": [{"bucket": "a"}]`: false,
	} {
		value, err := tftypes.ValueFromJSONWithOpts([]byte("{"+config+"}"), Type, tftypes.ValueFromJSONOpts{})
		if err != nil || RefuseOneCheck(value, true).HasError() != want {
			t.Errorf("%s is judged wrongly: %v", config, err)
		}
	}
}
