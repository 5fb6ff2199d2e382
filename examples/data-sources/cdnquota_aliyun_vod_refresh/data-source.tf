data "cdnquota_aliyun_vod_refresh" "today" {
  need = { url = 200, prefetch = 40 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_aliyun_vod_refresh.today.sufficient
      error_message = data.cdnquota_aliyun_vod_refresh.today.summary
    }
  }
}
