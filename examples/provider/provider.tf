terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
  }
}

# Every setting is optional. Credentials come from the official providers'
# variables and the CLIs' profiles; the authentication guide has the order.
provider "cdnquota" {
  aliyun {
    account_type = "International"
  }

  ucloud {
    region = "cn-bj2"
  }
}
