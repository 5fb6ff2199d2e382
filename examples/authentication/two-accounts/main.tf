terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

provider "cdnquota" {
  alias = "shop"

  aliyun {
    profile             = "shop"
    allowed_account_ids = ["1111111111111111"]
  }
}

provider "cdnquota" {
  alias = "blog"

  aliyun {
    profile             = "blog"
    allowed_account_ids = ["2222222222222222"]
  }
}

variable "release" {
  type    = string
  default = "v1"
}

# Replace this with the resource that purges in the shop's account.
resource "terraform_data" "purge_shop" {
  triggers_replace = var.release
}

resource "cdnquota_guard" "shop" {
  provider = cdnquota.shop
  watches  = [terraform_data.purge_shop.id]

  aliyun_refresh {
    need = { url = 1500 }
  }
}

# Replace this with the resource that purges in the blog's account.
resource "terraform_data" "purge_blog" {
  triggers_replace = var.release
}

resource "cdnquota_guard" "blog" {
  provider = cdnquota.blog
  watches  = [terraform_data.purge_blog.id]

  aliyun_refresh {
    need = { url = 800 }
  }
}
