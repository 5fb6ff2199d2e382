variable "release" {
  type    = string
  default = "v1"
}

variable "urls" {
  type    = list(string)
  default = ["https://cdn.example.com/index.html", "https://cdn.example.com/app.js"]
}

data "cdnquota_aliyun_refresh" "today" {
  need = { url = length(var.urls) }
}

# Holds this plan's time only in a plan that replaces it, and so the purge.
resource "terraform_data" "stamp" {
  triggers_replace = var.release
  input            = plantimestamp()

  lifecycle {
    ignore_changes = [input]
  }
}

resource "terraform_data" "purge" {
  triggers_replace = var.release

  lifecycle {
    precondition {
      condition     = terraform_data.stamp.input != plantimestamp() || data.cdnquota_aliyun_refresh.today.sufficient
      error_message = data.cdnquota_aliyun_refresh.today.summary
    }
  }
}
