package provider

import (
	"fmt"
	"math"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func TestBuckets(t *testing.T) {
	t.Parallel()
	for _, product := range []string{"oss_bucket", "obs_bucket"} {
		t.Run(product, func(t *testing.T) {
			t.Parallel()
			w := newWorld(t)
			w.set(t, product, "open", "storage", simulator.Count(0, 40))
			w.set(t, product, "capped", "storage", simulator.Count(100, 40))
			w.set(t, product, "huge", "storage", simulator.Count(math.MaxInt64, 1))
			var config string
			var checks []statecheck.StateCheck
			for i, c := range []struct {
				bucket, maxBytes, need string
				capped, sufficient     bool
				figures, says          string
			}{
				{"open", "null", "1e18", false, true, "null 40 null", "Any need fits"},
				{"open", "50", "10", true, true, "50 40 10", "has enough space"},
				{"open", "50", "11", true, false, "50 40 10", "max_bytes = 50"},
				{"open", "0", "1", true, false, "0 40", "max_bytes = 0"},
				{"capped", "500", "61", true, false, "100 40 60", "short by 1 byte"},
				{"capped", "50", "11", true, false, "50 40 10", "short by 1 byte"},
				{"huge", "null", "9223372036854775806", true, true, "9223372036854775807 1 9223372036854775806", "has enough space"},
				{"huge", "null", "9223372036854775807", true, false, "9223372036854775807 1 9223372036854775806", "short by 1"},
			} {
				config += fmt.Sprintf("data \"cdnquota_%s\" \"q%d\" {\nbucket = %q\nregion = \"cn-north-4\"\nmax_bytes = %s\nneed = { storage = %s }\n}\n",
					product, i, c.bucket, c.maxBytes, c.need)
				address := fmt.Sprintf("data.cdnquota_%s.q%d", product, i)
				checks = append(checks,
					statecheck.ExpectKnownValue(address, at("capped"), knownvalue.Bool(c.capped)),
					statecheck.ExpectKnownValue(address, at("sufficient"), knownvalue.Bool(c.sufficient)),
					statecheck.ExpectKnownValue(address, at("storage"), figures(c.figures)),
					statecheck.ExpectKnownValue(address, at("summary"), knownvalue.StringRegexp(says(c.says))))
			}
			w.run(t, resource.TestStep{Config: config, ConfigStateChecks: checks})
		})
	}
}

func TestGuardsOnOneBucketAddUpUnderEachOnesCeiling(t *testing.T) {
	t.Parallel()
	guard := func(need int) string {
		return fmt.Sprintf(`
			resource "cdnquota_guard" "g" {
			  count = 2
			  oss_bucket {
			    bucket    = ["site", "SITE"][count.index]
			    region    = "cn-hangzhou"
			    max_bytes = 100
			    need      = { storage = [30, %d][count.index] }
			  }
			}`, need)
	}
	w := newWorld(t)
	w.set(t, "oss_bucket", "site", "storage", simulator.Count(0, 40))
	w.run(t,
		resource.TestStep{Config: guard(31), PlanOnly: true, ExpectError: says("Total 61 bytes Remaining 60 bytes")},
		resource.TestStep{Config: guard(30)},
	)
}
