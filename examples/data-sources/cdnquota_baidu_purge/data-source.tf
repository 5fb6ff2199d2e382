data "cdnquota_baidu_purge" "today" {
  area = "mainland"
  need = { url = 800, prefetch = 100 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_baidu_purge.today.sufficient
      error_message = data.cdnquota_baidu_purge.today.summary
    }
  }
}
