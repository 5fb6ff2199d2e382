resource "cdnquota_guard" "all" {
  triggers = { release = "v1" }

  aliyun_refresh {
    need = { url = 2000 }
  }
  aliyun_vod_refresh {
    need = { prefetch = 500 }
  }
  aliyun_dcdn_refresh {
    need = { regex = 20 }
  }
  esa_instance {
    instance_id = "sp-1"
    quota_names = ["https|rule_quota"]
    need        = { "https|rule_quota" = 10 }
  }
  esa_purge {
    site_id = "1234567890123456"
    meters  = ["hostname"]
    need    = { all = 50 }
  }
  tencent_purge {
    area        = "overseas"
    api_version = "3.0"
    need        = { directory = 100 }
  }
  edgeone_purge {
    zone_id = "zone-1"
    need    = { cache_tag = 1000 }
  }
  ufile {
    region      = "hk"
    project_id  = "org-1"
    quota_types = ["storage-volume", "request-count"]
    need        = { storage = 1000, requests = 0.1 }
  }
  ucdn_refresh {
    domain_id  = "ucdn-1"
    project_id = "org-1"
    need       = { url = 700 }
  }
}

data "cdnquota_aliyun_dcdn_refresh" "today" {
  need = { url = 1500, regex = 1 }
}

data "cdnquota_aliyun_refresh" "today" {
  need = { url = 1500, directory = 2 }
}

data "cdnquota_aliyun_vod_refresh" "today" {
  need = { url = 200, prefetch = 40 }
}

data "cdnquota_edgeone_purge" "zone" {
  zone_id = "zone-example"
  need    = { url = 1500, hostname = 1 }
}

data "cdnquota_esa_instance" "plan" {
  site_id     = "1234567890123456"
  quota_names = ["cache_rules|rule_quota", "customHttpCert"]
  need        = { "cache_rules|rule_quota" = 3 }
}

data "cdnquota_esa_purge" "site" {
  site_id = "1234567890123456"
  need    = { url = 800, cache_tag = 5 }
}

data "cdnquota_tencent_purge" "today" {
  area = "global"
  need = { url = 1500, prefetch = 100 }
}

data "cdnquota_ucdn_refresh" "domain" {
  domain_id = "ucdn-example"
  need      = { url = 300, directory = 2 }
}

data "cdnquota_ufile" "balances" {
  region = "cn-bj2"
  need   = { download = 50 }
}
