package probe

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func init() {
	SignIns["aliyun"] = SignIn{
		Sources: []settings.Setting{aliyun.AccessKey, aliyun.Profile},
		Role:    `assume_role { role_arn = "r" }`,
		OIDC: `assume_role_with_oidc {
  role_arn          = "r"
  oidc_provider_arn = "p"
  oidc_token        = "` + simulator.IdentityToken + `"
}`,
	}
	add(
		Probe{
			Counter: counter("oss_bucket", "site", "storage"), Subject: "OSS bucket site", Figures: "2000 500 1500 null",
			Text: text{"bucket": "site", "region": "cn-hangzhou"}, Live: text{"bucket": "CDNQUOTA_TEST_OSS_BUCKET", "region": "CDNQUOTA_TEST_OSS_REGION"},
			LiveFigure: "storage.used",
		},
		Probe{Counter: counter("aliyun_refresh", "", "url"), Subject: "Alibaba Cloud CDN", Figures: "2000 500 1500 1000"},
		Probe{Counter: counter("aliyun_vod_refresh", "", "block"), Subject: "Alibaba Cloud VOD", Figures: "2000 500 1500 null"},
		Probe{Counter: counter("aliyun_dcdn_refresh", "", "ignore_params"), Subject: "Alibaba Cloud DCDN", Figures: "2000 500 1500 null"},
		Probe{
			Counter: counter("esa_purge", "9007199254740993", "cache_tag"), Subject: "ESA site 9007199254740993", Figures: "2000 500 1500 null",
			Text: text{"site_id": "9007199254740993"}, Lists: map[string][]string{"meters": {"cache_tag", "url"}},
			Live: text{"site_id": "CDNQUOTA_TEST_ESA_SITE_ID"},
		},
		Probe{
			Counter: counter("esa_instance", "sp-simulated", "customHttpCert"), Subject: "ESA plan sp-simulated", Figures: "2000 500 1500 null",
			Text: text{"site_id": "7"}, Lists: map[string][]string{"quota_names": {"customHttpCert"}},
			Live: text{"site_id": "CDNQUOTA_TEST_ESA_SITE_ID"}, LiveFigure: "quotas.customHttpCert.remaining",
		},
		Probe{
			Name: "esa_instance by ID", Counter: counter("esa_instance", "sp-1", "customHttpCert"), Subject: "ESA plan sp-1", Figures: "2000 500 1500 null",
			Text: text{"instance_id": "sp-1"}, Lists: map[string][]string{"quota_names": {"customHttpCert"}},
		},
	)
}
