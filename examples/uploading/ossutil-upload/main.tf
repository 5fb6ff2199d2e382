terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

variable "release" {
  type    = string
  default = "v1"
}

resource "terraform_data" "upload" {
  triggers_replace = var.release

  provisioner "local-exec" {
    # Without --disable-ignore-error, ossutil 1 reports success even if the bucket refused some files.
    command = "ossutil cp -r -f --disable-ignore-error ${path.module}/dist/ oss://example-site/www/"
  }
}

resource "cdnquota_guard" "upload" {
  watches = [terraform_data.upload.id]

  oss_bucket {
    bucket     = "example-site"
    region     = "cn-hangzhou"
    source_dir = "${path.module}/dist"
    prefix     = "www"
  }
}
