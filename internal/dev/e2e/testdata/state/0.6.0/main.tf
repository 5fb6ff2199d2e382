data "cdnquota_purge_batches" "site" {
  product    = "huawei_refresh"
  source_dir = "dist"
  previous   = ["live.sha256"]
  base_urls  = ["https://www.example.com/"]
  excludes   = ["**/*.map"]
  clean_urls = true
  max        = { url = 3, directory = 1 }
  per_call   = { url = 2 }
  release    = "v1"
}

data "cdnquota_purge_batches" "list" {
  product = "aliyun_refresh"
  urls    = ["https://www.example.com/a?b"]
  max     = { url = 1, directory = 0 }
}

resource "terraform_data" "purge" {
  for_each = merge(data.cdnquota_purge_batches.site.batches, data.cdnquota_purge_batches.list.batches)
  input    = each.value
}

resource "cdnquota_guard" "purge" {
  for_each = terraform_data.purge
  watches  = [each.value.id]

  aliyun_dcdn_refresh {
    need = { regex = 1 }
  }
}

resource "cdnquota_guard" "idle" {
  watches = []

  aliyun_dcdn_refresh {
    need = { regex = 0 }
  }
}
