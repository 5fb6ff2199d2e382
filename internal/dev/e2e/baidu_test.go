package e2e

import (
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func TestBaidusMainlandURLsAndPrefetchesAreOnePool(t *testing.T) {
	t.Parallel()
	block := func(area, need string) string {
		return "baidu_purge {\narea = \"" + area + "\"\nneed = { " + need + " }\n}\n"
	}
	guards := func(blocks ...string) (config string) {
		for i, b := range blocks {
			config += "resource \"cdnquota_guard\" \"g" + string(rune('a'+i)) + "\" {\n" + b + "}\n"
		}
		return variable("more", "0") + config
	}
	for name, c := range map[string]struct{ config, refusal string }{
		"one need":   {guards(block("mainland", "url = 600, prefetch = 400 + var.more")), "The prefetch and url quota of Baidu AI Cloud CDN (mainland) is short by at least 1. Needed 1001"},
		"two guards": {guards(block("mainland", "url = 600"), block("mainland", "prefetch = 400 + var.more")), "Total 1001 Remaining 1000"},
		"overseas":   {guards(block("overseas", "url = 2000, prefetch = 200 + var.more")), "Needed 201 Remaining 200"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, c.config)
			p.set(simulator.Meter{Product: "baidu_purge", Scope: "mainland", Name: "url"}, 2000, 1000)
			p.passes("plan")
			p.fails("plan -var=more=1", c.refusal)
		})
	}
}
