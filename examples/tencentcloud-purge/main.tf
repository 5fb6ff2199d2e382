terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
    tencentcloud = {
      source  = "tencentcloudstack/tencentcloud"
      version = ">= 1.78.7"
    }
  }
}

data "tencentcloud_sts_caller_identity" "current" {}

provider "cdnquota" {
  tencent {
    allowed_account_ids = [data.tencentcloud_sts_caller_identity.current.account_id]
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
  # A URL's hash picks its group, so a URL that comes or goes purges again only the
  # sixteenth of the list that it is in. A new release purges all of it.
  groups  = { for url in toset(var.urls) : substr(sha1(url), 0, 1) => url... }
  chunks  = concat([], [for group in local.groups : chunklist(group, 1000)]...)
  batches = { for chunk in local.chunks : "${var.release}/${sha1(jsonencode(chunk))}" => chunk }
}

resource "tencentcloud_cdn_url_purge" "batch" {
  for_each = local.batches
  urls     = each.value
  area     = "mainland"
}

# Watch task_id: the purge's id changes at every refresh.
#
# One failed URL taints its batch, and then fails every refresh. Retry with
# `terraform apply -refresh=false`, which checks and spends that batch alone.
resource "cdnquota_guard" "batch" {
  for_each = local.batches
  watches  = [tencentcloud_cdn_url_purge.batch[each.key].task_id]

  tencent_purge {
    area = "mainland"
    need = { url = length(each.value) }
  }
}
