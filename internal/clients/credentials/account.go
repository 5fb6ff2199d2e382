package credentials

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// Search is a vendor's part in the rule on whose quota is read. The rule itself is
// the same for all:
//
//  1. Credentials that the provider block names decide.
//  2. Otherwise the official provider's order does, with a warning if another of the
//     vendor's tools would act as someone else.
//  3. If that finds nothing, the CLI's profile is used, unless a credential is blank
//     or a variable points to a source that is not supported.
type Search struct {
	// Vendor is its name, and Block its block in the provider's configuration.
	Vendor, Block string
	Keys          KeySettings
	// Sources are the other ways to name credentials. A block is a setting with no
	// variables. The first setting of each must not be blank.
	Sources [][]settings.Setting
	// File is where profiles are. In the provider block, it settles the account if
	// the credentials come from there.
	File settings.Setting
	// RoleBlocks settle the account too, but hide no variable.
	RoleBlocks []string

	// Named follows the official provider's order. It may find nobody.
	Named func(settings.Values) (Identity, error)
	// Unnamed, if set, finds what a CLI would use with nothing named.
	Unnamed func(settings.Values) (Identity, error)
	// Roles, if set, assumes the roles that go on top of either.
	Roles func(settings.Values, Identity) (Identity, error)
	// Rivals, if set, says who the vendor's tools would act as in the environment.
	Rivals func(settings.Values) []Rival

	// Overriding are variables by which the official provider passes over all else, for
	// a way of signing in that is not supported.
	Overriding []string
	// Foreign are variables by which other tools find credentials in a way that is
	// not supported, and ForeignFiles the files of such tools.
	Foreign, ForeignFiles []string
}

// Rival is a tool that could make the purge, and who it would act as.
type Rival struct {
	Tool  string
	Actor Actor
}

// Account is whose quota a vendor's client reads. It is looked up at first use,
// and is safe for concurrent use.
type Account struct {
	find   func() (outcome, error)
	warned atomic.Bool
	// Brand is the name under which the vendor has the account.
	Brand string
	// TokenSetting is for advice on keys that lack their token.
	TokenSetting settings.Setting
}

type outcome struct {
	identity Identity
	warning  string
}

// NewAccount returns the account that the search will find.
func NewAccount(search Search, values settings.Values) *Account {
	return &Account{Brand: search.Vendor, TokenSetting: search.Keys.Token, find: sync.OnceValues(func() (outcome, error) { return search.run(values) })}
}

// Err returns why there are no credentials to use, or nil.
func (a *Account) Err() error {
	_, err := a.find()
	return err
}

// Keys is the account's Source.
func (a *Account) Keys(ctx context.Context) (Keys, error) {
	found, err := a.find()
	if err != nil {
		return Keys{}, err
	}
	return found.identity.Keys(ctx)
}

// Origin says where the credentials came from, or is "" if there are none.
func (a *Account) Origin() string {
	found, _ := a.find()
	return found.identity.String()
}

// NewWarning returns, once, any doubt that this is the account to be purged.
func (a *Account) NewWarning() string {
	if found, _ := a.find(); !a.warned.Swap(true) {
		return found.warning
	}
	return ""
}

func (s Search) run(values settings.Values) (outcome, error) {
	values, isDecided := s.narrow(values)
	if name := firstSet(values, s.Overriding); name != "" && !isDecided {
		return outcome{}, fmt.Errorf("%s makes the official provider sign in in a way that is not supported. "+
			"Unset it, or name credentials in the provider's `%s` block", name, s.Block)
	}
	identity, err := s.Named(values)
	if err == nil && identity.IsNobody() {
		identity, err = s.fallBack(values)
	}
	if err == nil && s.Roles != nil {
		identity, err = s.Roles(values, identity)
	}
	if err != nil {
		return outcome{}, err
	}
	isInFile := values.Has(s.File.Path) && values.Get(s.File) != "" && strings.Contains(identity.String(), " in "+values.Get(s.File))
	if isDecided || isInFile || slices.ContainsFunc(s.RoleBlocks, values.Has) {
		return outcome{identity: identity}, nil
	}
	return outcome{identity, s.doubts(values, identity.Actor)}, nil
}

// narrow hides the variables of the sources that the provider block passes over,
// if it names any source. A key ID in the block can still have its secret in a
// variable.
func (s Search) narrow(values settings.Values) (_ settings.Values, isDecided bool) {
	isWritten := func(setting settings.Setting) bool {
		isBlock := len(setting.Variables) == 0
		return values.Has(setting.Path) && (isBlock || values.Get(setting) != "")
	}
	var passedOver []settings.Setting
	if isDecided = isWritten(s.Keys.ID) || isWritten(s.Keys.Secret); !isDecided {
		passedOver = []settings.Setting{s.Keys.ID, s.Keys.Secret, s.Keys.Token}
	}
	for _, source := range s.Sources {
		if slices.ContainsFunc(source, isWritten) {
			isDecided = true
		} else {
			passedOver = append(passedOver, source...)
		}
	}
	if !isDecided {
		return values, false
	}
	return values.Hiding(passedOver...), true
}

func (s Search) fallBack(values settings.Values) (Identity, error) {
	credentials, others := []settings.Setting{s.Keys.ID, s.Keys.Secret, s.Keys.Token}, ""
	for _, source := range s.Sources {
		credentials, others = append(credentials, source[0]), others+"; or "+source[0].String()
	}
	ask := fmt.Sprintf("Set %s and %s%s", s.Keys.ID, s.Keys.Secret, others)
	if err := RefuseBlank(values, credentials...); err != nil {
		return Identity{}, err
	}
	if name := firstSet(values, s.Foreign); name != "" {
		return Identity{}, fmt.Errorf("%s points other %s tools to credentials that this provider does not read. %s", name, s.Vendor, ask)
	}
	if s.Unnamed != nil {
		if identity, err := s.Unnamed(values); err != nil || !identity.IsNobody() {
			return identity, err
		}
	}
	if i := slices.IndexFunc(s.ForeignFiles, values.Exists); i >= 0 {
		ask += ". The file " + s.ForeignFiles[i] + " is in the format of an SDK or an older tool, which is not read"
	}
	return Identity{}, fmt.Errorf("no %s credentials were found. %s", s.Vendor, ask)
}

// RefuseBlank returns an error if one of the credentials is set to "". That is often
// a secret that never arrived, so no CLI's profile may stand in.
func RefuseBlank(values settings.Values, credentials ...settings.Setting) error {
	for _, setting := range credentials {
		switch blank := values.Blank(setting); {
		case blank == "":
		case values.Has(setting.Path):
			return fmt.Errorf("%s is empty, which also hides %s. Give it a value, or make it null", blank, strings.Join(setting.Variables, ", "))
		default:
			return fmt.Errorf("%s is set but empty, as a missing CI secret leaves it. Give it a value, or unset it", blank)
		}
	}
	return nil
}

func (s Search) doubts(values settings.Values, chosen Actor) string {
	var doubts []string
	if blank := values.Environment().Blank(s.Keys.ID); blank != "" && !values.Has(s.Keys.ID.Path) {
		doubts = append(doubts, blank+" is set but empty, so the keys that were meant may be missing.")
	}
	if s.Rivals != nil {
		for _, rival := range s.Rivals(values.Environment()) {
			if !rival.Actor.IsNobody() && rival.Actor.who != chosen.who {
				doubts = append(doubts, fmt.Sprintf("In this shell, %s would use %s.", rival.Tool, rival.Actor))
			}
		}
	}
	if len(doubts) == 0 {
		return ""
	}
	return fmt.Sprintf("The quota is read with %s. %s\n\nIf the purge is made as another account, this gate checks the wrong quota. "+
		"To settle it, name the purge's credentials in the provider's `%s` block, or unset those that you do not mean.",
		chosen, strings.Join(doubts, " "), s.Block)
}

// ForeignRivals returns a rival for the tool if one of the variables is set.
func ForeignRivals(values settings.Values, tool string, variables ...string) []Rival {
	name := firstSet(values, variables)
	if name == "" {
		return nil
	}
	// If the variable holds the key ID that is in use, they are the same.
	return []Rival{{tool, Holder(name, values.Variable(name))}}
}

func firstSet(values settings.Values, variables []string) string {
	return values.Environment().Where(settings.Setting{Variables: variables})
}
