package provider

import (
	"regexp"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
)

func TestFailuresSayWhatToDoNext(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		product *product
		fault   simulator.FaultKind
		shift   time.Duration
		want    *regexp.Regexp
	}{
		"denied": {product: &aliyunRefresh, fault: simulator.Denied, want: says(
			"Cannot read the quota of Alibaba Cloud CDN", "DescribeRefreshQuota at 127.0.0.1", "HTTP status: 403", "Code: Forbidden.RAM",
			"Message: The RAM user may not", "Request ID: SIM-00000001", "Grant cdn:DescribeRefreshQuota")},
		"denied at UCloud": {product: &ufile, fault: simulator.Denied, want: says("Code: 299", "Request ID: SIM-", "Grant ufile:GetUFileQuotaInfo")},
		"not activated":    {product: &aliyunVODRefresh, fault: simulator.NotActivated, want: says("Activate Alibaba Cloud VOD")},
		"arrears":          {product: &tencentPurge, fault: simulator.Suspended, want: says("in arrears")},
		"wrong site":       {product: &esaPurge, fault: simulator.NotFound, want: says("SiteNotFound", `account_type = "International"`)},
		"wrong UCloud":     {product: &ucdnRefresh, fault: simulator.UnknownKey, want: says("api.ucloud-global.com")},
		"throttled":        {product: &edgeOnePurge, fault: simulator.Throttle, want: says("after 4 attempts", "max_retries")},
		"slow clock":       {product: &aliyunRefresh, shift: 20 * time.Minute, want: says("InvalidTimeStamp.Expired", "about 20 min behind")},
		"fast clock":       {product: &edgeOnePurge, shift: -6 * time.Minute, want: says("SignatureExpire", "about 6 min ahead of")},
	} {
		w := newWorld(t)
		w.Inject(simulator.Fault{Kind: c.fault})
		w.ShiftClock(c.shift)
		run, err := w.provider().newSession(settings.Values{Getenv: w.provider().getenv}, nil, "")
		if err != nil {
			t.Fatal(err)
		}
		args := arguments{text: map[string]string{"site_id": "1", "zone_id": "z", "domain_id": "d", "area": "mainland"}}
		_, diags := run.read(t.Context(), c.product, args)
		if len(diags) != 1 || !c.want.MatchString(diags[0].Summary()+"\n"+diags[0].Detail()) {
			t.Errorf("%s: got %v, want a match for %s", name, diags, c.want)
		}
	}
}
