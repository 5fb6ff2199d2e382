terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
    tencentcloud = {
      source  = "tencentcloudstack/tencentcloud"
      version = ">= 1.74.0"
    }
  }
}

variable "urls" {
  type = list(string)
}

variable "release" {
  description = "Change it to purge the same URLs again."
  type        = string
}

# The resource sends its whole list in one call, which takes at most 1,000 URLs.
locals {
  batches = { for batch in chunklist(distinct(var.urls), 1000) : "${var.release}/${sha1(jsonencode(batch))}" => batch }
}

resource "tencentcloud_cdn_url_purge" "batch" {
  for_each = local.batches
  urls     = each.value
  area     = "mainland"
}

# One failed URL taints its batch, which the next apply spends again. With a
# guard for each batch, that retry is checked for just what it will spend.
resource "cdnquota_guard" "batch" {
  for_each = local.batches
  watches  = [tencentcloud_cdn_url_purge.batch[each.key].id]

  tencent_purge {
    area = "mainland"
    need = { url = length(each.value) }
  }
}
