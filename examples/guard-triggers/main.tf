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

# Stands for whatever purges the URLs. It runs when the guard checks, and after it.
resource "terraform_data" "purge" {
  triggers_replace = cdnquota_guard.release.triggers

  # Without this, a release refused at apply has already destroyed the last
  # purge, and a revert runs that again unchecked.
  lifecycle {
    create_before_destroy = true
  }
}
