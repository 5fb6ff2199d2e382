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

  tencent {
    assume_role_with_web_identity {
      provider_id             = "ci"
      role_arn                = "qcs::cam::uin/100000000001:roleName/quota-reader"
      web_identity_token_file = var.oidc_token_file
    }
  }
}

data "cdnquota_aliyun_refresh" "today" {}

data "cdnquota_tencent_purge" "today" {
  area = "mainland"
}
