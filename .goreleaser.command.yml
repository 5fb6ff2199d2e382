# The command's part of a release. It goes first, into a draft that .goreleaser.yml publishes.
version: 2
project_name: cdnquota
dist: dist/command

builds:
  - main: ./cmd/cdnquota
    env: [CGO_ENABLED=0]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.builtVersion={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"
    targets:
      - darwin_amd64
      - darwin_arm64
      - linux_amd64
      - linux_arm64
      - linux_arm_6
      - windows_amd64

# No name here ends as one of the registries' does.
archives:
  - formats: [tar.gz]
    name_template: "{{ .ProjectName }}_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    files: [LICENSE]

checksum:
  name_template: "{{ .ProjectName }}_{{ .Version }}_checksums.txt"
  algorithm: sha256

signs:
  - artifacts: checksum
    signature: "${artifact}.asc"
    args: [--batch, --armor, --local-user, "{{ .Env.GPG_FINGERPRINT }}", --output, "${signature}", --detach-sign, "${artifact}"]

# With no owner or name here, the release goes to the repository that is being built.
release:
  draft: true
  replace_existing_draft: true

snapshot:
  version_template: "{{ .Env.VERSION }}"

changelog:
  disable: true
