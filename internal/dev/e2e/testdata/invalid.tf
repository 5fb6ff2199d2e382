# Each comment gives part of the error that its line must get. No other line may get one.
provider "cdnquota" {
  timeout     = "10"                # positive duration
  max_retries = -1                  # between 0 and 100
  endpoint    = "ftp://example.com" # http or https URL
  aliyun {
    account_type = "Overseas" # "International"
  }
  tencent {
    account_type = "international"
  }
}

data "cdnquota_aliyun_refresh" "misspelt" {
  need = { urls = 5000 } # Its meters are: url, directory, prefetch, prefetch_edge, regex, ignore_params, block.
}

data "cdnquota_aliyun_vod_refresh" "other_products_meter" {
  need = { regex = 0 } # no meter "regex"
}

data "cdnquota_aliyun_dcdn_refresh" "amounts" {
  need = {
    url       = -1    # must not be negative
    directory = null  # not null
    prefetch  = 1e400 # from 1e-38 to 1e38
    block     = 0
  }
}

data "cdnquota_esa_instance" "both" {
  instance_id = "sp-1" # exactly one
  site_id     = "1"
  quota_names = ["a"]
}

data "cdnquota_esa_instance" "neither" { # exactly one
  quota_names = ["a"]
}

data "cdnquota_esa_instance" "names" {
  instance_id = " " # must not be blank
  quota_names = [" a ", "a"]
  need        = { A = 1 } # Its meters are: a.
}

data "cdnquota_esa_instance" "comma" {
  site_id     = "1.2e15" # numeric ID
  quota_names = ["a,b"]  # must be one name
}

data "cdnquota_esa_instance" "no_names" {
  site_id     = "1"
  quota_names = [] # at least 1
}

data "cdnquota_esa_instance" "too_many" {
  site_id     = "1"
  quota_names = [for i in range(501) : "q${i}"] # at most 500 different names, and has 501
}

data "cdnquota_esa_instance" "many_repeats" {
  site_id     = "1"
  quota_names = [for i in range(1000) : "q${i % 500}"]
}

data "cdnquota_esa_purge" "blank" {
  site_id = ""       # must not be blank
  meters  = ["file"] # must be one of
}

data "cdnquota_tencent_purge" "area" {
  area = "Europe"             # must be one of
  need = { URL = 1, url = 2 } # are the same meter
}

data "cdnquota_tencent_purge" "legacy" {
  area        = "global"
  api_version = "2.0" # needs `area = "overseas"`
}

data "cdnquota_edgeone_purge" "blank" {
  zone_id = "\t" # must not be blank
}

data "cdnquota_ufile" "types" {
  region      = ""          # must not be blank
  quota_types = ["storage"] # must be one of
}

data "cdnquota_ufile" "null_type" {
  quota_types = [null] # null value
}

data "cdnquota_ucdn_refresh" "blank" {
  domain_id = "" # must not be blank
}

resource "cdnquota_guard" "empty" { # at least one of these blocks
  triggers = { release = "v1" }
}

resource "cdnquota_guard" "both" {
  triggers = { release = "v1" }
  watches  = ["a"] # cannot be specified when
  aliyun_refresh {
    need = { url = 1 }
    keep = { urls = 1 } # no meter "urls"
  }
}

resource "cdnquota_guard" "watches_nothing" {
  watches = [] # the same `count`
  aliyun_refresh {
    need = { url = 1 }
    keep = { url = null } # not null
  }
}

resource "cdnquota_guard" "blocks" {
  aliyun_refresh {
    need = { urls = 1 } # no meter "urls"
  }
  tencent_purge {
    area        = "mainland"
    api_version = "2.0"        # needs `area = "overseas"`
    need        = { url = -1 } # must not be negative
  }
  esa_instance {
    instance_id = "sp-1" # exactly one
    site_id     = "1"
    quota_names = ["a"]
    need        = { b = 1 } # Its meters are: a.
  }
}

data "cdnquota_oss_bucket" "hosts" {
  bucket    = "a.example.com/" # bucket's name alone
  region    = "cn.example.com" # must be a region ID
  max_bytes = -1               # must not be negative
}

data "cdnquota_obs_bucket" "hosts" {
  bucket = "me@example.com" # bucket's name alone
  region = "cn-north-4/a"   # must be a region ID
}

data "cdnquota_baidu_purge" "area" {
  area = "global" # overseas
}

data "cdnquota_oss_bucket" "upload" {
  bucket     = "site"
  region     = "cn-hangzhou"
  source_dir = ""       # must not be blank
  excludes   = ["[a-z"] # brackets and braces closed
}

data "cdnquota_obs_bucket" "no_folder" {
  bucket = "site"
  region = "cn-north-4"
  prefix = "www" # has no effect without `source_dir`
}

resource "cdnquota_guard" "no_need" {
  oss_bucket { # must be set if neither source_dir nor source_file is set
    bucket = "site"
    region = "cn-hangzhou"
  }
}
