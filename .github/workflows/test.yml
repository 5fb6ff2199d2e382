name: Test

on:
  pull_request:
  push:
    branches: [main]
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    name: Lint, docs and vulnerabilities
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-go@b7ad1dad31e06c5925ef5d2fc7ad053ef454303e # v7.0.0
        with:
          go-version: "1.26"
          check-latest: true
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with:
          terraform_version: 1.15.9
          terraform_wrapper: false
      - run: make lint check-docs notes vulncheck

  test:
    name: ${{ matrix.cli }} ${{ matrix.version }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { cli: terraform, version: 1.5.7 }
          - { cli: terraform, version: 1.11.4 }
          - { cli: terraform, version: 1.15.9 }
          - { cli: terraform, version: 1.16.0-rc2 }
          - { cli: tofu, version: 1.6.3 }
          - { cli: tofu, version: 1.12.6 }
    env:
      TF_ACC_TERRAFORM_PATH: ${{ matrix.cli }}
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-go@b7ad1dad31e06c5925ef5d2fc7ad053ef454303e # v7.0.0
        with:
          go-version: "1.26"
          check-latest: true
      - if: matrix.cli == 'terraform'
        uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with:
          terraform_version: ${{ matrix.version }}
          terraform_wrapper: false
      - if: matrix.cli == 'tofu'
        uses: opentofu/setup-opentofu@a1320f892987e89d278cc92dc5adc984fb93aca4 # v2.0.2
        with:
          tofu_version: ${{ matrix.version }}
          tofu_wrapper: false
      - run: make test demo

  # The examples that name a vendor's own program run as written, against the simulator.
  official:
    name: Official providers and ossutil
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-go@b7ad1dad31e06c5925ef5d2fc7ad053ef454303e # v7.0.0
        with:
          go-version: "1.26"
          check-latest: true
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with:
          terraform_version: 1.15.9
          terraform_wrapper: false
      - name: Download the published programs
        working-directory: ${{ runner.temp }}
        run: |
          cat > versions.tf <<'EOF'
          terraform {
            required_providers {
              tencentcloud = { source = "tencentcloudstack/tencentcloud", version = "1.83.25" }
              huaweicloud  = { source = "huaweicloud/huaweicloud", version = "1.97.1" }
            }
          }
          EOF
          terraform init
          ossutil=ossutil-v1.7.19-linux-amd64
          curl -fsSLO "https://gosspublic.alicdn.com/ossutil/1.7.19/$ossutil.zip"
          echo "dcc512e4a893e16bbee63bc769339d8e56b21744fd83c8212a9d8baf28767343  $ossutil.zip" | sha256sum -c -
          unzip -q "$ossutil.zip"
          chmod +x "$ossutil/ossutil"
          tencent=$(ls "$PWD"/.terraform/providers/*/tencentcloudstack/*/*/*/terraform-provider-*)
          huawei=$(ls "$PWD"/.terraform/providers/*/huaweicloud/*/*/*/terraform-provider-*)
          {
            echo "CDNQUOTA_TEST_TENCENTCLOUD_PROVIDER=$tencent"
            echo "CDNQUOTA_TEST_HUAWEICLOUD_PROVIDER=$huawei"
            echo "CDNQUOTA_TEST_OSSUTIL=$PWD/$ossutil/ossutil"
          } >> "$GITHUB_ENV"
      - run: go test -count=1 -timeout 55m ./internal/dev/e2e
        env:
          CHECKPOINT_DISABLE: "1"

  # The end-to-end tests need a POSIX shell, so these run the rest, and the demo on the built programs.
  platform:
    name: ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-go@b7ad1dad31e06c5925ef5d2fc7ad053ef454303e # v7.0.0
        with:
          go-version: "1.26"
          check-latest: true
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with:
          terraform_version: 1.15.9
          terraform_wrapper: false
      - run: go test $(go list ./... | grep -v /internal/dev/e2e)
        shell: bash
      - run: go run ./internal/dev/tools/demo
