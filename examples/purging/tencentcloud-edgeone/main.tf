terraform {
  required_providers {
    cdnquota     = { source = "cdnquota/cdnquota" }
    tencentcloud = { source = "tencentcloudstack/tencentcloud", version = ">= 1.82.91" }
  }
}

variable "release" { type = string }
variable "urls" { type = list(string) }

data "cdnquota_purge_batches" "site" {
  product   = "edgeone_purge"
  urls      = var.urls
  release   = var.release
  base_urls = ["https://cdn.example.com/"]
  max       = { url = 2000, directory = 20 }
  per_call  = { url = 1000, directory = 100 }
}

resource "tencentcloud_teo_purge_task" "batch" {
  for_each = data.cdnquota_purge_batches.site.batches
  zone_id  = "zone-example"
  type     = each.value.meter == "url" ? "purge_url" : "purge_prefix"
  method   = each.value.meter == "url" ? null : "delete"
  targets  = each.value.targets
}

resource "cdnquota_guard" "batch" {
  for_each = data.cdnquota_purge_batches.site.batches
  watches  = [tencentcloud_teo_purge_task.batch[each.key].id]

  edgeone_purge {
    zone_id = "zone-example"
    need    = each.value.need
  }
}
