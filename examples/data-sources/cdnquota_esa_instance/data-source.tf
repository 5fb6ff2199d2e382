data "cdnquota_esa_instance" "plan" {
  site_id     = "1234567890123456"
  quota_names = ["cache_rules|rule_quota", "customHttpCert"]
  need        = { "cache_rules|rule_quota" = 3 }
}

resource "terraform_data" "cache_rules" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_esa_instance.plan.sufficient
      error_message = data.cdnquota_esa_instance.plan.summary
    }
  }
}
