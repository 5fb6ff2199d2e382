check "purge_headroom" {
  data "cdnquota_aliyun_refresh" "today" {
    need = { url = 5000 }
  }

  assert {
    condition     = data.cdnquota_aliyun_refresh.today.sufficient
    error_message = data.cdnquota_aliyun_refresh.today.summary
  }
}
