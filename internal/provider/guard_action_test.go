package provider

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// These tests speak the protocol as Terraform 1.14 does, so that the action is
// covered whichever CLI is at hand.

// phase is one provider process: a plan, or an apply.
type phase struct {
	t          *testing.T
	server     tfprotov6.ActionServer
	resources  tfprotov6.ResourceServer
	configType tftypes.Type
	schemas    map[string]*tfprotov6.Schema
}

func (w world) phase(t *testing.T, providerConfig string) phase {
	t.Helper()
	server := providerserver.NewProtocol6(w.provider())()
	schemas, err := server.GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{})
	if err != nil {
		t.Fatal(err)
	}
	configured, err := server.ConfigureProvider(t.Context(), &tfprotov6.ConfigureProviderRequest{Config: &tfprotov6.DynamicValue{JSON: []byte(providerConfig)}})
	actions, hasActions := server.(tfprotov6.ActionServer)
	if err != nil || len(configured.Diagnostics) > 0 || !hasActions {
		t.Fatal(err, configured)
	}
	return phase{t, actions, server, schemas.ActionSchemas["cdnquota_guard"].Schema.ValueType(), schemas.ResourceSchemas}
}

// config takes JSON, in which an amount of 404 stands for one that is unknown.
func (p phase) config(text string) *tfprotov6.DynamicValue {
	p.t.Helper()
	value, err := tfprotov6.DynamicValue{JSON: []byte(text)}.Unmarshal(p.configType)
	if err == nil {
		value, err = tftypes.Transform(value, func(_ *tftypes.AttributePath, v tftypes.Value) (tftypes.Value, error) {
			if v.Equal(tftypes.NewValue(tftypes.Number, 404)) {
				return tftypes.NewValue(tftypes.Number, tftypes.UnknownValue), nil
			}
			return v, nil
		})
	}
	encoded, encodeErr := tfprotov6.NewDynamicValue(p.configType, value)
	if err != nil || encodeErr != nil {
		p.t.Fatal(err, encodeErr)
	}
	return &encoded
}

// want takes a phrase that must be in what was said, or "" for silence. An error
// is allowed only if the phrase starts with "ERROR".
func (p phase) want(said string, diags []*tfprotov6.Diagnostic, phrases []string) {
	p.t.Helper()
	for _, d := range diags {
		said += fmt.Sprintf("%s %s: %s\n", d.Severity, d.Summary, d.Detail)
	}
	all := strings.Join(phrases, "")
	if says(phrases...).MatchString(said) && (all == "") == (said == "") && strings.Contains(all, "ERROR") == strings.Contains(said, "ERROR") {
		return
	}
	p.t.Errorf("got %q, want %q", said, all)
}

func (p phase) plan(config string, phrases ...string) {
	p.t.Helper()
	resp, err := p.server.PlanAction(p.t.Context(), &tfprotov6.PlanActionRequest{ActionType: "cdnquota_guard", Config: p.config(config)})
	if err != nil {
		p.t.Fatal(err)
	}
	p.want("", resp.Diagnostics, phrases)
}

func (p phase) invoke(config string, phrases ...string) {
	p.t.Helper()
	stream, err := p.server.InvokeAction(p.t.Context(), &tfprotov6.InvokeActionRequest{ActionType: "cdnquota_guard", Config: p.config(config)})
	if err != nil {
		p.t.Fatal(err)
	}
	var progress string
	var diags []*tfprotov6.Diagnostic
	for event := range stream.Events {
		switch event := event.Type.(type) {
		case tfprotov6.ProgressInvokeActionEventType:
			progress += "PROGRESS " + event.Message
		case tfprotov6.CompletedInvokeActionEventType:
			diags = event.Diagnostics
		}
	}
	p.want(progress, diags, phrases)
}

func urls(need int) string { return fmt.Sprintf(`{"aliyun_refresh": [{"need": {"url": %d}}]}`, need) }

func worldWith(t *testing.T, remaining int64) world {
	t.Helper()
	w := newWorld(t)
	w.leave(t, remaining)
	return w
}

func (w world) leave(t *testing.T, remaining int64) {
	t.Helper()
	w.set(t, "aliyun_refresh", "", "url", simulator.Count(2000, 2000-remaining))
}

func TestActionClaimsOnceForEachTrigger(t *testing.T) {
	plan := worldWith(t, 1800).phase(t, "{}")
	plan.plan(urls(900))
	plan.plan(urls(900))
	plan.plan(urls(1), "ERROR Not enough quota", "Total 1801 Remaining 1800", "00:00 UTC+8", "set CDNQUOTA_ENFORCE=false")
	plan.plan(urls(900), "ERROR Not enough quota for Alibaba Cloud CDN: url at least 2701 in this run", "waiting for a reset will not help")
}

func TestActionReadsAgainBeforeEachPurge(t *testing.T) {
	w := worldWith(t, 1500)
	apply := w.phase(t, "{}")
	apply.invoke(urls(900), "PROGRESS Alibaba Cloud CDN has enough url quota", "Needed 900 Remaining 1500")
	w.leave(t, 600)
	apply.invoke(urls(900), "ERROR Not enough quota", "short by at least 300. Needed 900 Remaining 600")

	// The retry has only the second purge to run.
	w.phase(t, "{}").plan(urls(900), "ERROR", "Needed 900 Remaining 600")
	w.leave(t, 1100)
	w.phase(t, "{}").plan(urls(900))
}

func TestActionSeesAReset(t *testing.T) {
	w := worldWith(t, 500)
	apply := w.phase(t, "{}")
	apply.invoke(urls(400), "PROGRESS")
	w.leave(t, 2000)
	apply.invoke(urls(1500), "PROGRESS", "Total 1900 Remaining 2000", "one API call is 1000")
}

func TestActionWithUnknownValues(t *testing.T) {
	w := worldWith(t, 500)
	w.phase(t, "{}").plan(urls(404), "WARNING Quota check waits for apply", "aliyun_refresh[0]")
	w.phase(t, "{}").plan(`{"aliyun_refresh": [{"need": {"url": 404}}, {"need": {"url": 501}}]}`, "ERROR", "Needed 501", "WARNING")
	w.phase(t, "{}").invoke(urls(404), "ERROR Quota cannot be checked")
}

func TestActionValidatesAtPlanAndAtApply(t *testing.T) {
	w := newWorld(t)
	for config, want := range map[string]string{
		`{}`:                       "at least one of these blocks",
		`{"aliyun_refresh": [{}]}`: "need must not be null",
		`{"aliyun_refresh": [{"need": {"urls": 0}}]}`:                                         `no meter "urls"`,
		`{"aliyun_refresh": [{"need": {}, "keep": {"url": -1}}]}`:                             "must not be negative",
		`{"tencent_purge": [{"need": {}}]}`:                                                   "area must not be null",
		`{"tencent_purge": [{"area": "mainland", "api_version": "2.0", "need": {"url": 1}}]}`: `area = "overseas"`,
	} {
		w.phase(t, `{"enforce": false}`).plan(config, "ERROR", want)
		w.phase(t, `{"enforce": false}`).invoke(config, "ERROR", want)
	}
	if len(w.Calls()) > 0 {
		t.Errorf("made calls %v", w.Calls())
	}
}

func TestActionObeysEnforceAndReport(t *testing.T) {
	w := worldWith(t, 500)
	w.phase(t, `{"enforce": false}`).invoke(urls(501), "WARNING Not enough quota", "The run continues")
	w.phase(t, `{"enforce": true}`).invoke(urls(501), "ERROR", "set the provider's `enforce = false`")
	w.phase(t, `{"report": true}`).plan(urls(501), "ERROR Not enough quota")
	w.phase(t, `{"report": true}`).plan(`{"aliyun_refresh": [{"need": {"url": 400}, "keep": {"url": 100}}]}`,
		"WARNING Quota report for Alibaba Cloud CDN: url 400 of 500", "Needed 400 To keep 100 Remaining 500")

	w.Inject(simulator.Fault{Kind: simulator.Denied})
	w.phase(t, "{}").invoke(urls(1), "ERROR Cannot read the quota", "permission denied", "CDNQUOTA_ENFORCE=false")
}
