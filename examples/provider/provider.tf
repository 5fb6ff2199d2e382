terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
  }
}

# Every setting is optional. Credentials come from the same variables and CLI
# profiles as the official providers use.
provider "cdnquota" {
  aliyun {
    account_type = "International"
  }

  ucloud {
    region = "cn-bj2"
  }
}
