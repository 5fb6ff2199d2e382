package bounded

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheLimitItselfIsAllowed(t *testing.T) {
	name := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(name, []byte("abc"), 0o600); err != nil {
		t.Fatal(err)
	}
	for limit, want := range map[int64]error{2: TooLargeError(2), 3: nil} {
		ofFile, fileErr := ReadFile(name, limit)
		ofStream, streamErr := Read(strings.NewReader("abc"), limit)
		if !errors.Is(fileErr, want) || !errors.Is(streamErr, want) || want == nil && string(ofFile)+string(ofStream) != "abcabc" {
			t.Errorf("%d: got %q, %v and %q, %v", limit, ofFile, fileErr, ofStream, streamErr)
		}
	}
}

func TestALargeFileIsRefusedBeforeItIsRead(t *testing.T) {
	// A read of this file would fail, because it is open only for writing.
	file, err := os.OpenFile(filepath.Join(t.TempDir(), "file"), os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	sizeErr := file.Truncate(3)
	if _, err := Read(file, 2); errors.Join(sizeErr, file.Close()) != nil || !errors.Is(err, TooLargeError(2)) {
		t.Errorf("got %v", err)
	}
}
