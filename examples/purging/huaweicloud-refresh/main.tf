terraform {
  required_providers {
    cdnquota    = { source = "cdnquota/cdnquota" }
    huaweicloud = { source = "huaweicloud/huaweicloud", version = ">= 1.63.0" }
  }
}

variable "release" { type = string }
variable "urls" { type = list(string) }

data "cdnquota_purge_batches" "site" {
  product   = "huawei_refresh"
  urls      = var.urls
  release   = var.release
  base_urls = ["https://cdn.example.com/"]
  max       = { url = 2000, directory = 20 }
}

resource "huaweicloud_cdn_cache_refresh" "batch" {
  for_each = data.cdnquota_purge_batches.site.batches
  type     = each.value.meter == "url" ? "file" : "directory"
  urls     = each.value.targets

  # The provider reads back only 30 URLs, so a longer list would always look changed.
  lifecycle {
    ignore_changes = [urls]
  }
}

resource "cdnquota_guard" "batch" {
  for_each = data.cdnquota_purge_batches.site.batches
  watches  = [huaweicloud_cdn_cache_refresh.batch[each.key].id]

  huawei_refresh {
    need = each.value.need
  }
}

# A failed URL does not fail the apply. Retry its batch with -replace.
output "failed_batches" {
  value = [for key, batch in huaweicloud_cdn_cache_refresh.batch : key if batch.failed > 0]
}
