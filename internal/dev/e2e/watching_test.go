package e2e

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

func needPrograms(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip("needs " + name + " (put it on PATH)")
		}
	}
}

func TestTheAlertScriptPostsOnlyWhenSomethingIsWrong(t *testing.T) {
	needPrograms(t, "curl", "jq")
	t.Parallel()
	const text = `"cdnquota needs attention.\n- aliyun_refresh url has 399 of 2000 left, which is below 20%."`
	for chat, c := range map[string]struct{ body, accepts, refuses string }{
		"dingtalk": {`{"msgtype":"text","text":{"content":` + text + `}}`, `{"errcode":0,"errmsg":"ok"}`, `{"errcode":310000}`},
		"wecom":    {`{"msgtype":"text","text":{"content":` + text + `}}`, `{"errcode":0,"errmsg":"ok"}`, `{"errcode":93000}`},
		"feishu":   {`{"msg_type":"text","content":{"text":` + text + `}}`, `{"code":0,"msg":"success"}`, `{"code":19024}`},
		"slack":    {`{"text":` + text + `}`, "ok", ""},
	} {
		posts, replies := make(chan string, 9), make(chan string, 9)
		webhook := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			body, _ := io.ReadAll(r.Body)
			compact, _ := json.Marshal(json.RawMessage(body))
			posts <- r.Header.Get("Content-Type") + " " + string(compact)
			_, _ = io.WriteString(w, <-replies)
		}))
		t.Cleanup(webhook.Close)
		p := example(t, "watching")
		p.Env["CHAT"], p.Env["WEBHOOK_URL"] = chat, webhook.URL
		post := func(reply string) string {
			replies <- reply
			p.script("alert.sh", reply == c.accepts)
			if len(posts) == 0 {
				return ""
			}
			return <-posts
		}
		p.set(cdnURLs, 2000, 1601)
		if got := post(c.accepts); got != "application/json "+c.body {
			t.Errorf("%s got %s", chat, got)
		}
		post(c.refuses)
		p.Inject(simulator.Fault{Kind: simulator.Denied})
		if got := post(c.accepts); !strings.Contains(got, "permission denied") || len(got) > 2048 {
			t.Errorf("%s got %s", chat, got)
		}
		p.ClearFaults()
		p.set(cdnURLs, 2000, 1600)
		if got := post(c.accepts); got != "" {
			t.Errorf("%s got %s with 20%% left", chat, got)
		}
	}
}

func TestTheSummaryScript(t *testing.T) {
	t.Parallel()
	p := example(t, "watching")
	p.Env["GITHUB_STEP_SUMMARY"] = "summary.md"
	p.set(cdnURLs, 2000, 500)
	p.script("summary.sh", true)
	if summary := read(t, p.Dir, "summary.md"); !strings.Contains(summary, "| aliyun_refresh | url | 1500 | 2000 | 25% |") {
		t.Error(summary)
	}
}

// ruleTest feeds the samples to the rules for 20 minutes.
func ruleTest(metrics, alert, labels string) string {
	test := "rule_files: [rules.yml]\ntests:\n- input_series:\n"
	for line := range strings.Lines(metrics) {
		if series, value, _ := strings.Cut(strings.TrimSpace(line), "} "); value != "" {
			test += "  - {series: '" + series + "}', values: '" + value + "+0x20'}\n"
		}
	}
	return test + "  interval: 1m\n  alert_rule_test:\n  - {eval_time: 20m, alertname: " + alert + ", exp_alerts: [" + labels + "]}\n"
}

func TestTheMetricsScriptAndItsRulesWithPromtool(t *testing.T) {
	needPrograms(t, "promtool")
	t.Parallel()
	p := example(t, "watching")
	p.Env["TEXTFILE_DIR"] = p.Dir
	p.write("check.sh", `set -e; promtool check metrics < cdnquota.prom; promtool test rules test.yml
		cdnquota status edgeone_purge --zone-id "$(printf 'a"\\\n\001')x" --format prometheus 2> /dev/null | tee odd | promtool check metrics; grep -c remaining odd`)
	want := func(alert, labels string) {
		t.Helper()
		p.script("metrics.sh", true)
		p.write("test.yml", ruleTest(read(t, p.Dir, "cdnquota.prom"), alert, labels))
		p.script("check.sh", true)
	}
	want("QuotaIsLow", "")
	want("QuotaIsUnknown", "")
	p.set(cdnURLs, 2000, 1601)
	p.Inject(simulator.Fault{Kind: simulator.Denied, Action: "DescribeVodRefreshQuota"})
	want("QuotaIsLow", "{exp_labels: {product: aliyun_refresh, meter: url}}")
	want("QuotaIsUnknown", "{exp_labels: {product: aliyun_vod_refresh}}")
}
