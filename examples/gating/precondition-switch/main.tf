terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "check_quota" {
  description = "Set this to false to skip the quota check in an emergency."
  type        = bool
  default     = true
}

data "cdnquota_aliyun_refresh" "today" {
  count = var.check_quota ? 1 : 0
  need  = { url = 1500 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = alltrue(data.cdnquota_aliyun_refresh.today[*].sufficient)
      error_message = join("", data.cdnquota_aliyun_refresh.today[*].summary)
    }
  }
}
