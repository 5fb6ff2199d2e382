package tfconfig

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

var blockType = tftypes.Object{AttributeTypes: map[string]tftypes.Type{
	"area": tftypes.String, "api_version": tftypes.String, "need": tftypes.Map{ElementType: tftypes.Number}, "keep": tftypes.Map{ElementType: tftypes.Number},
}}

func TestABlockIsUnderstoodOrRefused(t *testing.T) {
	for block, want := range map[string]string{
		`{"area": " Domestic", "need": {"URL": 5}, "keep": {"url": 2}}`: "mainland map[url:5] map[url:2] []",
		`{"area": "mars", "need": {}}`:                                  "must be one of",
		`{"need": {}}`:                                                  "area must not be null",
		`{"area": "global"}`:                                            "need must not be null",
		`{"area": "global", "need": {"urls": 5}}`:                       "Unknown key in need",
		`{"area": "global", "need": {"url": 5, "URL": 5}}`:              "Repeated key in need",
		`{"area": "global", "need": {"url": -1}}`:                       "must not be negative",
		`{"area": "global", "need": {}, "keep": {"url": null}}`:         "Invalid amount in keep",
	} {
		value, err := tftypes.ValueFromJSONWithOpts([]byte(block), blockType, tftypes.ValueFromJSONOpts{})
		args, diags := Parse(catalog.ProductNamed("tencent_purge"), true, path.Empty(), value)
		if got := fmt.Sprintf("%s %v %v %v", args.Text["area"], args.Need, args.Keep, diags); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s: got %s, %v", block, got, err)
		}
	}
}
