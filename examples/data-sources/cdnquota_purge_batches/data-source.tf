terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

data "cdnquota_purge_batches" "site" {
  product   = "aliyun_refresh"
  urls      = [for page in range(1000) : "https://www.example.com/docs/${page}.html"]
  release   = "v1"
  base_urls = ["https://www.example.com/"]
  max       = { url = 500, directory = 20 }
}

output "summary" {
  value = data.cdnquota_purge_batches.site.summary
}
