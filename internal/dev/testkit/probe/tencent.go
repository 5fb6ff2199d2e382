package probe

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/tencent"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func init() {
	SignIns["tencent"] = SignIn{
		Sources: []settings.Setting{tencent.SecretID, tencent.Profile},
		Role:    `assume_role { role_arn = "r" }`,
		OIDC: `assume_role_with_web_identity {
  role_arn           = "r"
  web_identity_token = "` + simulator.IdentityToken + `"
}`,
	}
	add(
		Probe{
			Counter: counter("tencent_purge", "mainland", "directory"), Subject: "Tencent Cloud CDN (mainland)", Figures: "2000 500 1500 500",
			Text: text{"area": "mainland"},
		},
		Probe{
			Name: "tencent_purge global", Counter: counter("tencent_purge", "overseas", "url"), Subject: "Tencent Cloud CDN (global)",
			Figures: "2000 500 1500 1000", Text: text{"area": "global"},
		},
		Probe{
			Name: "tencent_purge 2.0", Counter: counter("tencent_purge", "overseas", "prefetch"), Subject: "Tencent Cloud CDN (overseas)",
			Figures: "2000 500 1500 500", Text: text{"area": "overseas", "api_version": "2.0"},
		},
		Probe{
			Counter: counter("edgeone_purge", "zone-1", "hostname"), Subject: "Tencent EdgeOne zone zone-1", Figures: "2000 500 1500 1000",
			Text: text{"zone_id": "zone-1"}, Live: text{"zone_id": "CDNQUOTA_TEST_EDGEONE_ZONE_ID"},
		},
	)
}
