package probe

import (
	"fmt"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// Site is where the tests' files are served.
const Site = "https://www.example.com/"

// CDN is a way to purge a product.
type CDN struct {
	Probe
	// Variables are those that it needs beside the simulator's.
	Variables map[string]string
}

// CDNs has each CDN, and each area or brand that is called in another way.
var CDNs = []CDN{
	cdn("", "aliyun_refresh", "", nil),
	cdn("", "aliyun_dcdn_refresh", "", nil),
	cdn("", "aliyun_vod_refresh", "", nil),
	cdn("", "esa_purge", "12", text{"site_id": "12"}),
	cdn("", "tencent_purge", "mainland", text{"area": "mainland"}),
	cdn("", "edgeone_purge", "zone-1", text{"zone_id": "zone-1"}),
	cdn("", "ucdn_refresh", simulator.UCDNDomainID, text{"domain_id": simulator.UCDNDomainID}),
	cdn("", "huawei_refresh", "", nil),
	cdn("", "baidu_purge", "mainland", text{"area": "mainland"}),
	cdn(" overseas", "baidu_purge", "overseas", text{"area": "overseas"}),
	cdn("", "volcengine_refresh", "", nil),
	{cdn(" BytePlus", "volcengine_refresh", "", nil).Probe, text{"CDNQUOTA_VOLCENGINE_ACCOUNT_TYPE": "International"}},
}

func cdn(suffix, product, scope string, arguments text) CDN {
	return CDN{Probe: Probe{Name: product + suffix, Counter: counter(product, scope, "url"), Text: arguments}}
}

// CDNNamed returns the CDN of that name, which must exist.
func CDNNamed(name string) CDN {
	return CDNs[slices.IndexFunc(CDNs, func(c CDN) bool { return c.Name == name })]
}

// Meter returns one of the CDN's simulated counters.
func (c CDN) Meter(name string) simulator.Meter {
	return counter(c.Counter.Product, c.Counter.Scope, name)
}

// Block returns the CDN's block in a cdnquota_purge.
func (c CDN) Block() string {
	block := c.Counter.Product + " {\n"
	for name, value := range c.Text {
		block += fmt.Sprintf("%s = %q\n", name, value)
	}
	return block + "}\n"
}

// Pages returns URLs on Site, with a hundred in each folder.
func Pages(count int) []string {
	urls := make([]string, count)
	for i := range urls {
		urls[i] = fmt.Sprintf("%sd%03d/p%05d.html", Site, i/100, i)
	}
	return urls
}
