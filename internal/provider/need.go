package provider

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var _ validator.Map = needRule{}

// needRule validates need. It is a map rather than an object because Terraform
// drops an object's misspelt key without a word, and the gate would open.
type needRule struct{ product *product }

func (r needRule) Description(ctx context.Context) string { return r.MarkdownDescription(ctx) }

func (r needRule) MarkdownDescription(context.Context) string {
	keys := "The keys are " + inCode(meterNames(r.product.meters)) + "."
	if r.product.needKeysFrom != "" {
		keys = "The keys are names from `" + r.product.needKeysFrom + "`."
	}
	return "How much the release will spend of each meter. " + keys + " Amounts must not be negative or null."
}

func (r needRule) ValidateMap(ctx context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	amounts := req.ConfigValue.Elements()
	if len(amounts) == 0 {
		return
	}
	validKeys, keysKnown := r.validKeys(ctx, req, &resp.Diagnostics)
	for _, key := range slices.Sorted(maps.Keys(amounts)) {
		at := req.Path.AtMapKey(key)
		if keysKnown && !slices.Contains(validKeys, key) {
			resp.Diagnostics.AddAttributeError(at, "Unknown key in need",
				fmt.Sprintf("There is no meter %q here. The valid keys are: %s.", key, strings.Join(validKeys, ", ")))
		}
		if amount, isNumber := amounts[key].(types.Number); isNumber && !amount.IsUnknown() {
			if _, err := quota.Amount(amount.ValueBigFloat()); err != nil {
				resp.Diagnostics.AddAttributeError(at, "Invalid amount in need", fmt.Sprintf("The amount for %q %s.", key, err))
			}
		}
	}
}

func (r needRule) validKeys(ctx context.Context, req validator.MapRequest, diags *diag.Diagnostics) (keys []string, known bool) {
	if r.product.needKeysFrom == "" {
		return meterNames(r.product.meters), true
	}
	var list types.List
	diags.Append(req.Config.GetAttribute(ctx, req.Path.ParentPath().AtName(r.product.needKeysFrom), &list)...)
	keys, known = knownStrings(list)
	return keys, known && len(keys) > 0
}

// knownStrings returns a list's distinct strings, trimmed, and whether they are
// all there are.
func knownStrings(list types.List) (texts []string, complete bool) {
	complete = !list.IsUnknown()
	for _, element := range list.Elements() {
		if text, isText := element.(types.String); isText && !text.IsUnknown() {
			texts = append(texts, settings.Trim(text.ValueString()))
		} else {
			complete = false
		}
	}
	return distinct(texts), complete
}
