package clients

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/clienttest"
)

type vendors struct {
	aliyun  *aliyun.Client
	tencent *tencent.Client
	ucloud  *ucloud.Client
}

func connect(carrier *transport.Client, values settings.Values) vendors {
	return vendors{aliyun.New(carrier, values), tencent.New(carrier, values), ucloud.New(carrier, values)}
}

// read is a way to get a reading, and one simulated counter that shows in it.
type read struct {
	name  string
	meter simulator.Meter
	do    func(context.Context, vendors) (quota.Reading, error)
}

func counter(product, scope, name string) simulator.Meter {
	return simulator.Meter{Product: product, Scope: scope, Name: name}
}

var reads = []read{
	{"cdn", counter("aliyun_refresh", "", "url"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.aliyun.CDNRefresh(ctx)
	}},
	{"dcdn", counter("aliyun_dcdn_refresh", "", "url"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.aliyun.DCDNRefresh(ctx)
	}},
	{"vod", counter("aliyun_vod_refresh", "", "block"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.aliyun.VODRefresh(ctx)
	}},
	{"esa_purge", counter("esa_purge", "7", "all"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.aliyun.ESAPurge(ctx, "7", []string{"url", "all"})
	}},
	{"esa_instance", counter("esa_instance", "sp-1", "customHttpCert"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		instance, err := v.aliyun.ESAInstance(ctx, aliyun.InstanceQuery{InstanceID: "sp-1", Names: []string{"customHttpCert"}})
		return instance.Reading, err
	}},
	{"tencent", counter("tencent_purge", "mainland", "prefetch"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.tencent.Purge(ctx, tencent.Global)
	}},
	{"legacy", counter("tencent_purge", "overseas", "url"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.tencent.LegacyPurge(ctx)
	}},
	{"edgeone", counter("edgeone_purge", "zone-1", "url"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.tencent.EdgeOnePurge(ctx, "zone-1")
	}},
	{"ufile", counter("ufile", "cn-bj2", "storage"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		balances, err := v.ucloud.UFile(ctx, ucloud.UFileQuery{Types: []string{ucloud.StorageVolume}})
		return balances.Reading, err
	}},
	{"ucdn", counter("ucdn_refresh", "ucdn-1", "url"), func(ctx context.Context, v vendors) (quota.Reading, error) {
		return v.ucloud.UCDNRefresh(ctx, "ucdn-1", "")
	}},
}

func TestAReplyWithoutTheCallsFieldsIsAnError(t *testing.T) {
	for _, body := range []string{
		`{}`, `null`, `[]`, `"ok"`, `{"healthy":true}`, `{"RequestId":"r"}`, `{"Response":null}`, `{"Response":{"RequestId":"r"}}`,
		`{"code":0}`, `{"code":0,"data":[]}`, `{"RetCode":0}`, `{"RetCode":0,"Action":"OtherResponse"}`, `<OtherResponse/>`,
	} {
		for _, r := range reads {
			reading, err := r.do(t.Context(), connect(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil)))
			if _, isFailure := errors.AsType[*transport.Failure](err); !isFailure {
				t.Errorf("%s took %s for %+v (error %v)", r.name, body, reading, err)
			}
		}
	}
}

// The network here is a function: no host is contacted.
func TestHosts(t *testing.T) {
	const (
		everyone = "dcdn.aliyuncs.com/ vod.cn-shanghai.aliyuncs.com/ cdn.api.qcloud.com/v2/index.php "
		aliyunCN = "cdn.aliyuncs.com/ esa.cn-hangzhou.aliyuncs.com/ "
	)
	for name, c := range map[string]struct {
		written, env clienttest.Map
		want         string
	}{
		"domestic": {want: everyone + aliyunCN + "cdn.tencentcloudapi.com/ teo.tencentcloudapi.com/ api.ucloud.cn/"},
		"international": {
			written: clienttest.Map{"tencent.account_type": "INTERNATIONAL", "ucloud.base_url": "https://api.ucloud-global.com"},
			env:     clienttest.Map{"ALIBABA_CLOUD_ACCOUNT_TYPE": "international"},
			want: everyone + "cdn.ap-southeast-1.aliyuncs.com/ esa.ap-southeast-1.aliyuncs.com/ " +
				"cdn.intl.tencentcloudapi.com/ teo.intl.tencentcloudapi.com/ api.ucloud-global.com/",
		},
		"overrides": {
			written: clienttest.Map{"aliyun.endpoints.cdn": "a.example.com", "tencent.endpoints.teo": "https://b.example.com:8443"},
			env: clienttest.Map{
				"ALIBABA_CLOUD_ENDPOINT_ESA": "c.example.com", "ESA_ENDPOINT": "unused.example.com", "TENCENTCLOUD_DOMAIN": "intl.tencentcloudapi.com",
			},
			want: everyone + "a.example.com/ c.example.com/ cdn.intl.tencentcloudapi.com/ b.example.com:8443/ api.ucloud.cn/",
		},
		"roles": {
			written: clienttest.Map{
				"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "r", "tencent.assume_role": "", "tencent.assume_role.role_arn": "r",
			},
			want: "sts.aliyuncs.com/ sts.tencentcloudapi.com/ api.ucloud.cn/",
		},
		"international roles": {
			written: clienttest.Map{
				"aliyun.assume_role": "", "aliyun.assume_role.role_arn": "r", "tencent.assume_role": "", "tencent.assume_role.role_arn": "r",
				"aliyun.account_type": "International", "tencent.account_type": "International",
			},
			want: "sts.ap-southeast-1.aliyuncs.com/ sts.intl.tencentcloudapi.com/ api.ucloud.cn/",
		},
	} {
		var mu sync.Mutex
		got := map[string]bool{}
		values := clienttest.Machine{Written: clienttest.WithKeys(c.written).Written, Env: c.env}.Values(t)
		all := connect(clienttest.Handling(func(_ http.ResponseWriter, r *http.Request) {
			mu.Lock()
			defer mu.Unlock()
			got[strings.TrimPrefix(r.URL.Scheme+"://", "https://")+r.URL.Host+r.URL.Path] = true
		}), values)
		for _, r := range reads {
			_, _ = r.do(t.Context(), all)
		}
		mu.Lock()
		if want := slices.Sorted(strings.FieldsSeq(c.want)); !slices.Equal(slices.Sorted(maps.Keys(got)), want) {
			t.Errorf("%s: called %v, want %v", name, got, want)
		}
		mu.Unlock()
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

		reading, err := tencent.New(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil)).Purge(t.Context(), tencent.Mainland)
		if got := reading.Meters["url"]; err != nil || got.Remaining.String() != form.want || !got.Limit.IsNull() {
			t.Fatalf("%s: got %v, %v", body, got, err)
		}
	})
}
