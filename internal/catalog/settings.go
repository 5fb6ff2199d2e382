package catalog

import (
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// The settings that hold for every vendor.
var (
	Timeout    = settings.Plain("timeout", "CDNQUOTA_TIMEOUT")
	MaxRetries = settings.Plain("max_retries", "CDNQUOTA_MAX_RETRIES")
	Enforce    = settings.Plain("enforce", "CDNQUOTA_ENFORCE")
	Report     = settings.Plain("report", "CDNQUOTA_REPORT")
	Endpoint   = settings.Plain("endpoint", "CDNQUOTA_ENDPOINT")
)

// Their defaults and bounds.
const (
	DefaultTimeout = 10 * time.Second
	DefaultRetries = 3
	MostRetries    = 100
)

// Settings describes every setting, with a block for each vendor.
func Settings() Block {
	all := Block{Options: []Option{
		durationOption(Timeout, fmt.Sprintf("How long one attempt at an API call may take. Defaults to `%q`.", DefaultTimeout)),
		wholeOption(MaxRetries, 0, MostRetries,
			fmt.Sprintf("How many times to retry an API call after throttling or another transient error. Defaults to `%d`.", DefaultRetries)),
		option(Flag, Enforce, "Whether a guard or a purge stops the run. If it is `false`, they only warn when the quota is short or cannot be read. "+
			"Data sources and preconditions are not affected. Defaults to `true`."),
		option(Flag, Report, "Whether a guard or a purge that fits shows its figures in a warning, so that a reviewer of the plan can see them. Defaults to `false`."),
		endpointOption(Endpoint, "One URL that receives every API call, in place of all other endpoints. Use it with the simulator."),
	}}
	var names []string
	for _, vendor := range Vendors {
		block := vendor.Block()
		if vendor.AllowedAccounts.Path != "" {
			block.Options = append(block.Options, option(TextSet, vendor.AllowedAccounts,
				"The accounts whose quota may be read. The read fails if the credentials belong to any other account."))
		}
		all.Blocks, names = append(all.Blocks, block), append(names, vendor.Name)
	}
	last := len(names) - 1
	all.Description = fmt.Sprintf("Reads the remaining purge, prefetch and storage quota of %s and %s, "+
		"so that a plan can refuse a release that would run out halfway. It can also purge a site within that quota.", strings.Join(names[:last], ", "), names[last])
	return all
}
