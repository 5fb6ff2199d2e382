package probe

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/ucloud"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func init() {
	SignIns["ucloud"] = SignIn{
		Sources: []settings.Setting{ucloud.PublicKey, ucloud.Profile},
		Role:    `assume_role { role_urn = "r" }`,
	}
	add(
		Probe{
			Counter: counter("ucdn_refresh", "ucdn-1", "prefetch"), Subject: "UCloud UCDN domain ucdn-1", Figures: "2000 500 1500 1000",
			Text: text{"domain_id": "ucdn-1"}, Live: text{"domain_id": "CDNQUOTA_TEST_UCDN_DOMAIN_ID"},
		},
		Probe{
			Counter: counter("ufile", "hk", "download"), Subject: "UCloud UFile in hk", Figures: "null null 1500 null",
			Text: text{"region": "hk"}, Live: text{"region": "UCLOUD_REGION"},
			// An account that never bought a pack may have no balances.
			LiveFigure: "summary",
		},
	)
}
