package digest

import (
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// BasicTime is the layout of most signatures' time stamps, in UTC.
const BasicTime = "20060102T150405Z"

// Request is what a signature covers.
type Request struct {
	Method string
	// Path is escaped.
	Path  string
	Query url.Values
	// Header holds the headers to sign, and no others.
	Header http.Header
	// BodyHash is the body's SHA-256, in hex.
	BodyHash string
}

// Hash returns the SHA-256 of the canonical form that several vendors share, and
// the names of the headers in it.
func (r Request) Hash() (hash, signedHeaders string) {
	block, signedHeaders := Headers(r.Header)
	lines := []string{r.Method, r.Path, EncodeQuery(r.Query), block, signedHeaders, r.BodyHash}
	return SHA256Hex([]byte(strings.Join(lines, "\n"))), signedHeaders
}

// Headers returns a sorted "name:value" line for each header, and the names joined by ";".
func Headers(header http.Header) (block, names string) {
	values := map[string]string{}
	for name := range header {
		values[strings.ToLower(name)] = strings.TrimSpace(header.Get(name))
	}
	sorted := slices.Sorted(maps.Keys(values))
	for _, name := range sorted {
		block += name + ":" + values[name] + "\n"
	}
	return block, strings.Join(sorted, ";")
}

// EncodeQuery differs from Go's encoding only in writing a space as %20.
func EncodeQuery(query url.Values) string { return strings.ReplaceAll(query.Encode(), "+", "%20") }

// Chain computes an HMAC-SHA256 of each text. The first key is the secret, and each later key is the previous result. It
// returns the last result in hex.
func Chain(secret string, texts ...string) string {
	key := []byte(secret)
	for _, text := range texts {
		key = HMAC(sha256.New, key, text)
	}
	return hex.EncodeToString(key)
}

// Scoped signs a canonical request's hash with a key derived from the secret and
// each part of the scope. It also returns the scope as a credential names it.
func Scoped(secret, algorithm, stamp, hash string, parts ...string) (signature, scope string) {
	scope = strings.Join(parts, "/")
	toSign := strings.Join([]string{algorithm, stamp, scope, hash}, "\n")
	return Chain(secret, slices.Concat(parts, []string{toSign})...), scope
}
