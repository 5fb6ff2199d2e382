data "cdnquota_aliyun_dcdn_refresh" "today" {
  need = { url = 1500, regex = 1 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_aliyun_dcdn_refresh.today.sufficient
      error_message = data.cdnquota_aliyun_dcdn_refresh.today.summary
    }
  }
}
