package tencent

import (
	"net/http"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
)

type figures = map[string]string

func answering(body string) *Client {
	return New(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil))
}

func TestLegacySamples(t *testing.T) {
	reading, err := answering(clienttest.Sample(t, "GetFlushQuota.json")).LegacyPurge(t.Context())
	clienttest.WantFigures(t, reading, err, figures{"url": "10000 0 10000 1000", "directory": "100 0 100 20", "prefetch": "1000 0 1000 20"})

	_, err = answering(clienttest.Sample(t, "GetFlushQuota-failure.json")).LegacyPurge(t.Context())
	if got := clienttest.WantFailure(t, err, transport.BadKeys); got.Code != "4100 AuthFailure" || got.Message != "鉴权失败，请参考文档中鉴权部分。" {
		t.Errorf("got %+v", got)
	}
}

func TestALegacyQuotaCanBeAList(t *testing.T) {
	const urls = `{"batch": 1000, "total": 10000, "available": 7}`
	for data, want := range map[string]figures{
		`"ov_url_flush": ` + urls + `, "ov_dir_flush": [], "ov_url_push": null`: {"url": "10000 9993 7 1000"},
		`"ov_url_flush": [` + urls + `]`:                                        {"url": "10000 9993 7 1000"},
		`"ov_url_flush": [], "ov_dir_flush": [], "ov_url_push": []`:             {},
	} {
		reading, err := answering(`{"code": 0, "data": {` + data + `}}`).LegacyPurge(t.Context())
		clienttest.WantFigures(t, reading, err, want)
	}
	_, err := answering(`{"code": 0, "data": {"app_id": 1}}`).LegacyPurge(t.Context())
	_ = clienttest.WantFailure(t, err, transport.Malformed)
}

// As in Tencent's example, prefetch has a mainland row alone.
func TestPurgeAreas(t *testing.T) {
	client := answering(`{"Response": {"RequestId": "r",
		"UrlPurge": [{"Area": "overseas", "Batch": 1000, "Total": 10000, "Available": 300}, null,
			{"Area": "mainland", "Batch": "1000", "Total": "20000", "Available": "9000", "Later": {}}],
		"PathPurge": [{"Area": "mainland", "Batch": 39, "Total": 100, "Available": 7}, {"Area": "overseas", "Batch": 20, "Total": 100, "Available": 100},
			{"Area": "mainland", "Batch": 39, "Total": 100, "Available": 90}],
		"UrlPush": [{"Area": "mainland", "Batch": 1000, "Total": 10000, "Available": 9999}]}}`)
	for area, want := range map[string]figures{
		Mainland: {"url": "20000 11000 9000 1000", "directory": "100 93 7 39", "prefetch": "10000 1 9999 1000"},
		Overseas: {"url": "10000 9700 300 1000", "directory": "100 0 100 20"},
		Global:   {"url": "10000 9700 300 1000", "directory": "100 93 7 39"},
	} {
		reading, err := client.Purge(t.Context(), area)
		clienttest.WantFigures(t, reading, err, want)
	}
}

func TestEdgeOneListsMayBeNull(t *testing.T) {
	reading, err := answering(`{"Response": {"PrefetchQuota": null, "PurgeQuota": [
		{"Type": "purge_prefix", "Batch": 2000, "Daily": 10000, "DailyAvailable": 9}, {"Type": "purge_later", "Daily": 1}]}}`).
		EdgeOnePurge(t.Context(), "zone-1")
	clienttest.WantFigures(t, reading, err, figures{"directory": "10000 9991 9 2000"})

	reading, err = answering(`{"Response": {"PrefetchQuota": null, "PurgeQuota": null}}`).EdgeOnePurge(t.Context(), "zone-1")
	clienttest.WantFigures(t, reading, err, figures{})
}

// The retired ECDN API has the same action, with objects for lists.
func TestECDNReplyIsRefused(t *testing.T) {
	_, err := answering(`{"Response": {"UrlPurge": {"Total": 5, "Available": 5}, "UrlPush": {}}}`).Purge(t.Context(), Mainland)
	_ = clienttest.WantFailure(t, err, transport.Malformed)
}

func TestZoneIDStaysText(t *testing.T) {
	clouds, options := clienttest.Simulated(t)
	const zone = `区", "ZoneId": "<other>\`
	if _, err := New(transport.New(options), clienttest.WithKeys(nil)).EdgeOnePurge(t.Context(), zone); err != nil {
		t.Fatal(err)
	}
	if got := clouds.Calls()[0].Parameters.Get("ZoneId"); got != zone {
		t.Errorf("the vendor got %q", got)
	}
}

func TestErrorCodes(t *testing.T) {
	for code, want := range map[string]transport.Kind{
		"RequestLimitExceeded":                     transport.Throttled,
		"RequestLimitExceeded.IPLimitExceeded":     transport.Throttled,
		"UnauthorizedOperation.OperationTooOften":  transport.Throttled,
		"UnauthorizedOperation.CamUnauthorized":    transport.Denied,
		"UnauthorizedOperation.CdnUserIsSuspended": transport.Arrears,
		"AuthFailure.SecretIdNotFound":             transport.BadKeys,
		"AuthFailure.SignatureExpire":              transport.ClockSkew,
		"InternalError.CdnDbError":                 transport.Unavailable,
		"ResourceNotFound.CdnUserNotExists":        transport.NotActivated,
		"ActionOffline":                            transport.Retired,
		"":                                         transport.Rejected,
	} {
		_, err := answering(`{"Response": {"Error": {"Code": "`+code+`"}, "PurgeQuota": [], "RequestId": "r-1"}}`).EdgeOnePurge(t.Context(), "z")
		if got := clienttest.WantFailure(t, err, want); got.RequestID != "r-1" || got.Permission != "teo:DescribeContentQuota" {
			t.Errorf("%s: got %+v", code, got)
		}
	}
}

func TestNumbersSurviveDecodingInEveryForm(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		digits := rapid.StringMatching(`-?[1-9][0-9]{0,18}(\.[0-9]{0,6}[1-9])?`).Draw(t, "digits")
		form := rapid.SampledFrom([]struct{ json, want string }{
			{digits, digits}, {`"` + digits + `"`, digits}, {`" ` + digits + ` "`, digits}, {`""`, "null"}, {"null", "null"},
		}).Draw(t, "form")
		rows := rapid.Permutation([]string{
			`{"Area":"mainland","Available":` + form.json + `}`, `{"Area":"overseas","Available":1}`, `{"Area":"moon","Extra":[]}`, `null`,
		}).Draw(t, "rows")
		body := `{"Response":{"UrlPush":null,"UrlPurge":[` + strings.Join(rows, ",") + `]}}`

		reading, err := New(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil)).Purge(t.Context(), Mainland)
		if got := reading.Meters["url"]; err != nil || got.Remaining.String() != form.want || !got.Limit.IsNull() {
			t.Fatalf("%s: got %v, %v", body, got, err)
		}
	})
}
