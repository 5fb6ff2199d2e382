data "cdnquota_volcengine_refresh" "today" {
  need = { url = 1500, directory = 2 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_volcengine_refresh.today.sufficient
      error_message = data.cdnquota_volcengine_refresh.today.summary
    }
  }
}
