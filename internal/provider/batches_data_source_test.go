package provider

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

func TestEachArgumentOfTheBatchesReachesThePlanner(t *testing.T) {
	dist := sandbox.Workspace{Dir: t.TempDir()}
	var described datasource.SchemaResponse
	batchesDataSource{}.Schema(t.Context(), datasource.SchemaRequest{}, &described)
	read := func(more string) (key, targets string) {
		config, err := tftypes.ValueFromJSONWithOpts(fmt.Appendf(nil, `{"product": "aliyun_refresh", "source_dir": %q, "base_urls": ["https://h"], "max": {"url": 9, "directory": 0}%s}`,
			dist.Dir, more), described.Schema.Type().TerraformType(t.Context()), tftypes.ValueFromJSONOpts{})
		var resp datasource.ReadResponse
		batchesDataSource{}.Read(t.Context(), datasource.ReadRequest{Config: tfsdk.Config{Raw: config}}, &resp)
		batches := tfconfig.Fields(tfconfig.Fields(resp.State.Raw)["batches"])
		if err != nil || resp.Diagnostics.HasError() {
			t.Fatal(err, resp.Diagnostics)
		}
		key = slices.Min(slices.Collect(maps.Keys(batches)))
		for _, target := range tfconfig.Elements(tfconfig.Fields(batches[key])["targets"]) {
			targets += strings.TrimPrefix(tfconfig.Text(target), "https://h")
		}
		return key, targets
	}
	if err := dist.Write("a.html", ""); err != nil {
		t.Fatal(err)
	}
	usual, _ := read("")
	for more, want := range map[string]string{`, "release": "v2"`: "/a/a.html", `, "clean_urls": false`: "/a.html", `, "urls": ["https://h/login"], "release": "v1"`: "/a/a.html/login"} {
		if key, targets := read(more); key == usual || targets != want {
			t.Errorf("%s: got %s with %s", more, key, targets)
		}
	}
}

func TestAListOfBatchesNeedsARelease(t *testing.T) {
	var described datasource.SchemaResponse
	batchesDataSource{}.Schema(t.Context(), datasource.SchemaRequest{}, &described)
	for release, want := range map[string]bool{`null`: false, `" "`: false, `"v1"`: true} {
		text := `{"product": "aliyun_refresh", "urls": ["https://h/a"], "max": {"url": 9, "directory": 0}, "release": ` + release + "}"
		config, err := tftypes.ValueFromJSONWithOpts([]byte(text), described.Schema.Type().TerraformType(t.Context()), tftypes.ValueFromJSONOpts{})
		if _, diags := parseBatches(config); err != nil || diags.HasError() == want {
			t.Errorf("release = %s: got %v and %v", release, err, diags)
		}
	}
}
