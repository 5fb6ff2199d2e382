package probe

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/volcengine"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func init() {
	SignIns["volcengine"] = SignIn{
		Sources: []settings.Setting{volcengine.AccessKey, volcengine.Profile},
		Role:    `assume_role { assume_role_trn = "r" }`,
		OIDC: `assume_role_with_oidc {
  role_trn   = "r"
  oidc_token = "` + simulator.IdentityToken + `"
}`,
	}
	add(Probe{Counter: counter("volcengine_refresh", "", "unblock"), Subject: "Volcengine CDN", Figures: "2000 500 1500 100"})
}
