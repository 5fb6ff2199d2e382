# The file names here are the ones that the Terraform and OpenTofu registries look for.
# Nothing else may enter these zips or this checksum file, so the command has a configuration of its own.
version: 2
project_name: terraform-provider-cdnquota

builds:
  - binary: "{{ .ProjectName }}_v{{ .Version }}"
    # HCP Terraform runs only static binaries.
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

archives:
  - formats: [zip]
    name_template: "{{ .ProjectName }}_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    files: [LICENSE]

checksum:
  name_template: "{{ .ProjectName }}_{{ .Version }}_SHA256SUMS"
  algorithm: sha256
  extra_files: &manifest
    - glob: terraform-registry-manifest.json
      name_template: "{{ .ProjectName }}_{{ .Version }}_manifest.json"

signs:
  - artifacts: checksum
    # Detached and binary: the registry refuses an armoured signature.
    args: [--batch, --local-user, "{{ .Env.GPG_FINGERPRINT }}", --output, "${signature}", --detach-sign, "${artifact}"]

# With no owner or name here, the release goes to the repository that is being built.
release:
  extra_files: *manifest
  # This publishes the draft that holds the command.
  use_existing_draft: true
  mode: replace

snapshot:
  # Terraform passes over a pre-release unless a configuration pins it.
  version_template: "{{ .Env.VERSION }}"
