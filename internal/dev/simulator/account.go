package simulator

import (
	"crypto/rand"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

// AccountID is the main account's, at every vendor. A float cannot hold it, so a client
// that takes it for one gets it wrong.
const AccountID = "9007199254740995"

// Account is one customer's quota and buckets, at every vendor.
type Account struct {
	simulator *Simulator

	// The simulator's lock guards the rest.
	quotas     map[Meter]Quota
	overdrafts int
	// conditions holds what is not a counter, such as a plan's status, by any name.
	conditions map[string]string
	buckets    map[Meter]*bucket
	tasks      []*Task
}

// AddAccount returns the account of that ID, which from now on has quota of its own.
// An account that is only named by a role or a key shares the main one's.
func (s *Simulator) AddAccount(id string) (account *Account) {
	s.update(func() {
		if s.accounts[id] == nil {
			s.accounts[id] = &Account{
				simulator: s, quotas: map[Meter]Quota{}, conditions: map[string]string{}, buckets: map[Meter]*bucket{},
			}
		}
		account = s.accounts[id]
	})
	return account
}

func (a *Account) update(change func()) { a.simulator.update(change) }

var (
	accountForm = regexp.MustCompile(`^\w{1,64}$`)
	// roleAccount finds the account in an ARN or TRN, or in "account/role".
	roleAccount = regexp.MustCompile(`(?:::|:uin/)(\w+):role|^(\w+)/`)
)

// accountCommand adds an account, and prints the variables that sign in to it.
func accountCommand(a *Account, form url.Values) (string, error) {
	id := form.Get("id")
	if !accountForm.MatchString(id) {
		return "", errors.New("id must be letters and digits")
	}
	key := Key{ID: rand.Text(), Secret: rand.Text(), Owner: User, Account: id}
	a.simulator.AddAccount(id)
	a.simulator.AddKey(key)
	return strings.NewReplacer(KeyID, key.ID, KeySecret, key.Secret).Replace(Exports(KeyVariables())), nil
}

// Exports returns the shell commands that set the variables.
func Exports(variables map[string]string) string {
	var exports strings.Builder
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		fmt.Fprintf(&exports, "export %s=%s\n", name, variables[name])
	}
	return exports.String()
}
