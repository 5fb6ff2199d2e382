provider "cdnquota" {}

provider "cdnquota" {
  alias   = "warn_only"
  enforce = false
}

# If the release does not fit, this run fails, and the next run is skipped.
run "the_release_fits" {
  command = plan

  providers = {
    cdnquota = cdnquota
  }
}

# The clean-up uses the providers of this run, so no guard can refuse it.
run "release" {
  providers = {
    cdnquota = cdnquota.warn_only
  }
}
