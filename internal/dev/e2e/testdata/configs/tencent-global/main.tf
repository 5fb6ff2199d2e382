terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "urls" { type = list(string) }

# Replace this with your purge. On tencentcloud_cdn_url_purge, leave out `area`, and watch task_id.
resource "terraform_data" "purge" {
  triggers_replace = var.urls
}

resource "cdnquota_guard" "purge" {
  watches = [terraform_data.purge.id]

  tencent_purge {
    area = "global"
    need = { url = length(var.urls) }
  }
}
