mock_provider "cdnquota" {}

run "release_that_fits" {
  command = plan

  override_data {
    target = data.cdnquota_aliyun_refresh.today
    values = { sufficient = true, summary = "Enough." }
  }
}

run "release_that_does_not" {
  command = plan

  override_data {
    target = data.cdnquota_aliyun_refresh.today
    values = { sufficient = false, summary = "Not enough." }
  }

  expect_failures = [terraform_data.purge]
}
