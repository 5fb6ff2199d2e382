data "cdnquota_edgeone_purge" "zone" {
  zone_id = "zone-example"
  need    = { url = 1500, hostname = 1 }
}

resource "terraform_data" "purge" {
  lifecycle {
    precondition {
      condition     = data.cdnquota_edgeone_purge.zone.sufficient
      error_message = data.cdnquota_edgeone_purge.zone.summary
    }
  }
}
