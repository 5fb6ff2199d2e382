terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

resource "cdnquota_purge" "news" {
  urls        = ["https://www.example.com/feed.xml"]
  directories = ["https://www.example.com/news/"]
  triggers    = { edition = "2026-01" }

  tencent_purge {
    area = "mainland"
    keep = { url = 100 }
  }
}
