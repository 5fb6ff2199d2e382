package provider

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/provider/schema"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// Vendor settings are blocks and not nested attributes, because Terraform drops
// a misspelt key in a nested attribute without a word.
func providerSchema() schema.Schema {
	blocks := map[string]schema.Block{}
	var names []string
	for _, vendor := range catalog.Vendors {
		blocks[vendor.BlockName], names = vendor.Block(), append(names, vendor.Name)
	}
	last := len(names) - 1
	return schema.Schema{
		MarkdownDescription: fmt.Sprintf("Reads the remaining purge, prefetch and storage quota of %s and %s, "+
			"so that a plan can refuse a release that would run out halfway.", strings.Join(names[:last], ", "), names[last]),
		Attributes: catalog.Attributes(
			catalog.DurationOption(timeoutSetting, fmt.Sprintf("How long one attempt at a call may take. Defaults to `%q`.", defaultTimeout)),
			catalog.WholeOption(maxRetriesSetting, 0, mostRetries,
				fmt.Sprintf("How many times to retry a call that was throttled or met a passing fault. Defaults to `%d`.", defaultRetries)),
			catalog.FlagOption(enforceSetting, "Whether a `cdnquota_guard` stops the run. If `false`, its shortfalls and failed reads are warnings. "+
				"Data sources are not affected. Defaults to `true`."),
			catalog.FlagOption(reportSetting, "Whether a `cdnquota_guard` that passes shows its figures as a warning, "+
				"for whoever reviews the plan. Defaults to `false`."),
			catalog.EndpointOption(endpointSetting, "One URL that receives every call, in place of all other endpoints. Meant for the simulator."),
		),
		Blocks: blocks,
	}
}
