data "cdnquota_ufile" "balances" {
  region = "cn-bj2"
  need   = { download = 50 }
}

resource "terraform_data" "upload" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_ufile.balances.sufficient
      error_message = data.cdnquota_ufile.balances.summary
    }
  }
}
