terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

action "cdnquota_guard" "batch" {
  config {
    aliyun_refresh {
      need = { url = length(caller.input) }
    }
  }
}

resource "terraform_data" "purge" {
  for_each = {
    pages  = ["https://cdn.example.com/", "https://cdn.example.com/about/"]
    assets = ["https://cdn.example.com/app.js"]
  }
  input = each.value

  lifecycle {
    action_trigger {
      events  = [before_create, before_update]
      actions = [action.cdnquota_guard.batch]
    }
  }
}
