// Package warmup shortens the provider's start, which a plan waits for three times.
// It must run before gRPC and protobuf initialise, so it imports neither.
package warmup

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"runtime/debug"
	"time"
)

func init() {
	// Most processes end within a second, and never need to collect garbage.
	usual := debug.SetGCPercent(300)
	time.AfterFunc(time.Second, func() { debug.SetGCPercent(usual) })

	// The plugin library makes a P-521 certificate at each start, and the curve's first
	// key builds a table. This builds it on another core in the meantime.
	go func() { _, _ = ecdsa.GenerateKey(elliptic.P521(), rand.Reader) }()
}
