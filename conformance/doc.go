// Package conformance checks the simulator and the signers against the vendors'
// own Go SDKs, so that the two cannot share a mistake unseen. It is a module of
// its own to keep those SDKs out of the provider's dependencies.
package conformance
