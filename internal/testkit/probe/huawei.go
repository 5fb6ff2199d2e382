package probe

var _ = addRole(`huawei {
  assume_role {
    agency_name = "r"
    domain_id   = "9"
  }
}`)

var _ = add(
	Probe{Counter: counter("huawei_refresh", "", "directory"), Subject: "Huawei Cloud CDN", Figures: "2000 500 1500 100"},
	Probe{
		Counter: counter("obs_bucket", "site", "storage"), Subject: "OBS bucket site", Figures: "2000 500 1500 null",
		Text: text{"bucket": "site", "region": "cn-north-4"}, Live: text{"bucket": "CDNQUOTA_TEST_OBS_BUCKET", "region": "CDNQUOTA_TEST_OBS_REGION"},
	},
)
