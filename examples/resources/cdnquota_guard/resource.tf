variable "release" {
  type    = string
  default = "v1"
}

variable "urls" {
  type    = list(string)
  default = ["https://cdn.example.com/index.html", "https://cdn.example.com/app.js"]
}

resource "cdnquota_guard" "release" {
  triggers = { release = var.release }

  aliyun_refresh {
    need = { url = length(var.urls) }
  }

  tencent_purge {
    area = "global"
    need = { url = length(var.urls) }
  }
}

# Stands for whatever purges the URLs. It runs when the guard checks, and after it.
resource "terraform_data" "purge" {
  triggers_replace = cdnquota_guard.release.triggers
  depends_on       = [cdnquota_guard.release]
}
