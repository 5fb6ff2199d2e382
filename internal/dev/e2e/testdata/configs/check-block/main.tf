terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

data "cdnquota_aliyun_refresh" "today" {
  need = { url = 5000 }
}

check "purge_headroom" {
  assert {
    condition     = data.cdnquota_aliyun_refresh.today.sufficient
    error_message = data.cdnquota_aliyun_refresh.today.summary
  }
}
