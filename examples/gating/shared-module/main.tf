terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "urls" { type = list(string) }

variable "check_quota" {
  description = "Set this to false to purge without a check."
  type        = bool
  default     = true
}

# Replace this with the resource that purges your URLs.
resource "terraform_data" "purge" {
  triggers_replace = var.urls
}

resource "cdnquota_guard" "purge" {
  count   = var.check_quota ? 1 : 0
  watches = [terraform_data.purge.id]

  aliyun_refresh {
    need = { url = length(var.urls) }
  }
}
