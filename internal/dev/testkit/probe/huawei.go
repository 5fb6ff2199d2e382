package probe

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/huawei"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func init() {
	SignIns["huawei"] = SignIn{
		Sources: []settings.Setting{huawei.AccessKey, huawei.Profile},
		Role: `assume_role {
  agency_name = "r"
  domain_id   = "9"
}`,
		OIDC: `assume_role_with_oidc {
  agency_name = "r"
  domain_id   = "9"
  idp_id      = "p"
  id_token    = "` + simulator.IdentityToken + `"
}`,
	}
	add(
		Probe{Counter: counter("huawei_refresh", "", "directory"), Subject: "Huawei Cloud CDN", Figures: "2000 500 1500 100"},
		Probe{
			Counter: counter("obs_bucket", "site", "storage"), Subject: "OBS bucket site", Figures: "2000 500 1500 null",
			Text: text{"bucket": "site", "region": "cn-north-4"}, Live: text{"bucket": "CDNQUOTA_TEST_OBS_BUCKET", "region": "CDNQUOTA_TEST_OBS_REGION"},
			LiveFigure: "storage.used",
		},
	)
}
