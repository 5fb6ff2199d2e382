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
          files: ["**/internal/{catalog,clients,purge,quota,session,settings,site,text,upload}/**"]
          deny:
            - pkg: github.com/hashicorp/terraform
              desc: only the fronts and internal/terraform know Terraform
        plain-planner:
          files: ["**/internal/purge/**", "!$test"]
          deny:
            - pkg: os
              desc: the planner does not know files
        plain-arithmetic:
          files: ["**/internal/{purge,quota,upload}/**"]
          deny:
            - pkg: net/http
              desc: the arithmetic does not know HTTP
        # Each folder may import only what its rule lists. CONTRIBUTING.md has the same order.
        text:
          files: ["**/internal/{text,version}/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: &our-own-packages
            - pkg: github.com/cdnquota/terraform-provider-cdnquota/internal
              desc: imports go down the table in CONTRIBUTING.md
        settings:
          files: ["**/internal/settings/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        quota:
          files: ["**/internal/quota/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        purge:
          files: ["**/internal/purge/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/purge
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        site:
          files: ["**/internal/site/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/purge
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        upload:
          files: ["**/internal/upload/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/site
            - github.com/cdnquota/terraform-provider-cdnquota/internal/quota
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        clients:
          files: ["**/internal/clients/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/clients
            - github.com/cdnquota/terraform-provider-cdnquota/internal/upload
            - github.com/cdnquota/terraform-provider-cdnquota/internal/quota
            - github.com/cdnquota/terraform-provider-cdnquota/internal/settings
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        catalog:
          files: ["**/internal/catalog/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/clients
            - github.com/cdnquota/terraform-provider-cdnquota/internal/upload
            - github.com/cdnquota/terraform-provider-cdnquota/internal/site
            - github.com/cdnquota/terraform-provider-cdnquota/internal/purge
            - github.com/cdnquota/terraform-provider-cdnquota/internal/quota
            - github.com/cdnquota/terraform-provider-cdnquota/internal/settings
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        session:
          files: ["**/internal/session/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/catalog
            - github.com/cdnquota/terraform-provider-cdnquota/internal/clients
            - github.com/cdnquota/terraform-provider-cdnquota/internal/upload
            - github.com/cdnquota/terraform-provider-cdnquota/internal/site
            - github.com/cdnquota/terraform-provider-cdnquota/internal/purge
            - github.com/cdnquota/terraform-provider-cdnquota/internal/quota
            - github.com/cdnquota/terraform-provider-cdnquota/internal/settings
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        terraform:
          files: ["**/internal/terraform/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/cdnquota/terraform-provider-cdnquota/internal/terraform
            - github.com/cdnquota/terraform-provider-cdnquota/internal/session
            - github.com/cdnquota/terraform-provider-cdnquota/internal/catalog
            - github.com/cdnquota/terraform-provider-cdnquota/internal/purge
            - github.com/cdnquota/terraform-provider-cdnquota/internal/quota
            - github.com/cdnquota/terraform-provider-cdnquota/internal/text
          deny: *our-own-packages
        provider:
          files: ["**/internal/provider/**", "!$test"]
          deny:
            - pkg: github.com/cdnquota/terraform-provider-cdnquota/internal/command
              desc: one front does not know the other
            - pkg: github.com/cdnquota/terraform-provider-cdnquota/internal/dev
              desc: this does not ship
        command:
          files: ["**/internal/command/**", "!$test"]
          deny:
            - pkg: github.com/cdnquota/terraform-provider-cdnquota/internal/provider
              desc: one front does not know the other
            - pkg: github.com/cdnquota/terraform-provider-cdnquota/internal/dev
              desc: this does not ship

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/cdnquota]
