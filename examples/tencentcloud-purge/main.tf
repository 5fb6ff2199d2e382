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

variable "release_number" {
  description = "Raise it to purge the same URLs again."
  type        = number
}

# Any change to the list purges all of it again, so the need is its whole length.
resource "cdnquota_guard" "release" {
  triggers = {
    urls    = sha256(jsonencode(var.urls))
    release = var.release_number
  }

  tencent_purge {
    area = "mainland"
    need = { url = length(var.urls) }
  }
}

resource "tencentcloud_cdn_url_purge" "release" {
  urls = var.urls
  area = "mainland"
  redo = var.release_number

  depends_on = [cdnquota_guard.release]
}
