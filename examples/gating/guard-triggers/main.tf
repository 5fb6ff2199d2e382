terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "release" {
  type    = string
  default = "v1"
}

resource "cdnquota_guard" "release" {
  triggers = { release = var.release }

  aliyun_refresh {
    need = { url = 1500 }
  }
}

# Replace this with your own purge.
resource "terraform_data" "purge" {
  triggers_replace = var.release
  depends_on       = [cdnquota_guard.release]

  # This keeps the previous purge in the state if the guard refuses during the apply.
  # Without it, going back to the previous release would purge again with no check.
  lifecycle {
    create_before_destroy = true
  }
}
