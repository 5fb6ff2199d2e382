terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

provider "cdnquota" {
  # Remove this line when you trust the gate.
  enforce = false
}

variable "release" {
  type    = string
  default = "v1"
}

# Replace this with the resource that purges your URLs.
resource "terraform_data" "purge" {
  triggers_replace = var.release
}

resource "cdnquota_guard" "purge" {
  watches = [terraform_data.purge.id]

  aliyun_refresh {
    need = { url = 1500 }
  }
}
