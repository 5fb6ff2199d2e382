terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "release" {
  type    = string
  default = "v1"
}

# Replace this with the resource that publishes your files.
resource "terraform_data" "upload" {
  triggers_replace = var.release
}

resource "cdnquota_guard" "upload" {
  watches = [terraform_data.upload.id]

  ufile {
    region = "cn-bj2"
    need   = { download = 50 }
  }
}
