resource "terraform_data" "purge" {}

resource "cdnquota_guard" "watching" {
  watches = [terraform_data.purge.id]

  aliyun_dcdn_refresh {
    need = { regex = 15 }
    keep = { regex = 5 }
  }
  oss_bucket {
    bucket    = "site"
    region    = "cn-hangzhou"
    max_bytes = 9223372036854775807
    need      = { storage = 1048576 }
  }
  obs_bucket {
    bucket = "site"
    region = "cn-north-4"
    need   = { storage = 1048576 }
    keep   = { storage = 1 }
  }
}

resource "cdnquota_guard" "triggered" {
  triggers = { release = "v1" }

  huawei_refresh {
    need = { url = 2000 }
  }
  baidu_purge {
    area = "mainland"
    need = { url = 1000, prefetch = 500 }
    keep = { url = 100 }
  }
  volcengine_refresh {
    need = { regex = 20 }
  }
}

data "cdnquota_aliyun_refresh" "today" {
  need = { url = 1500 }
  keep = { url = 100 }
}

data "cdnquota_oss_bucket" "site" {
  bucket = "site"
  region = "cn-hangzhou"
  need   = { storage = 1 }
}

data "cdnquota_obs_bucket" "site" {
  bucket    = "site"
  region    = "cn-north-4"
  max_bytes = 1000
}

data "cdnquota_huawei_refresh" "today" {
  need = { directory = 2 }
}

data "cdnquota_baidu_purge" "today" {
  area = "overseas"
}

data "cdnquota_volcengine_refresh" "today" {
  need = { unblock = 1 }
}
