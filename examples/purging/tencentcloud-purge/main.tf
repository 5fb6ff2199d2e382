terraform {
  required_providers {
    cdnquota     = { source = "cdnquota/cdnquota" }
    tencentcloud = { source = "tencentcloudstack/tencentcloud", version = ">= 1.78.7" }
  }
}

variable "release" { type = string }
variable "urls" { type = list(string) }

data "cdnquota_purge_batches" "site" {
  product = "tencent_purge"
  urls    = var.urls
  release = var.release

  # The official resource cannot purge directories.
  max = { url = 10000, directory = 0 }
}

resource "tencentcloud_cdn_url_purge" "batch" {
  for_each = data.cdnquota_purge_batches.site.batches
  urls     = each.value.targets
  area     = "mainland"
}

resource "cdnquota_guard" "batch" {
  for_each = data.cdnquota_purge_batches.site.batches
  watches  = [tencentcloud_cdn_url_purge.batch[each.key].task_id]

  tencent_purge {
    area = "mainland"
    need = each.value.need
  }
}
