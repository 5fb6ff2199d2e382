package provider

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

type m = clienttest.Map

// failing is a read that must fail.
type failing struct {
	probe               string
	written, env, files m
	// says has phrases in order, parted by "…". never must not be said.
	says, never string
}

func (c failing) check(t *testing.T, name string, p *cdnquotaProvider, env m) {
	t.Helper()
	values := clienttest.Machine{Written: c.written, Env: clienttest.Merged(env, c.env), Files: c.files}.Values(t)
	run, err := p.newRun(values, nil, "")
	if err != nil {
		t.Fatal(err)
	}
	read := probe.Named(c.probe)
	_, diags := run.judge(t.Context(), read.Request())
	if diags.ErrorsCount() != 1 {
		t.Errorf("%s: got %v, want one error", name, diags)
		return
	}
	said := diags.Errors()[0].Summary() + "\n" + diags.Errors()[0].Detail()
	if !says(strings.Split(c.says, "…")...).MatchString(said) || c.never != "" && strings.Contains(said, c.never) {
		t.Errorf("%s: got\n%s\nwant %q and not %q", name, said, c.says, c.never)
	}
}

func TestFailuresSayWhatToDoNext(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		failing
		fault simulator.FaultKind
		shift time.Duration
	}{
		"denied": {fault: simulator.Denied, failing: failing{probe: "aliyun_refresh", says: "Cannot read the quota of Alibaba Cloud CDN…" +
			"DescribeRefreshQuota at http://127.0.0.1…HTTP status: 403…Code: Forbidden.RAM…Message: The RAM user may not…Request ID: SIM-00000001…" +
			"Host set by: CDNQUOTA_ENDPOINT…Grant cdn:DescribeRefreshQuota…Credentials: ALICLOUD_ACCESS_KEY and ALICLOUD_SECRET_KEY"}},
		"denied at UCloud": {fault: simulator.Denied, failing: failing{probe: "ufile", says: "Code: 299…Request ID: SIM-…Grant ufile:GetUFileQuotaInfo"}},
		"not activated":    {fault: simulator.NotActivated, failing: failing{probe: "aliyun_vod_refresh", says: "Activate Alibaba Cloud VOD"}},
		"arrears":          {fault: simulator.Suspended, failing: failing{probe: "tencent_purge", says: "in arrears"}},
		"throttled":        {fault: simulator.Throttle, failing: failing{probe: "edgeone_purge", says: "after 4 attempts…max_retries"}},
		"slow clock":       {shift: 20 * time.Minute, failing: failing{probe: "aliyun_refresh", says: "InvalidTimeStamp.Expired…about 20 min behind"}},
		"fast clock":       {shift: -6 * time.Minute, failing: failing{probe: "edgeone_purge", says: "SignatureExpire…about 6 min ahead of"}},
	} {
		w := newWorld(t)
		w.Inject(simulator.Fault{Kind: c.fault})
		w.ShiftClock(c.shift)
		c.check(t, name, w.provider(), w.env)
	}
}

// answered is a failing read at a host that always gives the same reply.
type answered struct {
	failing
	status int
	body   string
}

// wantAdvice uses a function for the network: no host is contacted.
func wantAdvice(t *testing.T, cases map[string]answered) {
	t.Helper()
	for name, c := range cases {
		p := &cdnquotaProvider{backoff: time.Millisecond, wrapNetwork: clienttest.InMemory(func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(c.status)
			_, _ = io.WriteString(w, c.body)
		})}
		c.check(t, name, p, simulator.KeyVariables())
	}
}
