version: 2
updates:
  - package-ecosystem: gomod
    directories: [/, /conformance, /tools]
    schedule:
      interval: weekly
    groups:
      go:
        update-types: [minor, patch]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
    groups:
      actions:
        patterns: ["*"]
