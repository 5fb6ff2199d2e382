version: "2"

run:
  build-tags: [live]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: none
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errcheck
    - errorlint
    - exhaustive
    - forcetypeassert
    - gocritic
    - godot
    - gosec
    - govet
    - ineffassign
    - makezero
    - misspell
    - nilerr
    - noctx
    - nolintlint
    - predeclared
    - revive
    - staticcheck
    - unconvert
    - unparam
    - unused
    - usetesting
  exclusions:
    rules:
      # Tests are full of made-up keys, and of servers that echo on purpose.
      - path: _test\.go
        linters: [gosec]
        text: "G101|G705"
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        framework-only:
          deny:
            - pkg: github.com/hashicorp/terraform-plugin-sdk
              desc: use terraform-plugin-framework
        independent-simulator:
          files: ["**/internal/dev/simulator/**"]
          deny:
            - pkg: github.com/cdnquota/terraform-provider-cdnquota
              desc: the simulator must not share code, and so mistakes, with the clients
        plain-core:
          files: ["**/internal/{batching,catalog,clients,session,settings,source,upload}/**"]
          deny:
            - pkg: github.com/hashicorp/terraform
              desc: only the provider and the code that reads its guards know Terraform
        plain-planner:
          files: ["**/internal/{checksum,fold,purge}/**", "!$test"]
          deny:
            - pkg: os
              desc: the planner does not know files
            - pkg: github.com/cdnquota/terraform-provider-cdnquota/internal/catalog
              desc: the planner does not know vendors
        plain-quota:
          files: ["**/internal/{checksum,fold,purge,quota,upload}/**"]
          deny:
            - pkg: github.com/hashicorp
              desc: the arithmetic does not know Terraform
            - pkg: net/http
              desc: the arithmetic does not know HTTP

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/cdnquota]
