package credentials

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// Actor is who a tool would act as. The zero value is nobody.
type Actor struct {
	// origin is a function because a command's role is known only once it has run.
	origin func() string
	// who is equal for actors that are surely the same. It may be secret.
	who string
	// file is the profile's file or folder that gave this actor, as the user wrote it. variable is the variable of another tool
	// that gave this actor. Both can be "".
	file, variable string
}

// Holder is whoever holds the key with this ID. It is nobody if the ID is empty.
func Holder(origin, keyID string) Actor {
	if keyID == "" {
		return Actor{}
	}
	return Other(origin, "key "+keyID)
}

// Other is someone with no key ID to tell them by, such as an instance.
func Other(origin, who string) Actor { return Actor{origin: func() string { return origin }, who: who} }

// Instance is the machine's role of that name.
func Instance(role settings.Choice) Actor {
	origin := "the instance role of " + role.Source
	if role.Value != "" {
		origin += fmt.Sprintf(", %.64q", role.Value)
	}
	return Other(origin, "instance "+role.Value)
}

// Assuming is the role, as the actor would assume it.
func (a Actor) Assuming(role string) Actor {
	if a.IsNobody() {
		return a
	}
	caller := a.origin
	a.origin, a.who = func() string { return fmt.Sprintf("%s, then role %.200q", caller(), role) }, "role "+role
	return a
}

// Noting adds to the origin whatever note gives at the time of asking.
func (a Actor) Noting(note func() string) Actor {
	origin := a.origin
	a.origin = func() string { return origin() + note() }
	return a
}

// In is the actor, as a profile in the file names it.
func (a Actor) In(file string) Actor {
	a.file = file
	return a
}

// IsNobody reports whether no credentials were found.
func (a Actor) IsNobody() bool { return a.who == "" }

// String says where the credentials came from, and holds no secret.
func (a Actor) String() string {
	if a.IsNobody() {
		return ""
	}
	return a.origin()
}

// GoString keeps who out of %#v.
func (a Actor) GoString() string { return a.String() }

// Identity is an actor, and the way to its keys.
type Identity struct {
	Actor
	Keys Source
	// roleAccount is the account ID in the role's name, such as 123 in acs:ram::123:role/x. It is "" if the identity is no role, or
	// if the name has no ID.
	roleAccount string
}

// In is the identity, as a profile in the file names it.
func (i Identity) In(file string) Identity {
	i.file = file
	return i
}

// Holding is the identity of keys that are at hand.
func Holding(origin string, keys Keys) Identity {
	return Identity{Actor: Holder(origin, keys.ID), Keys: Static(keys)}
}

// Assuming is the role, whose keys fetch gets when they are due.
func (i Identity) Assuming(role Role, fetch Source) Identity {
	return Identity{Actor: i.Actor.Assuming(role.Name), Keys: Cached(fetch), roleAccount: role.Account}
}

// Role is one to be assumed. Account is the ID by which the vendor is asked for it, or "".
type Role struct{ Name, Account string }

// RoleNamed returns the role, with the account that the first group of the form finds in its name.
func RoleNamed(name string, form *regexp.Regexp) Role {
	if found := form.FindStringSubmatch(name); found != nil {
		return Role{name, found[1]}
	}
	return Role{Name: name}
}

// KeySettings are the settings that give a vendor's keys.
type KeySettings struct{ ID, Secret, Token settings.Setting }

// Read returns the keys, and the arguments or variables that gave them.
func (k KeySettings) Read(values settings.Values) (keys Keys, origin string) {
	places := []string{values.Where(k.ID), values.Where(k.Secret), values.Where(k.Token)}
	sources := slices.DeleteFunc(places, func(s string) bool { return s == "" })
	return Keys{ID: values.Get(k.ID), Secret: values.Get(k.Secret), Token: values.Get(k.Token)}, strings.Join(sources, " and ")
}

// Find returns the keys' identity, or nobody if no part is set. Keys that are set
// only in part are an error: looking further could find another account's.
func (k KeySettings) Find(values settings.Values) (Identity, error) {
	switch keys, origin := k.Read(values); {
	case keys.IsPair() || keys.IsEmpty():
		return Holding(origin, keys), nil
	case keys.ID != "":
		return Identity{}, fmt.Errorf("%s is set, but %s is not", values.Where(k.ID), k.Secret)
	case keys.Secret != "":
		return Identity{}, fmt.Errorf("%s is set, but %s is not", values.Where(k.Secret), k.ID)
	default:
		return Identity{}, fmt.Errorf("a security token is set, in %s, but %s and %s are not", origin, k.ID, k.Secret)
	}
}

// InFile is the origin of a profile.
func InFile(name settings.Text, path string) string {
	return fmt.Sprintf("profile %.64q in %s", name, path)
}

// ErrNoProfile marks the error for a name that a profile file lacks.
var ErrNoProfile = errors.New("there is no")

// OneProfile returns the profile with that name. If two profiles have the name, it returns the first one and an error, because
// tools differ in which one they use.
func OneProfile[P comparable](profiles []P, nameOf func(P) settings.Text, name settings.Text, path string) (found P, err error) {
	matches := slices.DeleteFunc(slices.Clone(profiles), func(p P) bool { return nameOf(p) != name })
	hasDamagedName := func(p P) bool { return charset.IsDamaged(string(nameOf(p))) }
	switch {
	case charset.IsDamaged(string(name)):
		return found, fmt.Errorf("%s %w", path, charset.ErrNotUTF8)
	case len(matches) == 0:
		return found, MissingProfile(name, path, slices.ContainsFunc(profiles, hasDamagedName))
	case len(matches) == 1:
		return matches[0], settings.CheckProfile(matches[0], path)
	default:
		return matches[0], fmt.Errorf("there is more than one %s. Keep one, and rename or remove the others", InFile(name, path))
	}
}

// MissingProfile is the error for a name that the file lacks. The name may be there in another encoding.
func MissingProfile(name settings.Text, path string, hasDamagedName bool) error {
	if hasDamagedName {
		return fmt.Errorf("%w %s. That file %w", ErrNoProfile, InFile(name, path), charset.ErrNotUTF8)
	}
	return fmt.Errorf("%w %s", ErrNoProfile, InFile(name, path))
}
