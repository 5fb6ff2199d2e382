resource "cdnquota_release" "site" {
  source_dir = "dist"
}

resource "terraform_data" "upload" {
  triggers_replace = cdnquota_release.site.id
}

resource "cdnquota_purge" "site" {
  release     = cdnquota_release.site.record
  triggers    = { upload = terraform_data.upload.id }
  base_urls   = ["https://www.example.com/"]
  clean_urls  = true
  urls        = ["https://www.example.com/login"]
  directories = ["https://www.example.com/account/"]
  prefetch    = ["https://www.example.com/"]
  max         = { url = 100, directory = 5 }
  per_call    = { url = 50 }
  wait        = "10m"

  tencent_purge {
    area = "mainland"
    keep = { url = 10 }
  }
}
