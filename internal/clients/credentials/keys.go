// Package credentials holds the keys that sign a call, and keeps temporary ones
// fresh.
package credentials

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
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

// Lazy returns a source that calls find on first use, and keeps its outcome.
func Lazy(find func() (Source, error)) Source {
	found := sync.OnceValues(find)
	return func(ctx context.Context) (Keys, error) {
		source, err := found()
		if err != nil {
			return Keys{}, err
		}
		return source(ctx)
	}
}

// Incomplete returns the error for keys that are set only in part. Looking
// further for credentials could find another account's.
func Incomplete(keys Keys, id, secret settings.Setting) error {
	switch {
	case keys.ID != "":
		return fmt.Errorf("%s is set, but %s is not", id, secret)
	case keys.Secret != "":
		return fmt.Errorf("%s is set, but %s is not", secret, id)
	default:
		return fmt.Errorf("a security token is set, but %s and %s are not", id, secret)
	}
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
