variable "release" {
  type    = string
  default = "v1"
}

resource "terraform_data" "upload" {
  triggers_replace = var.release

  provisioner "local-exec" {
    command = "sh build.sh"
  }
  provisioner "local-exec" {
    command = "cdnquota check oss_bucket --bucket example-site --region cn-hangzhou --source-dir dist --prefix www"
  }
  provisioner "local-exec" {
    command = "ossutil cp -r -f --disable-ignore-error dist/ oss://example-site/www/"
  }
}
