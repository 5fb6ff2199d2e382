terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

resource "cdnquota_release" "site" {
  source_dir = "dist"
}

resource "terraform_data" "upload" {
  triggers_replace = cdnquota_release.site.id

  provisioner "local-exec" {
    command = "ossutil sync dist/ oss://example-site/ --delete --force --disable-ignore-error"
  }
}

resource "cdnquota_purge" "site" {
  release   = cdnquota_release.site.record
  triggers  = { upload = terraform_data.upload.id }
  base_urls = ["https://www.example.com/", "https://example.com/"]

  aliyun_refresh {}
}
