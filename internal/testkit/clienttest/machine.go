package clienttest

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/simulator"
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
	return settings.Values{Written: m.Written, Getenv: func(name string) string { return env[name] }}
}

// WithKeys returns settings that have the simulator's keys for every vendor, the
// given settings, and nothing else.
func WithKeys(written Map) settings.Values {
	all := Merged(Map{
		"aliyun.access_key": simulator.KeyID, "aliyun.secret_key": simulator.KeySecret,
		"tencent.secret_id": simulator.KeyID, "tencent.secret_key": simulator.KeySecret,
		"ucloud.public_key": simulator.KeyID, "ucloud.private_key": simulator.KeySecret, "ucloud.region": "cn-bj2",
	}, written)
	return settings.Values{Written: all, Getenv: func(string) string { return "" }}
}

// CredentialCase is a machine, and either whose quota it reads or why it cannot.
type CredentialCase struct {
	Machine
	// Caller is the simulator's name for the identity that reads.
	Caller string
	// Error is a regular expression.
	Error string
}

// Run reads ten times at once, against a simulator that knows these keys:
// "a-id" and "a-secret" for caller "a", the same for "b", and "temp-id",
// "temp-secret" and "temp-token" for "temp". However many read, each role must be
// assumed once.
func (c CredentialCase) Run(t *testing.T, newReader func(*transport.Client, settings.Values) func(context.Context) error) {
	t.Helper()
	clouds, options := Simulated(t)
	clouds.AddKey(simulator.Key{ID: "a-id", Secret: "a-secret", Owner: "a"})
	clouds.AddKey(simulator.Key{ID: "b-id", Secret: "b-secret", Owner: "b"})
	clouds.AddKey(simulator.Key{ID: "temp-id", Secret: "temp-secret", Token: "temp-token", Owner: "temp"})

	read := newReader(transport.New(options), c.Values(t))
	var reads errgroup.Group
	for range 10 {
		reads.Go(func() error { return read(transport.Fresh(t.Context())) })
	}
	err := reads.Wait()

	if c.Error != "" {
		if err == nil || !regexp.MustCompile(c.Error).MatchString(err.Error()) || strings.Contains(err.Error(), "-secret") {
			t.Fatalf("got error %v, want one that matches %s and shows no secret", err, c.Error)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	var quotaCalls int
	assumedBy := map[string]int{}
	for _, call := range clouds.Calls() {
		if strings.HasPrefix(call.Action, "AssumeRole") {
			if assumedBy[call.Caller]++; assumedBy[call.Caller] > 1 {
				t.Errorf("%s assumed a role more than once", call.Caller)
			}
		} else if quotaCalls++; call.Caller != c.Caller {
			t.Errorf("read the quota of %q, want that of %q", call.Caller, c.Caller)
		}
	}
	if quotaCalls == 0 {
		t.Error("no quota was read")
	}
}

// Merged returns the entries of all the maps. Later ones win.
func Merged(parts ...Map) Map {
	all := Map{}
	for _, part := range parts {
		maps.Copy(all, part)
	}
	return all
}
