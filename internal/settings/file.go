package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/bounded"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// MaxFileSize is the most that is read of a profile or token file.
const MaxFileSize = 1 << 20

// ErrNoHome means that a path starts with "~" and no home folder is set.
var ErrNoHome = errors.New("no home folder is set")

// IsAbsent reports whether a read failed only because there is no such file.
func IsAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, ErrNoHome)
}

func (v Values) expandHome(path string) (string, error) {
	if path != "~" && !strings.HasPrefix(path, "~/") && !strings.HasPrefix(path, `~\`) {
		return path, nil
	}
	variable := "HOME"
	if runtime.GOOS == "windows" {
		variable = "USERPROFILE"
	}
	home, _ := v.LookupEnv(variable)
	if home == "" {
		return "", fmt.Errorf("cannot find %s: %w", path, ErrNoHome)
	}
	return filepath.Join(home, path[1:]), nil
}

// Exists reports whether there is a file at path.
func (v Values) Exists(path string) bool {
	path, err := v.expandHome(path)
	if err == nil {
		_, err = os.Stat(path)
	}
	return err == nil
}

// ReadText returns a file's content as UTF-8. Its errors give the path and none
// of the content.
func (v Values) ReadText(path string) ([]byte, error) {
	path, err := v.expandHome(path)
	if err != nil {
		return nil, err
	}
	content, err := bounded.ReadFile(path, MaxFileSize)
	if _, isTooLarge := errors.AsType[bounded.TooLargeError](err); isTooLarge {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	if err != nil {
		return nil, err
	}
	return charset.ToUTF8(content), nil
}

// ReadToken returns the text of the file that a setting names. It leaves out a
// path that cannot be opened, which is often the token itself, put there by mistake.
func (v Values) ReadToken(file Choice) (string, error) {
	content, err := v.ReadText(file.Value)
	if problem, isPath := errors.AsType[*fs.PathError](err); isPath {
		return "", fmt.Errorf("cannot load the file that %s names: %w", file.Source, problem.Err)
	}
	if err != nil {
		return "", fmt.Errorf("cannot load the file that %s names: %w", file.Source, err)
	}
	token := Trim(string(content))
	if token == "" {
		return "", fmt.Errorf("the file %s, which %s names, is empty", file.Value, file.Source)
	}
	if charset.IsDamaged(token) {
		return "", fmt.Errorf("the file that %s names %w", file.Source, charset.ErrNotUTF8)
	}
	return token, nil
}
