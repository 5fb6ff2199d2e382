terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
  }
}

data "cdnquota_aliyun_refresh" "today" {}

output "remaining" {
  value = {
    url       = data.cdnquota_aliyun_refresh.today.url.remaining
    directory = data.cdnquota_aliyun_refresh.today.directory.remaining
    prefetch  = data.cdnquota_aliyun_refresh.today.prefetch.remaining
  }
}
