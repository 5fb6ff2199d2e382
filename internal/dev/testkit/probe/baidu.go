package probe

import (
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/baidu"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

func init() {
	SignIns["baidu"] = SignIn{
		Sources: []settings.Setting{baidu.AccessKey},
		Role: `assume_role {
  account_id = "9"
  role_name  = "r"
}`,
	}
	add(
		Probe{
			Counter: counter("baidu_purge", "mainland", "prefetch"), Subject: "Baidu AI Cloud CDN (mainland)", Figures: "2000 500 1500 1000",
			Text: text{"area": "mainland"},
		},
		Probe{
			Name: "baidu_purge overseas", Counter: counter("baidu_purge", "overseas", "url"), Subject: "Baidu AI Cloud CDN (overseas)",
			Figures: "2000 500 1500 100", Text: text{"area": "overseas"},
		},
	)
}
