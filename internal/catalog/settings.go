package catalog

import (
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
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
		durationOption(Timeout, fmt.Sprintf("How long one attempt at a call may take. Defaults to `%q`.", DefaultTimeout)),
		wholeOption(MaxRetries, 0, MostRetries,
			fmt.Sprintf("How many times to retry a call that was throttled or met a passing fault. Defaults to `%d`.", DefaultRetries)),
		option(Flag, Enforce, "Whether a `cdnquota_guard` stops the run. If `false`, its shortfalls and failed reads are warnings. "+
			"Data sources are not affected. Defaults to `true`."),
		option(Flag, Report, "Whether a `cdnquota_guard` that passes shows its figures as a warning, for whoever reviews the plan. Defaults to `false`."),
		endpointOption(Endpoint, "One URL that receives every call, in place of all other endpoints. Meant for the simulator."),
	}}
	var names []string
	for _, vendor := range Vendors {
		block := vendor.Block()
		if vendor.AllowedAccounts.Path != "" {
			block.Options = append(block.Options, option(TextSet, vendor.AllowedAccounts,
				"The IDs of the accounts whose quota may be read. The vendor is asked whose the keys are, and any other answer fails the read. "+
					"It must not be empty. The variable takes commas."))
		}
		all.Blocks, names = append(all.Blocks, block), append(names, vendor.Name)
	}
	last := len(names) - 1
	all.Description = fmt.Sprintf("Reads the remaining purge, prefetch and storage quota of %s and %s, "+
		"so that a plan can refuse a release that would run out halfway.", strings.Join(names[:last], ", "), names[last])
	return all
}
