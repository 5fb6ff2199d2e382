data "cdnquota_huawei_refresh" "today" {
  need = { url = 800, directory = 2 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_huawei_refresh.today.sufficient
      error_message = data.cdnquota_huawei_refresh.today.summary
    }
  }
}
