terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "release" {
  type    = string
  default = "v1"
}

locals {
  # urls.txt has one URL on each line.
  urls = compact([for line in split("\n", file("urls.txt")) : trimspace(line)])
}

action "cdnquota_guard" "purge" {
  config {
    aliyun_refresh {
      need = { url = length(local.urls) }
    }
  }
}

resource "terraform_data" "purge" {
  triggers_replace = [var.release, filesha256("urls.txt")]

  provisioner "local-exec" {
    command = "sh purge.sh urls.txt"
  }

  lifecycle {
    action_trigger {
      events  = [before_create]
      actions = [action.cdnquota_guard.purge]
    }
  }
}
