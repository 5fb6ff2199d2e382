package provider

import (
	"regexp"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

func TestFailuresSayWhatToDoNext(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		product *catalog.Product
		fault   simulator.FaultKind
		shift   time.Duration
		want    *regexp.Regexp
	}{
		"denied": {product: named(t, "aliyun_refresh"), fault: simulator.Denied, want: says(
			"Cannot read the quota of Alibaba Cloud CDN", "DescribeRefreshQuota at 127.0.0.1", "HTTP status: 403", "Code: Forbidden.RAM",
			"Message: The RAM user may not", "Request ID: SIM-00000001", "Grant cdn:DescribeRefreshQuota")},
		"denied at UCloud": {product: named(t, "ufile"), fault: simulator.Denied, want: says("Code: 299", "Request ID: SIM-", "Grant ufile:GetUFileQuotaInfo")},
		"not activated":    {product: named(t, "aliyun_vod_refresh"), fault: simulator.NotActivated, want: says("Activate Alibaba Cloud VOD")},
		"arrears":          {product: named(t, "tencent_purge"), fault: simulator.Suspended, want: says("in arrears")},
		"wrong site":       {product: named(t, "esa_purge"), fault: simulator.NotFound, want: says("SiteNotFound", `account_type = "International"`)},
		"wrong UCloud":     {product: named(t, "ucdn_refresh"), fault: simulator.UnknownKey, want: says("api.ucloud-global.com")},
		"throttled":        {product: named(t, "edgeone_purge"), fault: simulator.Throttle, want: says("after 4 attempts", "max_retries")},
		"slow clock":       {product: named(t, "aliyun_refresh"), shift: 20 * time.Minute, want: says("InvalidTimeStamp.Expired", "about 20 min behind")},
		"fast clock":       {product: named(t, "edgeone_purge"), shift: -6 * time.Minute, want: says("SignatureExpire", "about 6 min ahead of")},
	} {
		w := newWorld(t)
		w.Inject(simulator.Fault{Kind: c.fault})
		w.ShiftClock(c.shift)
		run, err := w.provider().newSession(settings.Values{Getenv: w.provider().getenv}, nil, "")
		if err != nil {
			t.Fatal(err)
		}
		args := catalog.Arguments{Text: map[string]string{"site_id": "1", "zone_id": "z", "domain_id": "d", "area": "mainland"}}
		_, diags := run.read(t.Context(), c.product, args)
		if len(diags) != 1 || !c.want.MatchString(diags[0].Summary()+"\n"+diags[0].Detail()) {
			t.Errorf("%s: got %v, want a match for %s", name, diags, c.want)
		}
	}
}
