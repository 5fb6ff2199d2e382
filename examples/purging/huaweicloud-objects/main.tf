terraform {
  required_providers {
    cdnquota    = { source = "cdnquota/cdnquota" }
    huaweicloud = { source = "huaweicloud/huaweicloud", version = ">= 1.63.0" }
  }
}

locals {
  content_types = { html = "text/html", css = "text/css", js = "text/javascript" }
}

resource "huaweicloud_obs_bucket_object" "site" {
  for_each = fileset("dist", "**")

  bucket       = "example-site"
  key          = each.key
  source       = "dist/${each.key}"
  etag         = filemd5("dist/${each.key}")
  content_type = lookup(local.content_types, regex("[^.]*$", each.key), null)
}

# This is replaced whenever an object is created, changed or deleted.
resource "terraform_data" "upload" {
  triggers_replace = sha256(jsonencode(values(huaweicloud_obs_bucket_object.site)[*].id))

  lifecycle {
    replace_triggered_by = [huaweicloud_obs_bucket_object.site]
  }
}

resource "cdnquota_purge" "site" {
  whole_site = true
  base_urls  = ["https://www.example.com/", "https://example.com/"]
  triggers   = { upload = terraform_data.upload.id }

  huawei_refresh {}
}
