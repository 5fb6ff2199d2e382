terraform {
  required_providers {
    cdnquota    = { source = "cdnquota/cdnquota" }
    huaweicloud = { source = "huaweicloud/huaweicloud", version = ">= 1.63.0" }
  }
}

data "cdnquota_obs_bucket" "site" {
  bucket         = "example-site"
  region         = "cn-north-4"
  source_dir     = "${path.module}/dist"
  prefix         = "www"
  skip_unchanged = true

  lifecycle {
    postcondition {
      condition     = self.sufficient
      error_message = self.summary
    }
  }
}

resource "huaweicloud_obs_bucket_object" "site" {
  for_each = fileset("${path.module}/dist", "**")

  bucket = "example-site"
  key    = "www/${each.key}"
  source = "${path.module}/dist/${each.key}"
  etag   = filemd5("${path.module}/dist/${each.key}")

  # This makes every object wait for the check.
  depends_on = [data.cdnquota_obs_bucket.site]
}
