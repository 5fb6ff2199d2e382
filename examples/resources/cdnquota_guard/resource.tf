terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

# Replace this with the resource that purges your URLs.
resource "terraform_data" "purge" {}

resource "cdnquota_guard" "purge" {
  watches = [terraform_data.purge.id]

  aliyun_refresh {
    need = { url = 1500 }
    keep = { url = 100 }
  }
}
