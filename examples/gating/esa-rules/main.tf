terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

locals {
  site_id      = "1234567890123456"
  cache_rules  = toset(["images", "scripts", "pages"])
  certificates = toset(["www.example.com"])
}

# Replace this with your own rules, such as alicloud_esa_cache_rule.
resource "terraform_data" "cache_rule" {
  for_each = local.cache_rules
}

resource "cdnquota_guard" "cache_rule" {
  for_each = local.cache_rules
  watches  = [terraform_data.cache_rule[each.key].id]

  esa_instance {
    site_id     = local.site_id
    quota_names = ["cache_rules|rule_quota"]
    need        = { "cache_rules|rule_quota" = 1 }
  }
}

# Replace this with the certificates that you upload, such as alicloud_esa_certificate.
resource "terraform_data" "certificate" {
  for_each = local.certificates
}

resource "cdnquota_guard" "certificate" {
  for_each = local.certificates
  watches  = [terraform_data.certificate[each.key].id]

  esa_instance {
    site_id     = local.site_id
    quota_names = ["customHttpCert"]
    need        = { customHttpCert = 1 }
  }
}
