locals {
  site = "${path.module}/site"

  # Terraform has no function for a file's size. Base64 gives it, for binary
  # files too: three bytes for every four characters, less the padding.
  sizes = [
    for name in fileset(local.site, "**") :
    floor(length(trimsuffix(trimsuffix(filebase64("${local.site}/${name}"), "="), "=")) * 3 / 4)
  ]
}

data "cdnquota_oss_bucket" "site" {
  bucket = "example-site"
  region = "cn-hangzhou"
  need   = { storage = sum(concat([0], local.sizes)) }
}

# Stands for whatever uploads the files.
resource "terraform_data" "upload" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_oss_bucket.site.sufficient
      error_message = data.cdnquota_oss_bucket.site.summary
    }
  }
}
