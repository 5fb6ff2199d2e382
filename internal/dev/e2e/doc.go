// Package e2e holds tests that run the built provider under real Terraform. They
// cover what an in-process provider would hide: saved plans, a new process at
// apply, warnings, signals and the log.
package e2e
