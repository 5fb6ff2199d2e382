package main

import (
	"fmt"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

// How long a call takes.
const (
	nearby  = 50 * time.Millisecond
	faraway = 200 * time.Millisecond
)

// workload is a configuration to plan.
type workload struct {
	config  string
	latency time.Duration
	// parallelism is Terraform's default if 0.
	parallelism int
}

// reads is a number of EdgeOne reads, spread over a number of zones.
func reads(count, zones int) workload {
	return workload{latency: nearby, config: fmt.Sprintf(`
		data "cdnquota_edgeone_purge" "read" {
		  count   = %d
		  zone_id = "zone-${count.index %% %d}"
		  need    = { url = 1 }
		}`, count, zones)}
}

// everyProduct is one guard with a block for each product.
func everyProduct(providerBlock string) workload {
	return workload{latency: faraway, config: providerBlock + "resource \"cdnquota_guard\" \"release\" {\n" + probe.Blocks("1") + "}\n"}
}

const zoneBlock = `
	edgeone_purge {
	  zone_id = "zone-0"
	  need    = { url = 1 }
	}
`

// guards is a number of guards on one zone, each with the argument.
func guards(count int, argument string) workload {
	return workload{latency: nearby, config: fmt.Sprintf(`
		resource "terraform_data" "purge" {}
		resource "cdnquota_guard" "release" {
		  count = %d
		  %s %s
		}`, count, argument, zoneBlock)}
}

// actions is a number of purges on one zone, each of which triggers the action.
func actions(count int) workload {
	return workload{latency: nearby, config: fmt.Sprintf(`
		action "cdnquota_guard" "release" {
		  config { %s }
		}
		resource "terraform_data" "purge" {
		  count = %d
		  lifecycle {
		    action_trigger {
		      events  = [before_create]
		      actions = [action.cdnquota_guard.release]
		    }
		  }
		}`, zoneBlock, count)}
}
