terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "oidc_token_file" {
  description = "Where the CI job has saved its OIDC token."
  type        = string
}

provider "cdnquota" {
  aliyun {
    assume_role_with_oidc {
      oidc_provider_arn = "acs:ram::1234567890123456:oidc-provider/ci"
      role_arn          = "acs:ram::1234567890123456:role/quota-reader"
      oidc_token_file   = var.oidc_token_file
    }
  }
}

data "cdnquota_aliyun_refresh" "today" {}
