terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

resource "terraform_data" "upload" {
  triggers_replace = filesha256("build/app.zip")

  provisioner "local-exec" {
    command = "ossutil cp -f build/app.zip oss://example-site/downloads/app.zip"
  }
}

resource "cdnquota_guard" "upload" {
  watches = [terraform_data.upload.id]

  oss_bucket {
    bucket      = "example-site"
    region      = "cn-hangzhou"
    source_file = "build/app.zip"
    prefix      = "downloads"
  }
}
