package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

var gauges = []struct{ name, help string }{
	{"cdnquota_read_success", "Whether the product was read."},
	{"cdnquota_usable", "Whether the account or plan can be used, whatever remains."},
	{"cdnquota_remaining", "How much of the quota is left."},
	{"cdnquota_limit", "The size of the quota."},
	{"cdnquota_used", "How much of the quota is used."},
	{"cdnquota_account_info", "The account that was read at each vendor."},
}

// targetLabels are the arguments that tell two reads of one product apart.
var targetLabels = []string{"area", "site_id", "instance_id", "zone_id", "domain_id", "project_id", "bucket", "region"}

var labelEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

func label(name, value string) string {
	return name + `="` + labelEscaper.Replace(output.EscapeControls(value)) + `"`
}

func (r read) labels() []string {
	labels := []string{label("product", r.Product.Name)}
	for _, name := range targetLabels {
		if value := r.Arguments.Text[name]; value != "" {
			labels = append(labels, label(name, value))
		}
	}
	return labels
}

// printMetrics writes Prometheus's text format.
func (inv *invocation) printMetrics(vendors []*vendorStatus) {
	samples := map[string][]string{}
	add := func(gauge string, value quota.Figure, labels ...string) {
		if !value.IsNull() {
			samples[gauge] = append(samples[gauge], fmt.Sprintf("%s{%s} %s", gauge, strings.Join(labels, ","), value))
		}
	}
	oneIf := map[bool]quota.Figure{true: quota.Whole(1), false: quota.Whole(0)}
	// If nothing was read, missing credentials are the failure. Otherwise they only mean that the user does not have that vendor.
	hasRead := slices.ContainsFunc(readsOf(vendors), func(r read) bool { return !r.isSkipped() })
	for _, v := range vendors {
		if v.accountID != "" {
			add("cdnquota_account_info", oneIf[true], label("vendor", v.vendor.BlockName), label("account_id", v.accountID))
		}
		for _, r := range v.reads {
			if !r.isSkipped() || !hasRead {
				add("cdnquota_read_success", oneIf[r.Failure == nil], r.labels()...)
			}
			if r.Failure != nil {
				continue
			}
			add("cdnquota_usable", oneIf[r.Reading.Unusable == ""], r.labels()...)
			for _, name := range r.meterNames() {
				meter, labels := r.Reading.Meters[name], append(r.labels(), label("meter", name))
				add("cdnquota_remaining", meter.Remaining, labels...)
				add("cdnquota_limit", meter.Limit, labels...)
				add("cdnquota_used", meter.Used, labels...)
			}
		}
	}
	for _, gauge := range gauges {
		if lines := samples[gauge.name]; len(lines) > 0 {
			inv.out.Line(fmt.Sprintf("# HELP %s %s\n# TYPE %[1]s gauge\n%[3]s", gauge.name, gauge.help, strings.Join(lines, "\n")))
		}
	}
}
