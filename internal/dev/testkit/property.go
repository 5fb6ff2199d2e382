// Package testkit holds helpers that the tests of several packages share.
package testkit

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// useFixedSeed leaves alone what -rapid.seed and -rapid.checks ask for.
var useFixedSeed = sync.OnceValue(func() error {
	for name, value := range map[string]string{"rapid.seed": "20260101", "rapid.checks": "500"} {
		if option := flag.Lookup(name); option.Value.String() == option.DefValue {
			if err := option.Value.Set(value); err != nil {
				return err
			}
		}
	}
	return nil
})

// Check runs a property test with a fixed seed, so that a failure repeats.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := useFixedSeed(); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}
