package command

import (
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func TestFailBelow(t *testing.T) {
	s := newShell(t)
	s.want("status aliyun", 0)
	s.want("status aliyun --fail-below 0.5%", 0)
	s.want("status aliyun --fail-below 0.6% --json", 1, "aliyun_refresh url has 10 of 2000 left, which is below 0.6%")
	for _, share := range []string{"20", "0.2", "101%", "-1%", "%", "1% --fail-below 2%"} {
		s.want("status --fail-below "+share, 2, "--fail-below")
	}
	s.must(s.Set(simulator.Meter{Product: "aliyun_refresh", Name: "url"}, simulator.Count(0, 0)))
	s.must(s.Set(simulator.Meter{Product: "aliyun_refresh", Name: "regex"}, simulator.Quota{Absent: true}))
	s.want("status aliyun --fail-below 100%", 0)

	// The day has less left, but the month has the smaller share.
	s.must(s.Set(simulator.Meter{Product: "esa_purge", Scope: "7", Name: "url"}, simulator.Count(10, 0)))
	s.must(s.Set(simulator.Meter{Product: "esa_purge", Scope: "7", Name: "url_30d"}, simulator.Count(1000, 900)))
	s.want("status esa_purge --site-id 7 --fail-below 20%", 1, "100 of 1000 left in the 30-day window")

	s.SetArrears(true)
	s.want("status ufile --region cn-bj2", 0)
	s.want("status ufile --region cn-bj2 --fail-below 0% --format markdown", 1, "- ufile cannot be used")
	s.want("status ufile --region cn-bj2 --format prometheus", 0, `cdnquota_usable{product="ufile",region="cn-bj2"} 0`)

	s.SetUsedUp(true)
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "DescribeVodRefreshQuota"})
	s.want("status aliyun --fail-below 20%", 2, "Alert: aliyun_dcdn_refresh url")
	s.want("status --json --format markdown", 2, "different output")
}

func TestMetricsAsPrometheusReadsThem(t *testing.T) {
	s := newShell(t)
	s.Inject(simulator.Fault{Kind: simulator.Denied, Action: "DescribeVodRefreshQuota"})
	s.must(s.Set(simulator.Meter{Product: "aliyun_refresh", Name: "regex"}, simulator.Quota{Absent: true}))
	samples := func(commandLine string, wantCode int) map[string]float64 {
		code, stdout, _ := s.run(commandLine + " --format prometheus")
		parser := expfmt.NewTextParser(model.LegacyValidation)
		families, err := parser.TextToMetricFamilies(strings.NewReader(stdout))
		if err != nil || code != wantCode {
			t.Fatalf("got code %d, %v:\n%s", code, err, stdout)
		}
		found := map[string]float64{}
		for name, family := range families {
			for _, metric := range family.GetMetric() {
				key := strings.TrimPrefix(name, "cdnquota_")
				for _, label := range metric.GetLabel() {
					key += " " + label.GetValue()
				}
				found[key] = metric.GetGauge().GetValue()
			}
		}
		return found
	}
	want := func(got, want map[string]float64) {
		t.Helper()
		for key, value := range want {
			if found, exists := got[key]; exists != (value >= 0) || exists && found != value {
				t.Errorf("%s: got %v (%t), want %v", key, found, exists, value)
			}
		}
	}
	const absent = -1
	want(samples("status", 2), map[string]float64{
		"remaining aliyun_refresh url": 10, "limit aliyun_refresh url": 2000, "read_success aliyun_refresh": 1, "remaining tencent_purge overseas url": 10000,
		"read_success aliyun_vod_refresh": 0, "remaining aliyun_vod_refresh url": absent, "remaining aliyun_refresh regex": absent,
	})
	want(samples("status edgeone_purge --zone-id a\"\\n\x01}", 0), map[string]float64{`read_success edgeone_purge a"\n\u0001}`: 1})
	s.env = m{}
	want(samples("status huawei", 2), map[string]float64{"read_success huawei_refresh": 0})
}

func TestOnlyADocumentedResetHasATime(t *testing.T) {
	for now, want := range (m{"2026-12-31T15:59:59Z": "2027-01-01T00:00:00+08:00", "2026-12-31T16:00:00Z": "2027-01-02T00:00:00+08:00"}) {
		at, _ := time.Parse(time.RFC3339, now)
		if got, _ := catalog.ProductNamed("tencent_purge").NextReset("url", at); got.Format(time.RFC3339) != want {
			t.Errorf("at %s: got %s", now, got)
		}
	}
	s := newShell(t)
	for name, want := range map[string]int{"aliyun": 3, "tencent": 6, "huawei": 0} {
		if got := strings.Count(s.want("status --format json "+name, 0), "T00:00:00+08:00"); got != want {
			t.Errorf("%s has %d times, want %d", name, got, want)
		}
	}
}
