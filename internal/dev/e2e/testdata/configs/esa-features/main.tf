terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

data "cdnquota_esa_instance" "plan" {
  site_id     = "1234567890123456"
  quota_names = ["waf:phase:http_bot:enable", "waf:phase:http_bot:actions"]
}

locals {
  quotas = data.cdnquota_esa_instance.plan.quotas
}

resource "terraform_data" "bot_rule" {
  lifecycle {
    precondition {
      condition     = local.quotas["waf:phase:http_bot:enable"].enabled == true
      error_message = "The plan does not have bot management."
    }
    precondition {
      condition     = try(contains(local.quotas["waf:phase:http_bot:actions"].values, "deny"), false)
      error_message = "The plan does not allow the action deny."
    }
  }
}
