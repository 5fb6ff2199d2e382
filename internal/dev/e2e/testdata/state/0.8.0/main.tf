resource "cdnquota_release" "site" {
  source_dir    = "dist"
  excludes      = ["**/*.map"]
  allow_missing = true
}

resource "terraform_data" "upload" {
  triggers_replace = cdnquota_release.site.id
}

resource "cdnquota_purge" "whole" {
  whole_site = true
  base_urls  = ["https://www.example.com/", "https://example.com/"]
  triggers   = { upload = terraform_data.upload.id }

  aliyun_refresh {}
}

resource "cdnquota_purge" "changed" {
  release   = cdnquota_release.site.record
  base_urls = ["https://cn.example.com/"]
  triggers  = { upload = terraform_data.upload.id }

  tencent_purge {
    area = "mainland"
  }
}
