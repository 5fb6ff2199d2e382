provider "cdnquota" {
  aliyun {
    allowed_account_ids = ["9007199254740995"]
  }
}

resource "terraform_data" "upload" {}

resource "cdnquota_guard" "watching" {
  watches = [terraform_data.upload.id]

  oss_bucket {
    bucket         = "site"
    region         = "cn-hangzhou"
    source_dir     = "dist"
    prefix         = "/www/"
    excludes       = ["**/*.map"]
    skip_unchanged = true
    allow_missing  = true
  }
  aliyun_dcdn_refresh {
    need = { regex = 5 }
  }
}

resource "cdnquota_guard" "triggered" {
  triggers = { release = "v1" }

  obs_bucket {
    bucket     = "site"
    region     = "cn-north-4"
    source_dir = "dist"
    need       = { storage = 1 }
  }
  aliyun_dcdn_refresh {
    need = { regex = 15 }
  }
}

data "cdnquota_oss_bucket" "site" {
  bucket         = "site"
  region         = "cn-hangzhou"
  source_dir     = "dist"
  prefix         = "www"
  excludes       = ["**/*.map"]
  skip_unchanged = true
}

data "cdnquota_obs_bucket" "site" {
  bucket        = "site"
  region        = "cn-north-4"
  allow_missing = true
}
