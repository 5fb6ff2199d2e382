resource "terraform_data" "upload" {}

resource "cdnquota_guard" "watching" {
  watches = [terraform_data.upload.id]

  oss_bucket {
    bucket         = "site"
    region         = "cn-hangzhou"
    source_file    = "build/app.zip"
    prefix         = "downloads"
    skip_unchanged = true
  }
  aliyun_dcdn_refresh {
    need = { regex = 5 }
  }
}

resource "cdnquota_guard" "triggered" {
  triggers = { release = "v1" }

  obs_bucket {
    bucket      = "site"
    region      = "cn-north-4"
    source_file = "build/app.zip"
  }
  aliyun_dcdn_refresh {
    need = { regex = 15 }
  }
}

data "cdnquota_oss_bucket" "site" {
  bucket      = "site"
  region      = "cn-hangzhou"
  source_file = "build/app.zip"
  prefix      = "downloads"
}

data "cdnquota_obs_bucket" "site" {
  bucket      = "site"
  region      = "cn-north-4"
  source_file = "build/app.zip"
  max_bytes   = 1000
}
