package aliyun

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type figures = map[string]string

func answering(body string) *Client {
	return New(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil))
}

func TestRefreshSamples(t *testing.T) {
	for _, format := range []string{".json", ".xml"} {
		reading, err := answering(clienttest.Sample(t, "DescribeRefreshQuota"+format)).CDNRefresh(t.Context())
		clienttest.WantFigures(t, reading, err, figures{
			"url": "2000 4 1996 1000", "directory": "100 1 99 100", "prefetch": "500 100 400 100",
			"block": "300 100 200 null", "regex": "20 10 10 1",
		})
		reading, err = answering(clienttest.Sample(t, "DescribeVodRefreshQuota"+format)).VODRefresh(t.Context())
		clienttest.WantFigures(t, reading, err, figures{"url": "2000 4 1996 1000", "directory": "100 1 99 100", "prefetch": "500 0 500 100"})
	}
}

func TestRefreshForms(t *testing.T) {
	reading, err := answering("\ufeff" + `{"UrlQuota":"","UrlRemain":" 7 ","DirQuota":5,"DirRemain":null,"BlockQuota":"300","BlockRemain":"100",
		"PreloadEdgeQuota":"20","PreloadEdgeRemain":"19","IgnoreParamsQuota":"9","IgnoreParamsRemain":"0","Later":[{}]}`).DCDNRefresh(t.Context())
	clienttest.WantFigures(t, reading, err, figures{
		"url": "null null 7 1000", "directory": "5 null null 100", "block": "300 200 100 null",
		"prefetch_edge": "20 1 19 null", "ignore_params": "9 9 0 null",
	})
}

func TestAFigureThatIsNotANumberIsNamed(t *testing.T) {
	for _, value := range []string{`"unlimited"`, `true`, `[1]`, `{}`, `"NaN"`, `1e999`, `"1,000"`} {
		_, err := answering(`{"RequestId":"r-1","UrlRemain":` + value + `}`).CDNRefresh(t.Context())
		failure := clienttest.WantFailure(t, err, transport.Malformed)
		if !strings.EqualFold(failure.Message, "The reply's UrlRemain is not a number.") || failure.RequestID != "r-1" {
			t.Errorf("%s: got %+v", value, failure)
		}
	}
}

func TestESAPurgeWindows(t *testing.T) {
	for body, want := range map[string]string{
		`{"Quota":"1000","Usage":"10"}`:                                         "1000 10 990 1000",
		`{"Quota":"1000","Usage":"10","Quota30Day":"0","Usage30Day":"7000"}`:    "1000 10 990 1000",
		`{"Quota":"1000","Usage":"10","Quota30Day":"9000","Usage30Day":"7000"}`: "1000 10 990 1000",
		`{"Quota":"1000","Usage":"10","Quota30Day":"9000","Usage30Day":"8500"}`: "9000 8500 500 1000",
		`{"Quota":"1000","Usage":"10","Quota30Day":"9000"}`:                     "9000 null null 1000",
		`{"Quota":"1000","Usage":"1200"}`:                                       "1000 1200 0 1000",
		`{"Quota":"1000","Usage":"","Quota30Day":"9000","Usage30Day":"1"}`:      "1000 null null 1000",
	} {
		reading, err := answering(body).ESAPurge(t.Context(), "1", []string{"url"})
		clienttest.WantFigures(t, reading, err, figures{"url": want})
	}
}

func TestESAPurgeTypeThatThePlanLacksIsNull(t *testing.T) {
	for _, code := range []string{"QuotaNotExist", "UnsupportQuota"} {
		client := New(clienttest.Answering(http.StatusBadRequest, `{"Code":"`+code+`"}`), clienttest.WithKeys(nil))
		reading, err := client.ESAPurge(t.Context(), "1", []string{"cache_tag"})
		clienttest.WantFigures(t, reading, err, figures{})
	}
}

// The sample calls 10 a bool, so it is neither a limit nor a switch.
func TestInstanceSample(t *testing.T) {
	instance, err := answering(clienttest.Sample(t, "ListInstanceQuotas.json")).
		ESAInstance(t.Context(), InstanceQuery{SiteID: "1", Names: []string{"free_cert"}})
	clienttest.WantFigures(t, instance.Reading, err, figures{})
	value := instance.Values["customHttpCert"]
	if instance.ID != "sp-xcdn-96wblslz****" || instance.Status != "online" || instance.Unusable != "" ||
		value != (QuotaValue{Raw: "10", Type: "bool"}) || value.Enabled() != nil {
		t.Errorf("got %+v", instance)
	}
}

func TestOnlyAnOnlinePlanIsUsable(t *testing.T) {
	for _, status := range []string{"offline", "disable", "", "paused"} {
		instance, err := answering(`{"InstanceId":"sp-1","Status":"`+status+`","Quotas":null}`).
			ESAInstance(t.Context(), InstanceQuery{InstanceID: "sp-1", Names: []string{"customHttpCert"}})
		if err != nil || instance.Unusable == "" {
			t.Errorf("status %q: got %+v, %v", status, instance, err)
		}
	}
}

func TestQuotaValueForms(t *testing.T) {
	for value, want := range map[QuotaValue]string{
		{"true", "bool"}: "true []", {"0", "bool"}: "false []", {"true", "custom"}: "null []",
		{"deny, js", "value"}: `null ["deny" "js"]`, {`["a,b",10]`, "value"}: `null ["a,b" "10"]`,
		{"[1,", "value"}: "null []", {`{"a":1}`, "value"}: "null []", {"1,5", "range"}: "null []",
	} {
		enabled := "null"
		if flag := value.Enabled(); flag != nil {
			enabled = strconv.FormatBool(*flag)
		}
		if got := fmt.Sprintf("%s %q", enabled, value.Values()); got != want {
			t.Errorf("%v: got %s, want %s", value, got, want)
		}
	}
}

func TestManyQuotaNamesAreSplitAcrossCalls(t *testing.T) {
	var calls atomic.Int64
	// The simulator knows too few names for this.
	anyName := clienttest.Handling(func(w http.ResponseWriter, r *http.Request) {
		calls.Add(1)
		var rows []string
		for name := range strings.SplitSeq(r.URL.Query().Get("QuotaNames"), ",") {
			rows = append(rows, fmt.Sprintf(`{"QuotaName": %q, "QuotaValue": "10", "QuotaValueType": "num", "Usage": "0"}`, name))
		}
		_, _ = fmt.Fprintf(w, `{"RequestId": "1", "InstanceId": "sp-1", "Status": "online", "Quotas": [%s]}`, strings.Join(rows, ","))
	})
	names := slices.Clone(UsageNames)
	for i := range 241 {
		names = append(names, fmt.Sprintf("名 &SiteId=%d#", i))
	}
	instance, err := New(anyName, clienttest.WithKeys(nil)).ESAInstance(t.Context(), InstanceQuery{SiteID: "7", Names: names})
	if err != nil || calls.Load() != 4 {
		t.Fatalf("got error %v and %d calls, want three for values and one for usage", err, calls.Load())
	}
	for _, name := range names {
		meter := instance.Meters[name]
		if meter.Limit.String() != "10" || meter.Remaining.IsNull() == slices.Contains(UsageNames, name) {
			t.Errorf("%s: got %v", name, meter)
		}
	}
}

func TestErrorCodes(t *testing.T) {
	for _, c := range []struct {
		status int
		body   string
		want   transport.Kind
	}{
		{503, `{"Code":"Throttling","Message":"Request was denied due to request throttling."}`, transport.Throttled},
		{400, `{"code":"Throttling.Api"}`, transport.Throttled},
		{200, `{"Code":"Throttling.User","UrlRemain":"5"}`, transport.Throttled},
		{403, `{"Code":"OperationDenied","Message":"Your account does not open VOD service yet."}`, transport.NotActivated},
		{403, `{"Code":"OperationDenied","Message":"Your CDN service is suspended."}`, transport.Arrears},
		{403, `{"Code":"OperationDenied.Suspended"}`, transport.Arrears},
		{403, `{"Code":"Site.NotExist"}`, transport.NotFound},
		{503, `{"Code":"Forbidden.RAM"}`, transport.Denied},
		{403, `<?xml version="1.0"?><Error><Code>Forbidden.RAM</Code><Detail><Who>x</Who></Detail></Error>`, transport.Denied},
		{400, `{"Code":"SignatureNonceUsed"}`, transport.Unavailable},
		{500, `{"Code":"Novel"}`, transport.Unavailable},
		{400, `{"Code":"Novel"}`, transport.Rejected},
	} {
		_, err := New(clienttest.Answering(c.status, c.body), clienttest.WithKeys(nil)).CDNRefresh(t.Context())
		_ = clienttest.WantFailure(t, err, c.want)
	}
}

func TestWaitHints(t *testing.T) {
	header := http.Header{"X-Acs-Retry-After": {"1500"}}
	if got := waitHint(header); got != 1500*time.Millisecond {
		t.Errorf("got %s", got)
	}
	header.Set("X-Ratelimit-User", "Limit:1,Remain:0,TimeLeft:2000,Reset:1234")
	if got := waitHint(header); got != 2*time.Second {
		t.Errorf("got %s", got)
	}
}
