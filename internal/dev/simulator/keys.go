package simulator

import (
	"cmp"
	"crypto/rand"
	"maps"
	"slices"
	"strconv"
	"time"
)

// The credentials that the simulator accepts, for every vendor.
const (
	KeyID     = "SIMK3YID7Q2X9W4ZR8TB"
	KeySecret = "s1mZ9qX2vB7nK4wE+8rT/5yU3iO6pA0d" //nolint:gosec // Good for the simulator alone.
	// IdentityToken stands for an OIDC token, and for a CLI's login.
	IdentityToken = "eyJzaW0iOjF9.Zk7Qm2Xv9Lp4Rw8N.c3JtYx5Hb1Jd" //nolint:gosec // Good for the simulator alone.
	// User is the owner of KeyID.
	User = "user"
)

// Key is a key pair that the simulator accepts.
type Key struct {
	ID, Secret, Token string
	// Owner appears as Call.Caller. For an assumed role it is "caller>role".
	Owner string
	// Account is the ID of its account, if that is not the main one.
	Account string
	Expires time.Time
}

// AddKey makes the simulator accept another key.
func (s *Simulator) AddKey(key Key) {
	s.update(func() { s.keys[key.ID] = key })
}

// Keys returns every key that the simulator accepts or has issued.
func (s *Simulator) Keys() []Key {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Collect(maps.Values(s.keys))
}

func (s *Simulator) findKey(r *request, id, token string) (Key, FaultKind) {
	key, known := s.keys[id]
	r.key = key
	switch {
	case !known:
		return key, UnknownKey
	case key.Token != token || !key.Expires.IsZero() && s.now().After(key.Expires):
		return key, BadToken
	default:
		return key, ""
	}
}

func (s *Simulator) issueKey(owner, account string, lifetime time.Duration) Key {
	key := Key{
		ID: "STS." + rand.Text(), Secret: rand.Text(), Token: rand.Text() + "+/" + rand.Text() + "==",
		Owner: owner, Account: account, Expires: s.now().Add(lifetime),
	}
	s.keys[key.ID] = key
	return key
}

// assumeRole serves the token services whose parameters are alike.
func (s *Simulator) assumeRole(r *request, roleParameter string) (Key, FaultKind) {
	role := r.Parameters.Get(roleParameter)
	seconds, err := strconv.Atoi(cmp.Or(r.Parameters.Get("DurationSeconds"), "3600"))
	if role == "" || r.Parameters.Get("RoleSessionName") == "" || err != nil {
		return Key{}, BadParameter
	}
	return s.issueRole(r, role, time.Duration(seconds)*time.Second), ""
}

func (s *Simulator) issueRole(r *request, role string, lifetime time.Duration) Key {
	r.ForKeys = true
	account := r.AccountID
	if named := roleAccount.FindStringSubmatch(role); named != nil {
		account = named[1] + named[2]
	}
	return s.issueKey(r.Caller+">"+role, account, lifetime)
}

func (s *Simulator) handOut(owner string) (key Key) {
	s.update(func() { key = s.issueKey(owner, "", time.Hour) })
	return key
}

func authenticateIdentityToken(token string) (caller string, refused FaultKind) {
	if token != IdentityToken {
		return "", BadToken
	}
	return "oidc", ""
}

// accessKeyFields is the form in which Alibaba Cloud and UCloud hand out keys.
func (k Key) accessKeyFields() object {
	return k.fields("AccessKeyId", "AccessKeySecret", "SecurityToken", "Expiration")
}

// fields returns the key under a vendor's names for its parts.
func (k Key) fields(id, secret, token, expiry string) object {
	return object{id: text(k.ID), secret: text(k.Secret), token: text(k.Token), expiry: text(k.Expires.UTC().Format(time.RFC3339))}
}
