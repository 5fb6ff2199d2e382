// Package version says which release this source is.
package version

// Number is stated here alone. The makefile and the release workflow read this line.
const Number = "0.8.0"

// Namespace is the GitHub owner, from which a registry takes the provider's address.
// The makefile reads this line, and `make namespace` changes it.
const Namespace = "cdnquota"
