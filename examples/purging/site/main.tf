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
    command = "ossutil cp -r dist/ oss://example-site/ --force --disable-ignore-error --enable-symlink-dir"
  }
}

resource "cdnquota_purge" "site" {
  whole_site = true
  base_urls  = ["https://www.example.com/", "https://example.com/"]
  triggers   = { upload = terraform_data.upload.id }

  aliyun_refresh {}
}
