terraform {
  required_providers {
    cdnquota = {
      source = "cdnquota/cdnquota"
    }
  }
}

variable "release" {
  type    = string
  default = "v1"
}

locals {
  # Drops a byte-order mark, CRLF line ends and blank lines. toset drops repeats.
  lines = split("\n", trimprefix(file("${path.module}/urls.txt"), "\uFEFF"))
  urls  = compact([for line in local.lines : trimspace(line)])

  # A URL's hash picks its group, so a URL that comes or goes purges again only the
  # sixteenth of the list that it is in. A new release purges all of it.
  groups  = { for url in toset(local.urls) : substr(sha1(url), 0, 1) => url... }
  chunks  = concat([], [for group in local.groups : chunklist(group, 1000)]...)
  batches = { for chunk in local.chunks : "${var.release}/${sha1(jsonencode(chunk))}" => chunk }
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
