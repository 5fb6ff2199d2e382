package testkit

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Update makes tests rewrite their golden files and transcripts, in place of comparing with them.
var Update = flag.Bool("update", false, "rewrite golden files and transcripts")

// Golden compares a text with a file in the package's testdata.
func Golden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *Update {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path) //nolint:gosec // The test names it.
	if diff := cmp.Diff(string(want), got); err != nil || diff != "" {
		t.Errorf("%s differs (%v). If the change is meant, run the test with -update.\n%s", path, err, diff)
	}
}
