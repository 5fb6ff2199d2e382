terraform {
  required_providers {
    cdnquota    = { source = "cdnquota/cdnquota" }
    huaweicloud = { source = "huaweicloud/huaweicloud", version = ">= 1.63.0" }
  }
}

resource "cdnquota_release" "site" {
  source_dir = "dist"
}

resource "huaweicloud_obs_bucket_object" "site" {
  for_each = fileset("dist", "**")

  bucket     = "example-site"
  key        = each.key
  source     = "dist/${each.key}"
  etag       = filemd5("dist/${each.key}")
  depends_on = [cdnquota_release.site]
}

# This is replaced after any object has changed, or has been created or deleted.
resource "terraform_data" "upload" {
  triggers_replace = sha256(jsonencode([cdnquota_release.site.id, values(huaweicloud_obs_bucket_object.site)[*].id]))
}

resource "cdnquota_purge" "site" {
  release   = cdnquota_release.site.record
  triggers  = { upload = terraform_data.upload.id }
  base_urls = ["https://www.example.com/"]

  huawei_refresh {}
}
