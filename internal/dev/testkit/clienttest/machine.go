package clienttest

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// Map is short for the maps that describe a Machine.
type Map = map[string]string

// Machine is what a run can see of its user's set-up.
type Machine struct {
	Written, Env Map
	// Files are by their path in the home folder.
	Files Map
}

// Values lays the machine out under a temporary home folder. When the test ends,
// its files must be as they were.
func (m Machine) Values(tb testing.TB) settings.Values {
	tb.Helper()
	home := tb.TempDir()
	for name, content := range m.Files {
		path := filepath.Join(home, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, []byte(content), 0o600)); err != nil {
			tb.Fatal(err)
		}
		tb.Cleanup(func() {
			if after, err := fs.ReadFile(os.DirFS(home), name); err != nil || string(after) != content {
				tb.Errorf("%s was changed (%v)", name, err)
			}
		})
	}
	env := Merged(Map{"HOME": home, "USERPROFILE": home}, m.Env)
	return settings.Values{Written: m.Written, LookupEnv: Lookup(env)}
}

// Lookup returns an os.LookupEnv that sees only the map.
func Lookup(env Map) func(string) (string, bool) {
	return func(name string) (string, bool) {
		value, isSet := env[name]
		return value, isSet
	}
}

// WithKeys returns settings that have the simulator's keys for every vendor, the
// given settings, and nothing else.
func WithKeys(written Map) settings.Values {
	return settings.Values{Written: written, LookupEnv: Lookup(simulator.KeyVariables())}
}

// Merged returns the entries of all the maps. Later ones win.
func Merged(parts ...Map) Map {
	all := Map{}
	for _, part := range parts {
		maps.Copy(all, part)
	}
	return all
}
