terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota", version = "~> 0.8.0" }
  }
}

data "cdnquota_aliyun_refresh" "today" {
  need = { url = 1500 }
}

# Replace this with the resource that purges your URLs.
resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_aliyun_refresh.today.sufficient
      error_message = data.cdnquota_aliyun_refresh.today.summary
    }
  }
}
