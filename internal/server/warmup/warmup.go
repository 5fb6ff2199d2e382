// Package warmup shortens the provider's start, which a plan waits for three times.
//
// The plugin library makes a P-521 certificate at each start, and the first key of
// that curve builds a table. This builds it on another core while gRPC and protobuf
// initialise, which takes a package that imports neither.
package warmup

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
)

func init() {
	go func() { _, _ = ecdsa.GenerateKey(elliptic.P521(), rand.Reader) }()
}
