package ucloud

import (
	"crypto/sha1" //nolint:gosec // UCloud's API defines it.
	"encoding/hex"
	"maps"
	"net/url"
	"slices"
	"strings"
)

// Sign returns the signature of the parameters, which include PublicKey and any
// SecurityToken.
func Sign(privateKey string, parameters url.Values) string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		text.WriteString(name + parameters.Get(name))
	}
	sum := sha1.Sum([]byte(text.String() + privateKey)) //nolint:gosec // UCloud's API defines it.
	return hex.EncodeToString(sum[:])
}
