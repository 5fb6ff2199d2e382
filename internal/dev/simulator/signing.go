package simulator

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"hash"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"
)

func sha256Hex(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func keyedHash(digest func() hash.Hash, key []byte, text string) []byte {
	sum := hmac.New(digest, key)
	sum.Write([]byte(text))
	return sum.Sum(nil)
}

// chainedHash keys each text's HMAC-SHA256 with the one before, and gives the last in hex.
func chainedHash(secret string, texts ...string) string {
	key := []byte(secret)
	for _, text := range texts {
		key = keyedHash(sha256.New, key, text)
	}
	return fmt.Sprintf("%x", key)
}

func headerValue(r *request, name string) string {
	if name == "host" {
		return r.Host
	}
	return strings.TrimSpace(r.Header.Get(name))
}

// canonicalHeaders lists the named headers as most signatures do.
func canonicalHeaders(r *request, names string) string {
	var block string
	for name := range strings.SplitSeq(names, ";") {
		block += name + ":" + headerValue(r, name) + "\n"
	}
	return block
}

// escape spells out the documented encoding byte by byte.
func escape(raw string) string {
	const unreserved = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.~"
	var escaped []byte
	for _, b := range []byte(raw) {
		if strings.IndexByte(unreserved, b) >= 0 {
			escaped = append(escaped, b)
		} else {
			escaped = fmt.Appendf(escaped, "%%%02X", b)
		}
	}
	return string(escaped)
}

func canonicalQuery(query url.Values) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(query)) {
		pairs = append(pairs, escape(name)+"="+escape(query.Get(name)))
	}
	return strings.Join(pairs, "&")
}

// canonicalRequest is the form that most signatures hash.
func canonicalRequest(r *request, path, signedHeaders string) []byte {
	return []byte(r.Method + "\n" + path + "\n" + canonicalQuery(r.URL.Query()) + "\n" +
		canonicalHeaders(r, signedHeaders) + "\n" + signedHeaders + "\n" + sha256Hex(r.body))
}

const basicTime = "20060102T150405Z"

// verdict accepts the key if the signature is the one wanted, and was made within
// 15 minutes.
func (s *Simulator) verdict(r *request, key Key, want, layout, sent string) (caller string, refused FaultKind) {
	at, err := time.Parse(layout, sent)
	switch {
	case want != r.Signature:
		return "", BadSignature
	case err != nil || s.now().Sub(at).Abs() > 15*time.Minute:
		return "", Expired
	default:
		return key.Owner, ""
	}
}
