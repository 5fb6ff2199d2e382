data "cdnquota_ucdn_refresh" "domain" {
  domain_id = "ucdn-example"
  need      = { url = 300, directory = 2 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_ucdn_refresh.domain.sufficient
      error_message = data.cdnquota_ucdn_refresh.domain.summary
    }
  }
}
