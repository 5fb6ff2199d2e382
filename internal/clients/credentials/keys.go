// Package credentials decides whose keys sign a call, and keeps temporary ones
// fresh.
package credentials

import (
	"context"
	"errors"
	"strings"
	"time"
	"unicode"
)

// Keys is a key pair and, if it is temporary, its token and expiry.
type Keys struct {
	ID      string
	Secret  string
	Token   string
	Expires time.Time
}

// String keeps the keys out of anything that formats them by accident.
func (Keys) String() string { return "[keys]" }

// GoString does the same for %#v.
func (k Keys) GoString() string { return k.String() }

// IsPair reports whether both halves of the key pair are set.
func (k Keys) IsPair() bool { return k.ID != "" && k.Secret != "" }

// IsEmpty reports whether no part is set.
func (k Keys) IsEmpty() bool { return k.ID == "" && k.Secret == "" && k.Token == "" }

// Validate returns an error if the keys cannot sign a call.
func (k Keys) Validate() error {
	if !k.IsPair() {
		return errors.New("the key ID or the secret key is empty")
	}
	if strings.ContainsFunc(k.ID+k.Secret+k.Token, unicode.IsControl) {
		return errors.New("a key or token has a line break or another control character in it")
	}
	return nil
}

// Source returns the keys to sign with now.
type Source func(ctx context.Context) (Keys, error)

// Static returns a source that always gives the same keys.
func Static(keys Keys) Source {
	return func(context.Context) (Keys, error) { return keys, nil }
}

// Issued is temporary keys as Alibaba Cloud and UCloud send them.
type Issued struct {
	AccessKeyID, AccessKeySecret, SecurityToken, Expiration string
}

// shortestSession is the least that any of the vendors grants.
const shortestSession = 15 * time.Minute

// Keys converts the answer. Keys with no readable expiry are taken to have the
// shortest one.
func (i Issued) Keys() Keys {
	expires, err := time.Parse(time.RFC3339, i.Expiration)
	if err != nil {
		expires = time.Now().Add(shortestSession)
	}
	return Keys{ID: i.AccessKeyID, Secret: i.AccessKeySecret, Token: i.SecurityToken, Expires: expires}
}
