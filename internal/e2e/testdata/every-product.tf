# Each need is all that the simulator starts with, plus var.extra.
resource "cdnquota_guard" "all" {
  triggers = { release = "v1" }

  aliyun_refresh {
    need = { url = 2000 + var.extra }
  }
  aliyun_vod_refresh {
    need = { prefetch = 500 + var.extra }
  }
  aliyun_dcdn_refresh {
    need = { regex = 20 + var.extra }
  }
  esa_instance {
    instance_id = "sp-1"
    quota_names = ["https|rule_quota"]
    need        = { "https|rule_quota" = 10 + var.extra }
  }
  esa_purge {
    site_id = "1234567890123456"
    meters  = ["hostname"]
    need    = { all = 50 + var.extra }
  }
  tencent_purge {
    area        = "overseas"
    api_version = "3.0"
    need        = { directory = 100 + var.extra }
  }
  edgeone_purge {
    zone_id = "zone-1"
    need    = { cache_tag = 1000 + var.extra }
  }
  ufile {
    region      = "hk"
    project_id  = "org-1"
    quota_types = ["storage-volume", "request-count"]
    need        = { storage = 1000 + var.extra, requests = 0.1 }
  }
  ucdn_refresh {
    domain_id  = "ucdn-1"
    project_id = "org-1"
    need       = { url = 700 + var.extra }
  }
}
