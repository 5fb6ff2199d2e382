data "cdnquota_esa_purge" "site" {
  site_id = "1234567890123456"
  need    = { url = 800, cache_tag = 5 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_esa_purge.site.sufficient
      error_message = data.cdnquota_esa_purge.site.summary
    }
  }
}
