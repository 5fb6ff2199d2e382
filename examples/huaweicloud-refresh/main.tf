terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
    huaweicloud = {
      source  = "huaweicloud/huaweicloud"
      version = ">= 1.63.0"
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

# The resource sends at most 1,000 URLs and cannot be edited, so each release and
# each changed batch gets a new one.
locals {
  batches = { for batch in chunklist(distinct(var.urls), 1000) : "${var.release}/${sha1(jsonencode(batch))}" => batch }
}

resource "huaweicloud_cdn_cache_refresh" "batch" {
  for_each = local.batches
  urls     = each.value
}

resource "cdnquota_guard" "batch" {
  for_each = local.batches
  watches  = [huaweicloud_cdn_cache_refresh.batch[each.key].id]

  huawei_refresh {
    need = { url = length(each.value) }
  }
}
