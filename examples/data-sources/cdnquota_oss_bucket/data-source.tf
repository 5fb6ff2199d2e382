data "cdnquota_oss_bucket" "site" {
  bucket     = "example-site"
  region     = "cn-hangzhou"
  source_dir = "${path.module}/site"

  lifecycle {
    postcondition {
      condition     = self.sufficient
      error_message = self.summary
    }
  }
}
