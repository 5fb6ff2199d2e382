terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "release" {
  type    = string
  default = "v1"
}

resource "terraform_data" "build" {
  triggers_replace = var.release
  input            = "dist"

  provisioner "local-exec" {
    command = "sh build.sh"
  }
}

resource "cdnquota_guard" "upload" {
  triggers = { build = terraform_data.build.id }

  oss_bucket {
    bucket = "example-site"
    region = "cn-hangzhou"
    prefix = "www"

    # This value is unknown until the build has run, so the check waits for the build.
    source_dir = terraform_data.build.output
  }
}

resource "terraform_data" "upload" {
  triggers_replace = terraform_data.build.id
  depends_on       = [cdnquota_guard.upload]

  provisioner "local-exec" {
    command = "ossutil cp -r -f --disable-ignore-error dist/ oss://example-site/www/"
  }
}
