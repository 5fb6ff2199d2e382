terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}

resource "cdnquota_release" "site" {
  source_dir = "dist"
}
