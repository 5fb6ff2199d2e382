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

resource "terraform_data" "purge" {
  triggers_replace = [var.release, filesha256("urls.txt")]

  provisioner "local-exec" {
    command = "sh purge.sh urls.txt"
  }
}

resource "cdnquota_guard" "purge" {
  watches = [terraform_data.purge.id]

  aliyun_refresh {
    need = { url = length(local.urls) }
  }
}
