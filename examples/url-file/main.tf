terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
  }
}

locals {
  # Drops a byte-order mark, CRLF line ends, blank lines and repeats.
  lines = split("\n", trimprefix(file("${path.module}/urls.txt"), "\uFEFF"))
  urls  = distinct(compact([for line in local.lines : trimspace(line)]))

  # An empty list makes no batch, and so no purge and no guard.
  batches = { for batch in chunklist(local.urls, 1000) : sha1(jsonencode(batch)) => batch }
}

# Stands for whatever purges the URLs. Give it the list that was counted.
resource "terraform_data" "purge" {
  for_each = local.batches
  input    = each.value
}

resource "cdnquota_guard" "purge" {
  for_each = local.batches
  watches  = [terraform_data.purge[each.key].id]

  aliyun_refresh {
    need = { url = length(each.value) }
  }
}
