data "cdnquota_obs_bucket" "site" {
  bucket    = "example-site"
  region    = "cn-north-4"
  max_bytes = 5 * pow(1024, 3)
  need      = { storage = 200 * pow(1024, 2) }
}

resource "terraform_data" "upload" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_obs_bucket.site.sufficient
      error_message = data.cdnquota_obs_bucket.site.summary
    }
  }
}
