data "cdnquota_tencent_purge" "today" {
  area = "mainland"
  need = { url = 1500, prefetch = 100 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_tencent_purge.today.sufficient
      error_message = data.cdnquota_tencent_purge.today.summary
    }
  }
}
